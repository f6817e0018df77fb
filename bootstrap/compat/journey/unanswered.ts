import type { Step } from '../../../behaviours/core/journey/graph.ts';
import { dependency } from '../../../components/conditions.ts';
import { isBlank, toList } from '../../../components/field.ts';
import { rulesOf } from '../../../components/validators/rules.ts';
import { needsAnswer } from '../../../components/validators/validate.ts';
import { targetFromAnswers } from './forks.ts';
import type { HofJourney } from './history.ts';
import { forkTargetsOf, nextOf, reachableFrom, targetsOf } from './links.ts';
import { followsSummary, sendsForm } from './sending.ts';

/** The page cannot be posted with this field blank, whatever the other answers are. */
export function isAlwaysRequired(key: string, { options }: Step): boolean {
  const field = options.fields[key] ?? {};
  const isConditional = field.useWhen ?? field.requiredWhen ?? field.includeIf ?? dependency(key, options.fields);
  if (isConditional || options.structure?.whenBlank) return false;
  return needsAnswer(field, () => ({})) || rulesOf(field).some(({ type }) => type === 'required');
}

function lacksAnswer(step: Step, { passages, model }: HofJourney): boolean {
  const passage = passages[step.path];
  if (passage?.reopened) return true;
  // A behaviour may have filled in an answer that was invalidated.
  if (passage && !passage.invalidated) return false;
  return step.fields.some((key) => isAlwaysRequired(key, step) && isBlank(model.get(key)));
}

/** The step after this one on the user's path, if that is certain. */
function certainNext(step: Step, { graph, passages, model }: HofJourney): Step | undefined {
  const passage = passages[step.path];
  const hasForks = forkTargetsOf(step.options).length > 0;
  // A page that was never posted may fork, or have a behaviour of its own that leads elsewhere.
  if (!passage) return hasForks || toList(step.options.behaviours).length ? undefined : graph.find(nextOf(step.options));
  const went = graph.find(passage.to);
  if (passage.steered) return went;
  // Even with no forks, the user may have left a step of this name in another route that shares the answers.
  const now = hasForks ? targetFromAnswers(step, model.attributes) : { target: nextOf(step.options) };
  return now && graph.find(now.target) !== went ? undefined : went;
}

/** The user's path from the first step, as far as it is certain. It ends at any page that lacks a required answer. */
export function certainPath(journey: HofJourney, end?: string): Step[] {
  const path = new Set<Step>();
  let step: Step | undefined = journey.graph.first;
  while (step && step.path !== end && !path.has(step)) {
    path.add(step);
    step = lacksAnswer(step, journey) ? undefined : certainNext(step, journey);
  }
  return [...path];
}

/** A page between these two has a behaviour, which might lead elsewhere if the page were posted with today's answers. */
export function maySteerBetween(from: string, to: string, journey: HofJourney): boolean {
  const path = certainPath(journey, to);
  const between = path.slice(path.findIndex((step) => step.path === from) + 1);
  return between.some(({ options }) => toList(options.behaviours).length > 0);
}

/** The service emptied the session as it sent the form, so the pages after that find no answers. */
function followsEmptying(wanted: Step, { graph, history }: HofJourney): boolean {
  const earliest = graph.steps.get(history[0] ?? '');
  if (!earliest || earliest === wanted || earliest === graph.first) return false;
  return sendsForm(earliest, graph) && graph.reachableFrom([earliest]).has(wanted);
}

/**
 * A form may be in sections that its own code joins, so that none is declared to lead to the summary.
 * Such a section stops at a question with no `next`, and has no page that sends the form.
 */
function isInSection(step: Step, { graph, definitions }: HofJourney): boolean {
  const ahead = [...reachableFrom(step.path, definitions)].flatMap((path) => graph.steps.get(path) ?? []);
  const stopsAtQuestion = ahead.some(({ fields, options }) => fields.length > 0 && !nextOf(options));
  return stopsAtQuestion && !ahead.some((later) => sendsForm(later, graph));
}

/** The path's last page leads back to an earlier one, as a section does to its menu. The user may have thought better of it. */
function returnsToMenu(path: readonly Step[], { graph, definitions }: HofJourney): boolean {
  const ahead = reachableFrom(path.at(-1)?.path, definitions, graph.summary?.path);
  return path.slice(0, -1).some((earlier) => ahead.has(earlier.path));
}

/** The page to show instead of `path`, if it is certain that a required question before that one is unanswered. */
export function missingBefore(path: string, journey: HofJourney): string | undefined {
  const { graph, passages } = journey;
  const wanted = graph.steps.get(path);
  if (!wanted || journey.isRewritten || followsEmptying(wanted, journey)) return undefined;
  const soFar = certainPath(journey, path);
  const last = soFar.at(-1);
  if (!last || !lacksAnswer(last, journey) || returnsToMenu(soFar, journey)) return undefined;
  const endsForm = graph.summary ? followsSummary(wanted, graph) : wanted.options.submits;
  if (!graph.reachableFrom([last]).has(wanted) && !(endsForm && isInSection(last, journey))) return undefined;
  // The question may not be open yet, if the user went round an optional page before it.
  return (journey.isOpen(last.path) ? last : soFar.find((step) => !passages[step.path]))?.path;
}

/**
 * A page that the user answers out of turn was reached by a link, such as "enter the address manually".
 * If it leads on past the page that was next, it takes that page's place.
 */
export function noteDetour(answered: Step, journey: HofJourney): void {
  const { graph, passages, definitions } = journey;
  const isExpected = Object.values(passages).some((passage) => passage?.to === answered.path);
  if (isExpected || answered === graph.first || sendsForm(answered, graph) || answered.options.isSummary) return;
  const soFar = certainPath(journey);
  const skipped = soFar.at(-1);
  if (!skipped || soFar.includes(answered)) return;
  const isMissing = lacksAnswer(skipped, journey);
  if (!isMissing && passages[skipped.path]) return;
  if (!isMissing) return journey.steer(skipped.path, answered.path);
  const afterSkipped = new Set(targetsOf(skipped.options).flatMap((target) => [...reachableFrom(target, definitions)]));
  const rejoins = [...reachableFrom(answered.path, definitions, skipped.path)].some((path) => afterSkipped.has(path));
  if (rejoins) journey.steer(skipped.path, answered.path);
}
