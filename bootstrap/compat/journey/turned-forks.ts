import type { Step } from '../../../behaviours/core/journey/graph.ts';
import { toList } from '../../../components/field.ts';
import { targetFromAnswers } from './forks.ts';
import type { HofJourney } from './history.ts';
import { forkTargetsOf, reachableFrom } from './links.ts';
import { certainPath } from './unanswered.ts';

// HOF looks at a fork only when its own page is posted. It does not notice when a change to an earlier answer turns it.

const isDeclared = ({ options }: Step) => toList(options.forks).every((fork) => typeof fork?.condition !== 'function');

/** Notes the new way from each later, answered page whose forks this post has turned. */
export function noteTurnedForks(posted: Step, journey: HofJourney): void {
  const { graph, passages, model } = journey;
  const answeredForks = journey.history
    .flatMap((path) => graph.steps.get(path) ?? [])
    .filter((step) => step !== posted && forkTargetsOf(step.options).length > 0 && !passages[step.path]?.steered);
  if (!answeredForks.length) return;
  const earlierSteps = new Set(certainPath(journey, posted.path));
  const ahead = graph.reachableFrom([posted]);
  const before = { ...model.attributes, ...Object.fromEntries(model.earlier) };
  const byUserAlone = { ...before, ...Object.fromEntries(posted.fields.map((key) => [key, model.attributes[key]])) };

  for (const step of answeredForks.filter((other) => ahead.has(other) && !earlierSteps.has(other))) {
    const passage = passages[step.path];
    const [was, now] = [targetFromAnswers(step, before), targetFromAnswers(step, model.attributes)];
    if (!passage?.to || !was || !now || was.target === now.target || graph.find(was.target)?.path !== passage.to) continue;
    const isUsersChoice = isDeclared(step) && targetFromAnswers(step, byUserAlone)?.target === now.target;
    if (isUsersChoice) passage.left = [...toList(passage.left), passage.to];
    passage.to = graph.find(now.target)?.path;
  }
}

/** The answered pages that lie only on a way that a declared fork no longer takes. */
function pagesLeftBehind(journey: HofJourney): Set<string> {
  const { passages, definitions } = journey;
  const left = new Set<string>();
  for (const [path, fork] of Object.entries(passages)) {
    if (!fork?.left || !fork.to) continue;
    const stillAhead = reachableFrom(fork.to, definitions);
    for (const start of fork.left.filter((target) => !reachableFrom(target, definitions).has(path))) {
      let page: string | undefined = start;
      while (page && passages[page] && !stillAhead.has(page) && !left.has(page)) {
        left.add(page);
        page = passages[page]?.steered ? undefined : passages[page]?.to;
      }
    }
  }
  // A page that any other still leads to is on the path, and so are those that follow it.
  const leadsIn = ([from, passage]: [string, HofJourney['passages'][string]]) => !left.has(from) && left.has(passage?.to ?? '');
  for (let entry; (entry = Object.entries(passages).find(leadsIn)); ) left.delete(entry[1]?.to ?? '');
  return left;
}

/** The keys of the answers that the summary must not show, nor the form send. */
export function answersLeftBehind(journey: HofJourney): string[] {
  const left = pagesLeftBehind(journey);
  if (!left.size || journey.isRewritten) return [];
  const { graph } = journey;
  const isAskedOnPath = (key: string) => graph.stepsOf(key).some(({ path }) => !left.has(path) && journey.isComplete(path));
  return [...left].flatMap((path) => graph.steps.get(path)?.fields ?? []).filter((key) => !isAskedOnPath(key));
}
