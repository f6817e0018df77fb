import { isObjectPrototype } from '../../models/remote/plain-object.ts';

const OWN = Symbol('own copy');

type Container = Record<string | symbol, unknown>;

export function isPlain(value: unknown): value is Container {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  // Array.prototype is itself an array, in any realm, and a subclass's prototype is not.
  return prototype === null || isObjectPrototype(prototype) || Array.isArray(prototype);
}

/**
 * A deep copy that is made only as far as it is read. Plain objects and arrays are copied;
 * functions and class instances are shared.
 */
export function lazyCopy<T extends object>(original: T): T {
  const source = original as Container;
  const own = (Array.isArray(source) ? source.slice() : { ...peek(source) }) as Container;
  const read = (key: string | symbol) => {
    const value = own[key];
    return value === source[key] && isPlain(value) && Object.hasOwn(own, key) ? (own[key] = lazyCopy(value)) : value;
  };
  return new Proxy(own, {
    get: (_, key) => (key === OWN ? own : read(key)),
    getOwnPropertyDescriptor(_, key) {
      read(key);
      return Reflect.getOwnPropertyDescriptor(own, key);
    },
  }) as T;
}

/** A lazy copy's present contents without copying more. Whatever is under them may be shared: only read it. */
export const peek = <T extends object>(copy: T): T => ((copy as Container)[OWN] as T | undefined) ?? copy;

/** A shallow copy that is made only if it is changed. */
export function copyOnWrite<T extends object>(original: T): T {
  let held = original;
  const own = () => (held === original ? (held = { ...original }) : held);
  return new Proxy({} as T, {
    get: (_, key): unknown => (key === OWN ? held : Reflect.get(held, key)),
    has: (_, key) => key in held,
    ownKeys: () => Reflect.ownKeys(held),
    getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(held, key),
    set: (_, key, value) => Reflect.set(own(), key, value),
    defineProperty: (_, key, descriptor) => Reflect.defineProperty(own(), key, { ...descriptor, configurable: true }),
    deleteProperty: (_, key) => Reflect.deleteProperty(own(), key),
  });
}

/** An eager version of the same copy. */
export function deepCopy<T>(value: T, seen = new Map<unknown, unknown>()): T {
  if (!isPlain(value)) return value;
  if (seen.has(value)) return seen.get(value) as T;
  const copy = (Array.isArray(value) ? [] : {}) as Container;
  seen.set(value, copy);
  for (const [key, item] of Object.entries(value)) copy[key] = deepCopy(item, seen);
  return copy as T;
}
