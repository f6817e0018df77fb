import { isSharedClass, sharingClasses } from '../../../behaviours/core/compose.ts';
import { Controller } from '../../../behaviours/core/controller/index.ts';
import type { Behaviour, ControllerClass } from '../../../behaviours/core/types.ts';
import { keepsOwnJourney } from '../journey/rules.ts';

type Methods = Record<string, ((this: Controller, ...args: unknown[]) => unknown) | undefined>;

const methodsOf = (prototype: object) => Object.getOwnPropertyNames(prototype).filter((name) => name !== 'constructor');

/** Gives one of our layers, less the methods that a controller of the service's own has already replaced. */
export function beneath(Base: ControllerClass, Layer: ControllerClass): ControllerClass {
  for (let own: object = Base.prototype; own instanceof Controller; own = Object.getPrototypeOf(own) as object) {
    const replaced = isSharedClass(own.constructor) ? [] : methodsOf(own);
    for (const name of replaced) Reflect.deleteProperty(Layer.prototype, name);
  }
  return Layer;
}

/**
 * A behaviour whose methods stand aside on a route that keeps Waymark's own journey.
 * The choice is made for each call, since a service's base controller has the behaviour whichever route it serves.
 */
export const onHofJourney = (behaviour: Behaviour): Behaviour =>
  sharingClasses((Base) => {
    const Extended = beneath(Base, behaviour(Base));
    const [ours, inherited] = [Extended.prototype, Base.prototype] as unknown as [Methods, Methods];
    for (const name of methodsOf(ours).filter((method) => inherited[method])) {
      const own = ours[name];
      ours[name] = function (...args) {
        return (keepsOwnJourney(this.options) ? inherited[name] : own)?.apply(this, args);
      };
    }
    return Extended;
  });
