import type { Response } from 'express';
import { run } from '../../../behaviours/core/run.ts';
import type { FormRequest, Hook, Next, Stage } from '../../../behaviours/core/types.ts';
import { fieldsOf } from './mode.ts';

/** Middleware that runs the page's fields' hooks of one name, such as `pre-process`. */
export const fieldHooks =
  (name: `${'pre' | 'post'}-${Stage}`): Hook =>
  (req, res, next) => {
    const hooks = Object.values(fieldsOf(req)).flatMap((field) => field?.hooks?.[name] ?? []);
    run(hooks, undefined, req, res, next);
  };

/** Runs one stage between its hooks. The later hooks are found once it ends, since it may add fields. */
export function withHooks(
  stage: Stage,
  req: FormRequest,
  res: Response,
  next: Next,
  work: (done: Next) => unknown,
): void {
  const hooks: Hook[] = [fieldHooks(`pre-${stage}`), (_req, _res, done) => work(done), fieldHooks(`post-${stage}`)];
  run(hooks, undefined, req, res, (error) => (error ? next(error) : next()));
}
