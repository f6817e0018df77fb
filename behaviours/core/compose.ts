import { isPromise } from '../../components/validators/validate.ts';
import { asFailure } from './run.ts';
import type { Behaviour, ControllerClass, FormRequest, Locals } from './types.ts';
import { visitOf } from './visit.ts';

type Method = (this: unknown, ...args: unknown[]) => unknown;

const HOOKS = ['configure', 'get', 'post', 'getValues', 'render', 'process', 'validateFields', 'validate', 'saveValues', 'successHandler'];
const guarded = new WeakSet<object>();

/**
 * `super.saveValues(req, res, next)` is usually called and forgotten, and so is the callback given to it.
 * If either is async and rejects with nobody listening, the request fails rather than the process.
 */
function watched(result: unknown, req: unknown): unknown {
  if (!isPromise(result)) return result;
  const promise = Promise.resolve(result);
  let heard = false;
  const listen = () => ((heard = true), promise);
  promise.catch((reason) => void setImmediate(() => void (heard || visitOf(req as FormRequest).fail(asFailure(reason)))));
  return {
    then: (...handlers: Parameters<Promise<unknown>['then']>) => listen().then(...handlers),
    catch: (handler: (reason: unknown) => unknown) => listen().catch(handler),
    finally: (handler: () => void) => listen().finally(handler),
  };
}

const guardHook = (method: Method): Method =>
  function (req, res, next, ...rest) {
    const callback = typeof next === 'function' ? (...args: unknown[]) => watched((next as Method)(...args), req) : next;
    return watched(method.call(this, req, res, callback, ...rest), req);
  };

/** A behaviour that did not await `super.locals()` has added its own locals to the promise, or to a copy of it. */
function withAdditions(result: unknown): unknown {
  if (!isPromise(result) || !Object.hasOwn(result, 'then')) return result;
  const { then: _then, catch: _catch, finally: _finally, ...added } = result as unknown as Locals;
  return Promise.resolve(result).then((locals) => ({ ...(locals as Locals), ...added }));
}

/** The callbacks that `withCallback` made. A method that hands one to `super.locals` may want the result instead. */
const ownCallbacks = new WeakSet<object>();

/** Calls a `locals` that takes a callback. What it returns wins over what it, or its parent, passes to the callback. */
function withCallback(method: Method, self: unknown, req: unknown, res: unknown): unknown {
  let passed: Locals | undefined;
  let finish = (_error: Error | null, _locals?: Locals): void => undefined;
  const called = new Promise<Locals>((resolve, reject) => {
    finish = (error, locals) => (error ? reject(error) : resolve((passed = locals ?? {})));
  });
  // The method may also return or throw, and then nobody waits for the callback.
  called.catch(() => undefined);
  ownCallbacks.add(finish);
  const returned = method.call(self, req, res, finish);
  if (isPromise(returned)) return Promise.resolve(withAdditions(returned)).then((locals) => locals ?? called);
  return returned ?? passed ?? called;
}

/** `locals` may return its object, promise it, or pass it to a callback. Each style can build on the others. */
const guardLocals = (method: Method): Method =>
  function (req, res, callback) {
    const result = withAdditions(method.length < 3 ? method.call(this, req, res) : withCallback(method, this, req, res));
    if (typeof callback !== 'function') return watched(result, req);
    const done = callback as Method;
    const afterwards = isPromise(result) ? result.then((locals) => done(null, locals), done) : done(null, result);
    return watched(ownCallbacks.has(callback) ? result : afterwards, req);
  };

/** Guards each class from `Class` down to, and including, `Base`. */
export function guard(Class: ControllerClass, Base: ControllerClass): ControllerClass {
  let prototype = Class.prototype as unknown as Record<string, Method> | null;
  while (prototype && !guarded.has(prototype)) {
    const isBase = prototype === (Base.prototype as unknown);
    guarded.add(prototype);
    for (const name of [...HOOKS, 'locals']) {
      const method = isBase || Object.hasOwn(prototype, name) ? prototype[name] : undefined;
      if (typeof method !== 'function') continue;
      Object.defineProperty(prototype, name, { value: (name === 'locals' ? guardLocals : guardHook)(method), writable: true, configurable: true });
    }
    prototype = isBase ? null : (Object.getPrototypeOf(prototype) as typeof prototype);
  }
  return Class;
}

const sharedClasses = new WeakSet<object>();

/** For a behaviour of ours that every step has, and that keeps nothing between them. With one class for all, V8 can optimise its methods. */
export function sharingClasses(behaviour: Behaviour): Behaviour {
  const made = new WeakMap<ControllerClass, ReturnType<Behaviour>>();
  return (Base) => {
    const Extended = made.get(Base) ?? behaviour(Base);
    made.set(Base, Extended);
    if (Extended !== Base) sharedClasses.add(Extended);
    return Extended;
  };
}

/** The class is part of every step's controller, and so none of the service's own code. */
export const isSharedClass = (Class: object): boolean => sharedClasses.has(Class);

/** The behaviour that made each class. */
const madeBy = new WeakMap<object, Behaviour>();

/** It looks at every ancestor, since one behaviour may apply another, as `submit` does `complete`. */
const has = (Class: object | null, behaviour: Behaviour): boolean =>
  Class !== null && (madeBy.get(Class) === behaviour || has(Object.getPrototypeOf(Class) as object | null, behaviour));

/** Applies behaviours in order, so the last is outermost. One that is listed twice is applied once. */
export function compose(Start: ControllerClass, behaviours: readonly Behaviour[]): ControllerClass {
  return behaviours.reduce((Class, behaviour) => {
    if (has(Class, behaviour)) return Class;
    const Extended: unknown = behaviour(Class);
    if (Extended === Class) return Class;
    if (typeof Extended !== 'function' || !(Extended.prototype instanceof Class)) {
      throw new TypeError(`the behaviour ${behaviour.name || '(unnamed)'} did not return a class that extends the one it was given`);
    }
    madeBy.set(Extended, behaviour);
    return Extended as ControllerClass;
  }, Start);
}
