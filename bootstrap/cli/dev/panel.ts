import { join } from 'node:path';
import type { Response } from 'express';
import { addressOf } from '../../../behaviours/core/addresses.ts';
import type { Step } from '../../../behaviours/core/journey/graph.ts';
import type { Journey } from '../../../behaviours/core/journey/journey.ts';
import { withoutBookkeeping } from '../../../behaviours/core/journey/progress.ts';
import { setMethod } from '../../../behaviours/core/set-method.ts';
import type { FormRequest } from '../../../behaviours/core/types.ts';
import { routeVisitOf, visitOf, type Visit } from '../../../behaviours/core/visit.ts';
import { readPath, type ReadAnswer } from '../../../components/conditions.ts';
import type { Answers } from '../../../components/field.ts';
import { readText } from '../../config/files.ts';
import type { Middleware } from '../../config/options.ts';
import { pageOf } from '../../rendering/index.ts';
import { BUILT_IN_VIEWS } from '../../rendering/views.ts';
import { describeOutcome, describeWhen } from '../outline/describe.ts';
import { choicesAt, fieldsOf, wayTaken, type Choice } from '../outline/ways.ts';
import { reloader } from './front.ts';

// It is for developers, so it is not among the views that a service can override or translate.
const PANEL = readText(join(BUILT_IN_VIEWS, 'dev/panel.mustache'));

const shown = (value: unknown) => (value === undefined ? 'not answered' : JSON.stringify(value));
const listed = (answers: Answers) => Object.entries(answers).map(([key, value]) => ({ key, value: shown(value) }));

function explain(choice: Choice, journey: Journey) {
  const looked = new Set(choice.ways.flatMap(({ when }) => when.flatMap(fieldsOf)));
  const answers = journey.walk().answersAt(choice.step);
  const read: ReadAnswer = (key) => (looked.add(key), answers(key));
  const recorded = choice.kind === 'step' ? journey.progress.records[choice.step.path]?.decision : undefined;
  const expected = wayTaken(choice, read);
  const leadsThere = ({ to }: Choice['ways'][number]) => typeof to === 'string' && journey.graph.find(to)?.path === recorded?.to;
  const taken = !recorded || (expected && leadsThere(expected)) ? expected : choice.ways.find(leadsThere);
  const verdictOf = (index: number) => (index === taken?.index ? 'taken' : taken && index > taken.index ? 'not tried' : 'did not hold');
  return {
    at: choice.step.path,
    ways: choice.ways.map((way) => ({ outcome: describeOutcome(choice, way), when: describeWhen(way), verdict: verdictOf(way.index), isTaken: way === taken })),
    because: [...looked].map((key) => `${key} is ${shown(readPath(key, answers))}`).join('; '),
    diverted: recorded && !taken ? (recorded.to ?? 'another site') : '',
  };
}

function forksIn(journey: Journey) {
  const isDecided = (step: Step, choice: Choice) => choice.kind !== 'step' || journey.isComplete(step.path);
  const isFork = (step: Step, choice: Choice) => choice.ways.length > 1 || (choice.kind === 'step' && journey.progress.records[step.path]?.decision);
  return [...journey.walk().places.keys()].flatMap((step) => choicesAt(step).filter((choice) => isFork(step, choice) && isDecided(step, choice)).map((choice) => explain(choice, journey)));
}

function panelFor(req: FormRequest): string {
  const { journey, step: current } = routeVisitOf(req);
  const item = visitOf(req).outer && visitOf(req).journey;
  const path = [...journey.walk().places.values()].map(({ step, complete, open }) => ({ step: step.path, link: open && addressOf(step.path, req), state: step === current ? 'this page' : complete ? 'complete' : 'to do' }));
  const aside = Object.values(journey.progress.records).flatMap((record) => listed(record.aside ?? {}));
  const answers = listed(withoutBookkeeping({ ...journey.model.attributes, ...item?.model.attributes }));
  const page = pageOf(req);
  return page.layer.views.inline(PANEL).render([{ path, answers, aside, forks: [...forksIn(journey), ...(item ? forksIn(item) : [])] }], page);
}

/** Puts the panel under each step's page, and makes every page reload with the service. */
export const withPanel = (version: string): Middleware => (req, res, next) => {
  const send = res.send.bind(res);
  setMethod(res, 'send', (body: unknown): Response => {
    const end = typeof body === 'string' ? body.lastIndexOf('</body>') : -1;
    if (typeof body !== 'string' || end < 0) return send(body);
    const isStep = (visitOf(req as FormRequest) as Visit | undefined) !== undefined;
    return send(body.slice(0, end) + (isStep ? panelFor(req as FormRequest) : '') + reloader(version) + body.slice(end));
  });
  next();
};
