import { writtenFields } from '../../../behaviours/core/structure.ts';
import type { StepDefinition } from '../../../behaviours/core/types.ts';
import { isBlank } from '../../../components/field.ts';
import type { HofJourney } from './history.ts';
import { forkTargetsOf, nextOf, reachableFrom, targetsOf, type Steps } from './links.ts';

/**
 * Adds to `found` the steps that HOF counts as following `start`, which are fewer than can follow it. It stops at a
 * step with no `next`, leaves out forks' own targets, and goes only one step down each fork but a step's last.
 * Services rely on what that keeps.
 */
function addFollowers(start: string, found: Set<string>, steps: Steps, mostSteps = Infinity): void {
  let step = steps[start];
  for (let count = 0; count < mostSteps; count++) {
    const next = nextOf(step);
    if (!next || found.has(next)) return;
    found.add(next);
    const forks = forkTargetsOf(step).filter((target) => !found.has(target));
    // Only a fork's first step is kept, unless it is the last fork and we are going all the way.
    const goesOn = mostSteps === Infinity;
    forks.forEach((target, index) => addFollowers(target, found, steps, goesOn && index === forks.length - 1 ? Infinity : 1));
    step = steps[next];
  }
}

function branchFrom(start: string | undefined, steps: Steps): Set<string> {
  if (start === undefined) return new Set();
  const found = new Set([start]);
  addFollowers(start, found, steps);
  return found;
}

const fieldsOf = (step: StepDefinition | undefined) => (step ? writtenFields(step).map(([key]) => key) : []);

interface Choice {
  /** The step that has the forks, and its `next` and forks as its controller has them. */
  path: string;
  options: Pick<StepDefinition, 'next' | 'forks'>;
  taken: string | undefined;
  /** The address that was posted. In a change it is not the step's path, and HOF then sees no loop. */
  postedTo: string;
}

/** Clears the pages that a fork did not lead to or, if it led round a loop, the loop's pages and all that follow. */
export function clearBranches({ path, options, taken, postedTo }: Choice, journey: HofJourney): void {
  const { definitions: steps, model, passages } = journey;
  const branches = targetsOf(options).map((target) => ({ target, pages: branchFrom(target, steps) }));
  // A loop that is not being followed is left alone.
  const affected = branches.filter(({ target, pages }) => target === taken || !pages.has(path));
  const isLooping = branchFrom(taken, steps).has(postedTo);
  const kept = isLooping ? new Set([path]) : reachableFrom(taken, steps);
  const cleared = [...new Set(affected.flatMap(({ pages }) => [...pages]))].filter((page) => !kept.has(page));
  if (!cleared.length) return;

  journey.removeFromHistory(cleared);
  // HOF would also delete an answer that a page still on the path asks for, and the form would be sent without it.
  const stillAsked = new Set(isLooping ? [] : journey.history.flatMap((page) => fieldsOf(steps[page])));
  const isKept = (key: string) => stillAsked.has(key) && !isBlank(model.get(key));
  for (const page of cleared) {
    model.unset(fieldsOf(steps[page]).filter((key) => !isKept(key)));
    const passage = passages[page];
    // A loop's pages were answered for an earlier item, so the form does not lack them.
    if (isLooping && passage && reachableFrom(page, steps).has(path)) delete passage.completed;
    else delete passages[page];
    delete journey.progress.records[page];
  }
}
