import type { Response } from 'express';
import { isPromise } from '../../components/validators/validate.ts';
import type { FormRequest, Hook, Next } from './types.ts';

export type ErrorHook = (error: unknown, req: FormRequest, res: Response, next: Next) => unknown;

/** `next()` takes anything falsy for success, so a falsy rejection needs an error of its own. */
export const asFailure = (reason: unknown): unknown => reason || new Error('A hook threw or rejected with no error');

export function attempt(work: () => unknown, fail: Next): void {
  try {
    const result = work();
    if (isPromise(result)) result.then(undefined, (reason) => fail(asFailure(reason)));
  } catch (reason) {
    fail(asFailure(reason));
  }
}

/** Runs hooks in turn, as Express would, without building a router. Those with four parameters handle errors. */
export function run(hooks: readonly (Hook | ErrorHook)[], self: unknown, req: FormRequest, res: Response, done: Next, failure?: unknown): void {
  const from = (start: number, error?: unknown): void => {
    let index = start;
    while (index < hooks.length && (hooks[index]?.length === 4) !== Boolean(error)) index++;
    const hook = hooks[index];
    if (!hook) return done(error);
    let called = false;
    const next: Next = (passed) => {
      // A second success would run the rest again, and so save or submit twice.
      if (called && !passed) return;
      called = true;
      from(index + 1, passed);
    };
    attempt(() => (error ? (hook as ErrorHook).call(self, error, req, res, next) : (hook as Hook).call(self, req, res, next)), next);
  };
  from(0, failure);
}
