import type { ModelCallback } from './types.ts';

/**
 * Calls a method that a subclass may have written in either style: hmpo's answers through
 * a callback, and HOF's returns a value or a promise. Whichever answer comes first counts.
 */
export function answerOf<Arguments extends unknown[]>(
  owner: object,
  method: (...values: [...Arguments, ModelCallback]) => unknown,
  ...values: Arguments
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- parseError() may give any value
    const callback: ModelCallback = (error, data) => (error ? reject(error) : resolve(data));
    const returned = method.call(owner, ...values, callback);
    const takesCallback = method.length > values.length;
    Promise.resolve(returned).then((value) => {
      if (value !== undefined || !takesCallback) resolve(value);
    }, reject);
  });
}

/** With a callback the promise never rejects, as nobody is waiting to catch it. */
export function deliver<T>(work: () => Promise<T>, callback?: ModelCallback<T>): Promise<T | undefined> {
  if (typeof callback !== 'function') return work();
  const elapsed = stopwatch();
  return work().then(
    (data) => void callback(null, data, elapsed()),
    (error: unknown) => void callback(error, (error as { body?: T } | undefined)?.body, elapsed()),
  );
}

export function stopwatch(): () => number {
  const start = performance.now();
  return () => Number((performance.now() - start).toFixed(3));
}
