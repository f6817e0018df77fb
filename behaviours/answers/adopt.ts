import { valueOf } from '../../components/choices/options.ts';
import { isBlank, type Answers } from '../../components/field.ts';
import type { Step } from '../core/journey/graph.ts';
import type { Journey } from '../core/journey/journey.ts';
import { isPlain } from '../core/lazy-copy.ts';
import { renewSession } from '../core/renew-session.ts';
import type { Errors, FormRequest } from '../core/types.ts';
import { routeVisitOf, type Visit } from '../core/visit.ts';
import { Items } from '../loop/items.ts';
import { loopAt } from '../loop/settings.ts';
import { rehearse, type PageToAnswer } from './rehearse.ts';

export interface AdoptSettings {
  /** Steps that the user must see even if their answers are valid. */
  askAgain?: readonly string[];
}

interface Adopting extends AdoptSettings {
  /** Hears of each page that refuses its answers. `req` is as that page had it. */
  onRefusal?(errors: Errors, req: FormRequest): void;
}

const givenTo = (step: Step, answers: Answers): Answers =>
  Object.fromEntries(step.fields.filter((key) => Object.hasOwn(answers, key) && !isBlank(answers[key])).map((key) => [key, answers[key]]));

/** Only the user can pass these: a summary, a declaration that sends the form, or a loop's list. */
const isEnd = (step: Step, { graph }: Journey) => step === graph.summary || Boolean(step.options.submits ?? step.options.structure?.leadsOut);

/** The first step of the path not dealt with yet. Past a gap the path is not known, so there it is one that may lie ahead and has answers. */
function nextStep(journey: Journey, answers: Answers, tried: ReadonlySet<Step>): Step | undefined {
  const walk = journey.walk();
  for (const step of walk.places.keys()) {
    if (isEnd(step, journey)) break;
    if (!tried.has(step)) return step;
  }
  const ahead = walk.ahead();
  return [...journey.graph.steps.values()].find((step) => ahead.has(step) && !tried.has(step) && !isEnd(step, journey) && Object.keys(givenTo(step, answers)).length);
}

async function adoptItems({ journey, step }: PageToAnswer, answers: Answers, req: FormRequest, { onRefusal }: Adopting): Promise<boolean> {
  const loop = loopAt(step);
  const items = new Items(journey, loop);
  const outer = { ...routeVisitOf(req), step };
  const records = answers[loop.storeKey] ?? [];
  if (!Array.isArray(records) || !records.every(isPlain)) throw new TypeError(`'${loop.storeKey}' must be a list of records, one for each item of the loop ${step.path}`);
  const adopted = [];
  for (const record of records) {
    const item = items.open();
    await adoptInto(item.journey, record, req, { onRefusal }, outer);
    adopted.push({ id: record[loop.idKey], item });
  }
  items.replaceAll(adopted);

  // Any other question on the list page is left for the user.
  if (items.review() || items.count < loop.min || items.count > loop.max || loop.list.fields.length > 1) return false;
  const noMore = loop.list.options.fields[loop.control]?.options?.map(valueOf).find((value) => !loop.another.holds(() => value));
  journey.model.saved.add(loop.control);
  journey.model.set(loop.control, noMore);
  return true;
}

async function adoptInto(journey: Journey, answers: Answers, req: FormRequest, settings: Adopting, outer?: Visit): Promise<void> {
  const { askAgain = [], onRefusal } = settings;
  const tried = new Set<Step>();
  for (let step; (step = nextStep(journey, answers, tried)); ) {
    tried.add(step);
    const given = givenTo(step, answers);
    if (step.options.structure?.repeater) {
      if (await adoptItems({ journey, step }, answers, req, settings)) journey.complete(step);
    } else if (step.fields.length) {
      const isAccepted = await rehearse({ journey, step, outer }, given, req, onRefusal);
      // Shown on their page for the user to mend, and seen by nothing else.
      if (!isAccepted && Object.keys(given).length) journey.progress.records[step.path] = { state: 'left', aside: given };
    } else if (step.successors.length && !step.branches.length && (!step.options.skip || step === journey.graph.first)) journey.complete(step);
    if (askAgain.includes(step.path)) journey.reopen([step.path]);
  }
  journey.walk();
}

/** Starts the user again, with these answers given for them. A page whose answers are missing or refused is left incomplete. */
export async function replaceAnswers(req: FormRequest, answers: Answers, settings: Adopting = {}): Promise<void> {
  const { journey } = routeVisitOf(req);
  const [stored, progress] = structuredClone([journey.model.attributes, journey.progress] as const);
  journey.model.reset();
  try {
    await adoptInto(journey, JSON.parse(JSON.stringify(answers)) as Answers, req, settings);
  } catch (error) {
    journey.model.reset();
    for (const [key, value] of Object.entries(stored)) journey.model.move(key, value);
    Object.assign(journey.progress, progress);
    throw error;
  }
}

/** The same, in a session with a new id. */
export async function adoptAnswers(req: FormRequest, answers: Answers, settings: AdoptSettings = {}): Promise<void> {
  await replaceAnswers(req, answers, settings);
  await renewSession(req);
}
