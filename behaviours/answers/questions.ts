import { question } from '../../components/caption.ts';
import { choicesOf, valueOf } from '../../components/choices/options.ts';
import { isBlank, type Answers, type Field } from '../../components/field.ts';
import { componentOf } from '../../components/registry.ts';
import type { Graph, Step } from '../core/journey/graph.ts';
import type { FormRequest } from '../core/types.ts';
import { routeVisitOf } from '../core/visit.ts';
import { loopAt } from '../loop/settings.ts';
import type { PathAnswers } from './index.ts';

/** One page's answers, in the form that XGovFormBuilder calls its webhook format. */
export interface Question {
  question?: string;
  /** For an item of a loop, the loop's `storeKey`. */
  category?: string;
  /** For an item of a loop, its place in the list, from 0. */
  index?: number;
  fields: { key: string; answer: unknown; title?: string; type?: string }[];
}

function questionOf({ options }: Step, answers: Answers, { wording }: FormRequest, place: Partial<Question>): Question[] {
  const answered = Object.entries(options.fields).filter(([key]) => !isBlank(answers[key]));
  const fields = answered.map(([key, field]) => ({ key, title: question({ key, field, wording }).text(), type: field.component ?? field.type ?? field.mixin ?? 'text', answer: answers[key] }));
  return fields.length ? [{ question: fields[0]?.title, ...place, fields }] : [];
}

export function asQuestions({ main, repeaters }: PathAnswers, req: FormRequest): Question[] {
  return [...routeVisitOf(req).journey.walk().places.keys()].flatMap((step) => {
    if (!step.options.structure?.repeater) return questionOf(step, main, req, { index: 0 });
    const { pages, list, storeKey: category } = loopAt(step);
    const items = (repeaters[category] ?? []).flatMap((item, index) => pages.flatMap((page) => questionOf(page, item, req, { category, index })));
    return [...items, ...questionOf(list, main, req, { index: 0 })];
  });
}

/** Other systems give a yes as `true`, and a date with a time. */
function asOurs(answer: unknown, field: Field = {}): unknown {
  if (typeof answer === 'boolean' && field.options && choicesOf(field).map(valueOf).includes(answer ? 'yes' : 'no')) return answer ? 'yes' : 'no';
  const day = typeof answer === 'string' && componentOf(field).scale === 'date' ? /^(\d{4}-\d\d-\d\d)T00:00:00(?:\.0+)?Z?$/.exec(answer)?.[1] : undefined;
  return day ?? answer;
}

/** The answers by field, with each loop's as a list, and the keys that the route does not ask for. */
export function fromQuestions(questions: readonly Question[], graph: Graph): { answers: Answers; unknown: string[] } {
  const answers = new Map<string, unknown>();
  const items = new Map<string, Map<number, Answers>>();
  const unknown: string[] = [];
  const loops = graph.repeaters.map(loopAt);
  for (const { category, index = 0, fields } of questions) {
    for (const { key, answer } of fields) {
      const [step] = graph.stepsOf(key);
      const asking = loops.filter(({ keys }) => keys.has(key));
      const loop = asking.find(({ storeKey, sectionKey }) => category === storeKey || category === sectionKey) ?? (step ? undefined : asking[0]);
      if (loop) {
        const list = items.get(loop.storeKey) ?? new Map<number, Answers>();
        items.set(loop.storeKey, list.set(index, { ...list.get(index), [key]: asOurs(answer, loop.graph.stepsOf(key)[0]?.options.fields[key]) }));
      } else if (step) answers.set(key, asOurs(answer, step.options.fields[key]));
      else unknown.push(key);
    }
  }
  for (const [storeKey, list] of items) answers.set(storeKey, [...list].sort(([a], [b]) => a - b).map(([, item]) => item));
  return { answers: Object.fromEntries(answers), unknown };
}
