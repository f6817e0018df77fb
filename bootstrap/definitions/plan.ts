import type { Plan } from '../../behaviours/core/structure.ts';
import type { Behaviour, StepDefinition } from '../../behaviours/core/types.ts';
import type { RouteDefinition } from '../config/options.ts';
import { didYouMean, type Problems } from './problems.ts';
import { resolveBehaviours } from './steps.ts';

type Steps = Record<string, StepDefinition>;

/** In a route that runs `inOrder`, a step leads to the one written after it unless it says otherwise. */
function chained(steps: Steps, written: readonly string[]): Steps {
  return Object.fromEntries(Object.entries(steps).map(([path, step], index) => {
    const following = written[index + 1];
    if (!following || !(step.next === undefined || Array.isArray(step.next))) return [path, step];
    return [path, { ...step, next: step.next ? [...(step.next as string[]), following] : following }];
  }));
}

/** A route's steps, and the behaviours that all of them have, as its behaviours' plans leave them. */
export function planRoute(route: RouteDefinition, given: readonly Behaviour[], here: string, problems: Problems): { steps: Steps; behaviours: Behaviour[] } {
  const steps = Object.fromEntries(Object.entries(route.steps ?? {}).map(([path, step]) => [path, step ?? {}]));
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
