import { EventEmitter } from 'node:events';
import { Router } from 'express';
import { sharingClasses } from '../../../behaviours/core/compose.ts';
import type { Hook } from '../../../behaviours/core/types.ts';
import { pathPattern } from '../server/express4.ts';
import { beneath } from './layer.ts';

type Adder = (...args: unknown[]) => unknown;

/** A router that reads Express 4's paths, such as `'*'`. */
function express4Router(): Router {
  const router = Router({ mergeParams: true });
  for (const method of ['use', 'all', 'get', 'post', 'put', 'delete'] as const) {
    const add = (router[method] as Adder).bind(router);
    const adapted: Adder = (first, ...rest) => add(pathPattern(first, method === 'use'), ...rest);
    Object.assign(router, { [method]: adapted });
  }
  return router;
}

/** HOF's controller is an `EventEmitter`, and has a `router` that sees each request before the step does. */
export const hofEmitter = sharingClasses((Base) => {
  class Emitter extends Base {
    override emit(event: string, ...args: unknown[]): boolean {
      super.emit(event, ...args);
      return EventEmitter.prototype.emit.call(this, event, ...args);
    }

    /** Few services use it, so it is made on demand. */
    get router(): Router {
      const router = express4Router();
      this.router = router;
      this.use(router as unknown as Hook);
      return router;
    }

    set router(value: Router) {
      Object.defineProperty(this, 'router', { value, writable: true, configurable: true });
    }
  }
  // Node's methods set up their own state when they are first called.
  const { constructor: _constructor, emit: _emit, ...methods } = Object.getOwnPropertyDescriptors(EventEmitter.prototype);
  Object.defineProperties(Emitter.prototype, methods);
  return beneath(Base, Emitter);
});
