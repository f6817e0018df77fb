import { sharingClasses } from '../../../behaviours/core/compose.ts';
import type { Controller } from '../../../behaviours/core/controller/index.ts';
import type { Behaviour } from '../../../behaviours/core/types.ts';
import { keepsOwnJourney } from '../journey/rules.ts';

type Methods = Record<string, ((this: Controller, ...args: unknown[]) => unknown) | undefined>;

/**
 * A behaviour whose methods stand aside on a route that keeps Waymark's own journey.
 * The choice is made for each call, since a service's base controller has the behaviour whichever route it serves.
 */
export const onHofJourney = (behaviour: Behaviour): Behaviour =>
  sharingClasses((Base) => {
    const Extended = behaviour(Base);
    const [ours, inherited] = [Extended.prototype, Base.prototype] as unknown as [Methods, Methods];
    for (const name of Object.getOwnPropertyNames(ours)) {
      const own = ours[name];
      if (name === 'constructor' || !inherited[name]) continue;
      ours[name] = function (...args) {
        return (keepsOwnJourney(this.options) ? inherited[name] : own)?.apply(this, args);
      };
    }
    return Extended;
  });
