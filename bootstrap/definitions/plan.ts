import type { Plan } from '../../behaviours/core/structure.ts';
import type { Behaviour, StepDefinition } from '../../behaviours/core/types.ts';
import type { RouteDefinition } from '../config/options.ts';
import { didYouMean, type Problems } from './problems.ts';
import { resolveBehaviours } from './steps.ts';

type Steps = Record<string, StepDefinition>;

/** In a route that runs `inOrder`, a step leads to the one written after it unless it says otherwise. */
function chained(steps: Steps, written: readonly string[]): Steps {
  const onPath = written.filter((path) => !steps[path]?.structure?.aside);
  const after = new Map(onPath.map((path, index) => [path, onPath[index + 1]]));
  return Object.fromEntries(Object.entries(steps).map(([path, step]) => {
    const following = after.get(path);
    if (!following || !(step.next === undefined || Array.isArray(step.next))) return [path, step];
    return [path, { ...step, next: step.next ? [...(step.next as string[]), following] : following }];
  }));
}

/** Reports a step of the wrong shape, and gives what the other checks can use of it. */
function wellFormed(step: StepDefinition | undefined, where: string, problems: Problems): StepDefinition {
  if (step && (typeof step !== 'object' || Array.isArray(step))) {
    problems.mistakes.error(where, "a step must be an object, as in `{ fields: ['name'], next: '/two' }`");
    return {};
  }
  const listed: unknown[] = Array.isArray(step?.fields) ? step.fields : [];
  const names = listed.filter((name) => typeof name === 'string');
  if (names.length === listed.length) return step ?? {};
  problems.mistakes.error(where, 'its list of fields must hold only their names');
  return { ...step, fields: names };
}

/** A route's steps, and the behaviours that all of them have, as its behaviours' plans leave them. */
export function planRoute(route: RouteDefinition, given: readonly Behaviour[], here: string, problems: Problems): { steps: Steps; behaviours: Behaviour[] } {
  const steps = Object.fromEntries(Object.entries(route.steps ?? {}).map(([path, step]) => [path, wellFormed(step, `${here}, step '${path}'`, problems)]));
  const written = Object.keys(steps);
  const behaviours = new Set(given);
  const shared = {
    confirmStep: route.confirmStep ?? (Object.hasOwn(steps, '/confirm') ? '/confirm' : undefined),
    useEverywhere: (behaviour: Behaviour) => void behaviours.add(behaviour),
  };

  const planStep = (path: string, among: Steps, where: string, inherited: readonly Behaviour[], planned: readonly Behaviour[] = []) => {
    const refuse: Plan['refuse'] = (message, found, known) => problems.error(where, message + (found ? didYouMean(found, known ?? []) : ''));
    const own = [...new Set([...inherited, ...resolveBehaviours(among[path]?.behaviours, where, problems)])];
    for (const behaviour of own.filter((other) => !planned.includes(other))) {
      problems.catching(where, () => behaviour.plan?.({ ...shared, path, steps: among, refuse }));
    }
    const inner = among[path]?.structure?.innerSteps ?? {};
    for (const name of Object.keys(inner)) planStep(name, inner, `${where}, sub-step '${name}'`, [], own);
  };
  for (const path of written) planStep(path, steps, `${here}, step '${path}'`, given);
  return { steps: route.inOrder ? chained(steps, written) : steps, behaviours: [...behaviours] };
}
