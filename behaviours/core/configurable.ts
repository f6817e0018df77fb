import { amend, type Plan } from './structure.ts';
import type { Behaviour, ControllerClass } from './types.ts';

/** A behaviour whose settings are either on the step, or given to it in a call. */
export interface Configurable<Settings> extends Behaviour {
  (settings: Settings): Behaviour;
}

/** Makes `behaviour(settings)` the same as `behaviour` on a step that has those settings under `key`. */
export function configurable<Settings extends object>(key: string, extend: Behaviour, plan?: (plan: Plan) => void): Configurable<Settings> {
  const withSettings = (settings: Settings): Behaviour =>
    Object.assign((Base: ControllerClass) => extend(Base), {
      plan(route: Plan) {
        amend(route, route.path, { [key]: { ...settings, ...(route.steps[route.path]?.[key] as Settings | undefined) } });
        plan?.(route);
      },
    });
  const behaviour = (given: ControllerClass | Settings) => (typeof given === 'function' ? extend(given) : withSettings(given));
  return Object.assign(behaviour, { plan }) as Configurable<Settings>;
}
