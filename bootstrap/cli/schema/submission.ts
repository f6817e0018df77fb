import type { Graph, Step } from '../../../behaviours/core/journey/graph.ts';
import { loopAt } from '../../../behaviours/loop/settings.ts';
import { writtenQuestion } from '../../../components/caption.ts';
import type { Route } from '../../definitions/route.ts';
import type { JsonSchema } from '../../definitions/schema/shape.ts';
import { mayBeBlank, startsOf } from '../check/possible.ts';
import type { Outline, Place } from '../outline/index.ts';
import { changesAnswers, steers } from '../outline/own-code.ts';
import { asPlainText, wordingOf } from '../outline/wording.ts';
import { answerSchema, FILE, objectOf, TEXT } from './answer.ts';

const ADDRESS = { anyOf: [objectOf({ line1: TEXT, line2: TEXT, town: TEXT, county: TEXT, postcode: TEXT }, ['postcode']), { const: '' }] };

/** The steps that a user must pass to come to any of `ends`. */
function unavoidable(graph: Graph, ends: readonly Step[]): Set<Step> {
  const onward = (step: Step) => step.successors.filter((next) => !step.branches.some(({ start, review }) => next === start || next === review));
  const starts = startsOf(graph).filter((step) => step === graph.first || (step.successors.length && !step.options.structure?.aside));
  const isNeeded = (step: Step, from: readonly Step[], isEnd: (other: Step) => boolean) =>
    ![...graph.reachableFrom(from, (other) => (other === step || isEnd(other) ? [] : onward(other)))].some((other) => other !== step && isEnd(other));
  const needed = new Set(ends.length ? [...graph.steps.values()].filter((step) => isNeeded(step, starts, (other) => ends.includes(other))) : []);
  const tasks = [...needed].flatMap((hub) => hub.branches.filter(({ gate }) => !gate.exits[0]?.when.length));
  for (const { steps, start } of tasks) for (const step of steps) if (isNeeded(step, [start], (other) => !steps.has(other))) needed.add(step);
  return needed;
}

/** The answers of some pages. One is required only if no way to the end passes it by. */
function answersIn(places: readonly Place[], needed: ReadonlySet<Step>, ownCode: string): { properties: Record<string, JsonSchema>; required: string[] } {
  const forms = new Map<string, Map<string, JsonSchema>>();
  const required = new Set<string>();
  for (const place of places) {
    const { options } = place.step;
    const isChanged = changesAnswers(place.ownCode);
    for (const [key, field] of Object.entries(options.fields)) {
      const title = asPlainText(writtenQuestion({ key, field, wording: wordingOf(place.route) }));
      const isTouched = isChanged || (changesAnswers(ownCode) && ownCode.includes(key));
      const schema = { ...(title && { title }), ...(isTouched ? {} : options.addressLookup ? ADDRESS : answerSchema(key, field, mayBeBlank(key, place.step))) };
      forms.set(key, (forms.get(key) ?? new Map<string, JsonSchema>()).set(JSON.stringify(schema), schema));
      if (needed.has(place.step) && !field.useWhen && !isTouched && !options.structure?.whenBlank) required.add(key);
    }
  }
  const properties = Object.fromEntries([...forms].map(([key, found]) => [key, found.size > 1 ? { anyOf: [...found.values()] } : ([...found.values()][0] as JsonSchema)]));
  return { properties, required: [...required] };
}

export function submissionSchema(route: Route, outline: Outline): JsonSchema {
  const graph = route.graph as Graph;
  const places = outline.places.filter((place) => place.route === route && !place.isAside);
  const ownCode = places.map((place) => place.ownCode).join('\n');
  // Code that redirects may take a user past any step.
  const neededIn = (within: Graph, ends: readonly Step[]) => (steers(ownCode) || [...within.steps.values()].some(({ exits }) => exits.some(({ to }) => typeof to === 'function')) ? new Set<Step>() : unavoidable(within, ends));
  const sending = [...graph.steps.values()].filter((step) => step.options.submits ?? step === graph.summary);
  const needed = neededIn(graph, sending);
  const main = answersIn(places.filter(({ parent }) => !parent), needed, ownCode);

  const loops = graph.repeaters.map(loopAt);
  const lists = loops.map(({ storeKey, idKey, pages, list, min, max, graph: inner }) => {
    const item = answersIn(places.filter(({ step }) => pages.includes(step)), neededIn(inner, [list]), ownCode);
    return [storeKey, { type: 'array', minItems: min, maxItems: max, items: objectOf({ [idKey]: { type: ['string', 'number'] }, ...item.properties }, [idKey, ...item.required]) }] as const;
  });
  const uploads = places.flatMap(({ step }) => Object.entries(step.options.fields).filter(([, field]) => field.uploadState).map(([key]) => key));
  const linked = { ...FILE, url: TEXT, expires: TEXT };
  const files = { type: 'array', items: objectOf({ ...linked, item: TEXT }, Object.keys(linked)) };

  return {
    title: route.name,
    ...objectOf({
      meta: objectOf({ schemaVersion: { const: '1' }, id: TEXT, reference: TEXT, timestamp: TEXT, form: { const: route.name }, title: TEXT, language: TEXT }),
      data: objectOf({
        main: objectOf(main.properties, main.required),
        repeaters: objectOf(Object.fromEntries(lists), loops.filter(({ step }) => needed.has(step)).map(({ storeKey }) => storeKey)),
        files: objectOf(Object.fromEntries(uploads.map((key) => [key, files])), []),
      }),
    }),
  };
}
