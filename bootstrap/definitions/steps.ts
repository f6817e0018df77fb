import { addressLookup } from '../../behaviours/address-lookup/index.ts';
import { complete } from '../../behaviours/complete/index.ts';
import { compose, guard } from '../../behaviours/core/compose.ts';
import { Controller } from '../../behaviours/core/controller/index.ts';
import { copyOnWrite, deepCopy } from '../../behaviours/core/lazy-copy.ts';
import { writtenFields } from '../../behaviours/core/structure.ts';
import type { Behaviour, Behaviours, FieldDefinitions, StepDefinition, StepOptions } from '../../behaviours/core/types.ts';
import { editRecord } from '../../behaviours/edit-record/index.ts';
import { loop } from '../../behaviours/loop/index.ts';
import { pageEvents } from '../../behaviours/page-events/index.ts';
import { resume } from '../../behaviours/resume/index.ts';
import { skippable } from '../../behaviours/skippable/index.ts';
import { summary } from '../../behaviours/summary/index.ts';
import { taskList } from '../../behaviours/task-list/index.ts';
import { upload } from '../../behaviours/upload/index.ts';
import { toList } from '../../components/field.ts';
import { withDefaults } from '../../components/types.ts';
import { keepingRepeats } from '../compat/controller/repeats.ts';
import { hofFields } from '../compat/fields/index.ts';
import type { Options, RouteDefinition } from '../config/options.ts';
import { didYouMean, type Problems } from './problems.ts';

/** The behaviours that a definition can give by name. */
export const NAMED = new Map<string, Behaviour>(Object.entries({ addressLookup, complete, editRecord, loop, pageEvents, resume, skippable, summary, taskList, upload }));

export function resolveBehaviours(written: Behaviours | undefined, where: string, problems: Problems): Behaviour[] {
  return toList<unknown>(written).flat().filter(Boolean).flatMap((behaviour) => {
    const found = typeof behaviour === 'string' ? NAMED.get(behaviour) : behaviour;
    if (typeof found === 'function') return [found as Behaviour];
    if (typeof behaviour === 'string') problems.error(where, `there is no behaviour called '${behaviour}'${didYouMean(behaviour, NAMED.keys())}`);
    else problems.error(where, `a behaviour is ${typeof behaviour === 'object' ? 'an' : 'a'} ${typeof behaviour}. It must be a function, as in \`Base => class extends Base {}\``);
    return [];
  });
}

const isOurs = (behaviour: Behaviour) => 'plan' in behaviour || [...NAMED.values()].includes(behaviour);

/** Joins the behaviours that are inherited to those that are written for a route or a step. */
export function joinBehaviours(inherited: readonly Behaviour[], own: readonly Behaviour[]): Behaviour[] {
  const listed = [...inherited, ...own];
  return inherited.includes(hofFields) ? keepingRepeats(listed, isOurs) : listed;
}

export interface RouteContext {
  options: Options;
  route: RouteDefinition;
  name: string;
  sessionName: string;
  steps: Record<string, StepDefinition>;
  fields: FieldDefinitions;
  /** The project's, then the route's. */
  behaviours: readonly Behaviour[];
  problems: Problems;
}

function fieldsOf(step: StepDefinition, known: FieldDefinitions): FieldDefinitions {
  return Object.fromEntries(writtenFields(step).map(([key, own]) => [key, withDefaults({ ...(Object.hasOwn(known, key) && known[key]), ...own })]));
}

export function createController(path: string, step: StepDefinition, where: string, context: RouteContext): Controller {
  const { options, route, name, sessionName, steps, fields, problems } = context;
  const { confirmStep, exitStep, saveAndExitStep, forwardQuery, journeyName, csrf, formatters } = route;
  const behaviours = joinBehaviours(context.behaviours, resolveBehaviours(step.behaviours, where, problems));
  const Base = step.controller ?? route.baseController ?? options.baseController ?? Controller;
  const settings = (): StepOptions => ({
    ...{ confirmStep, exitStep, saveAndExitStep, forwardQuery, journeyName, csrf, defaultFormatters: formatters },
    ...deepCopy({ ...step, fields: fieldsOf(step, fields) }),
    route: path,
    name,
    ...(sessionName !== name && { sessionName }),
    ...(route.source && { fromFile: true }),
    steps,
    fieldsConfig: step.fieldsConfig ? { ...fields, ...(step.fieldsConfig as FieldDefinitions) } : copyOnWrite(fields),
    appConfig: options.appConfig,
  });
  const built = problems.catching(where, () => {
    if (typeof Base !== 'function' || !(Base === Controller || Base.prototype instanceof Controller)) {
      throw new TypeError("its controller does not extend Waymark's `controller`");
    }
    return new (guard(compose(Base, behaviours), Controller))(settings());
  });
  // A plain controller stands in for one that failed, so that the other checks can still run.
  return built ?? new Controller(settings());
}
