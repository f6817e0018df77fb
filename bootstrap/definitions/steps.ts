import { complete } from '../../behaviours/complete/index.ts';
import { compose, guard } from '../../behaviours/core/compose.ts';
import { Controller } from '../../behaviours/core/controller/index.ts';
import { deepCopy } from '../../behaviours/core/lazy-copy.ts';
import type { Plan } from '../../behaviours/core/structure.ts';
import type { Behaviour, Behaviours, FieldDefinitions, StepDefinition, StepOptions } from '../../behaviours/core/types.ts';
import { loop } from '../../behaviours/loop/index.ts';
import { summary } from '../../behaviours/summary/index.ts';
import { toList } from '../../components/field.ts';
import type { Options, RouteDefinition } from '../config/options.ts';
import { didYouMean, type Problems } from './problems.ts';

/** The behaviours that a definition can give by name. */
const NAMED = new Map<string, Behaviour>([['complete', complete], ['summary', summary], ['loop', loop]]);

export function resolveBehaviours(written: Behaviours | undefined, where: string, problems: Problems): Behaviour[] {
  return toList<unknown>(written).flat().filter(Boolean).flatMap((behaviour) => {
    const found = typeof behaviour === 'string' ? NAMED.get(behaviour) : behaviour;
    if (typeof found === 'function') return [found as Behaviour];
    if (typeof behaviour === 'string') problems.error(where, `there is no behaviour called '${behaviour}'${didYouMean(behaviour, NAMED.keys())}`);
    else problems.error(where, `a behaviour is ${typeof behaviour === 'object' ? 'an' : 'a'} ${typeof behaviour}. It must be a function, as in \`Base => class extends Base {}\``);
    return [];
  });
}

export interface RouteContext {
  options: Options;
  route: RouteDefinition;
  name: string;
  steps: Record<string, StepDefinition>;
  fields: FieldDefinitions;
  /** The project's, then the route's. */
  behaviours: readonly Behaviour[];
  problems: Problems;
}

function fieldsOf({ fields = [] }: StepDefinition, known: FieldDefinitions): FieldDefinitions {
  const listed = Array.isArray(fields) || typeof fields === 'string' ? toList(fields as string[]).map((key) => [key, {}] as const) : Object.entries(fields);
  return Object.fromEntries(listed.map(([key, own]) => [key, { ...(Object.hasOwn(known, key) && known[key]), ...own }]));
}

/** The route's steps, as its behaviours' plans leave them. */
function planned(route: RouteDefinition, shared: readonly Behaviour[], here: string, problems: Problems): Record<string, StepDefinition> {
  const steps = Object.fromEntries(Object.entries(route.steps ?? {}).map(([path, step]) => [path, step ?? {}]));
  for (const [path, step] of Object.entries(steps)) {
    const where = `${here}, step '${path}'`;
    const refuse: Plan['refuse'] = (message, found, known) => problems.error(where, message + (found ? didYouMean(found, known ?? []) : ''));
    for (const behaviour of new Set([...shared, ...resolveBehaviours(step.behaviours, where, problems)])) {
      problems.catching(where, () => behaviour.plan?.({ path, steps, refuse }));
    }
  }
  return steps;
}

/** In a route that runs `inOrder`, a step leads to the one written after it unless it says otherwise. */
export function stepsOf(route: RouteDefinition, behaviours: readonly Behaviour[], here: string, problems: Problems): Record<string, StepDefinition> {
  const written = Object.keys(route.steps ?? {});
  return Object.fromEntries(Object.entries(planned(route, behaviours, here, problems)).map(([path, step], index) => {
    const following = route.inOrder ? written[index + 1] : undefined;
    if (!following || !(step.next === undefined || Array.isArray(step.next))) return [path, step];
    return [path, { ...step, next: step.next ? [...(step.next as string[]), following] : following }];
  }));
}

export function createController(path: string, step: StepDefinition, where: string, context: RouteContext): Controller {
  const { options, route, name, steps, fields, problems } = context;
  const { confirmStep, exitStep, saveAndExitStep, forwardQuery, journeyName, csrf, formatters } = route;
  const settings = (): StepOptions => ({
    ...{ confirmStep, exitStep, saveAndExitStep, forwardQuery, journeyName, csrf, defaultFormatters: formatters },
    ...deepCopy({ ...step, fields: fieldsOf(step, fields) }),
    route: path,
    name,
    steps,
    fieldsConfig: { ...fields, ...(step.fieldsConfig as FieldDefinitions | undefined) },
    appConfig: options.appConfig,
  });
  const behaviours = [...context.behaviours, ...resolveBehaviours(step.behaviours, where, problems)];
  const built = problems.catching(where, () => {
    const Base = step.controller ?? route.baseController ?? options.baseController ?? Controller;
    if (typeof Base !== 'function' || !(Base === Controller || Base.prototype instanceof Controller)) {
      throw new TypeError("its controller does not extend Waymark's `controller`");
    }
    return new (guard(compose(Base, behaviours), Controller))(settings());
  });
  // A plain controller stands in for one that failed, so that the other checks can still run.
  return built ?? new Controller(settings());
}
