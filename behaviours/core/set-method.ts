/**
 * Puts a function on a request or response. V8 takes `res.end = () => {}` for a lasting method and makes it in the old generation,
 * from where it keeps the whole request alive until a full garbage collection.
 */
export function setMethod<Target extends object>(target: Target, name: keyof Target, method: (...args: never[]) => unknown): void {
  target[name] = method as Target[keyof Target];
}
