import type { Response } from 'express';
import { peek } from './lazy-copy.ts';
import { run } from './run.ts';
import type { FieldDefinitions, FormRequest, Hook, Next, Stage } from './types.ts';
import { visitOf } from './visit.ts';

/** The page's fields as behaviours have left them, without copying them. Only read the result. */
export const pageFields = (req: FormRequest): FieldDefinitions => peek(peek(req.form.options).fields);

/** Runs one stage of the lifecycle between the fields' `pre-` and `post-` hooks for it. */
export function staged(stage: Stage, req: FormRequest, res: Response, next: Next | undefined, work: (done: Next) => unknown): void {
  const hooks: Hook[] = [(_req, _res, done) => work(done)];
  let first = 0;
  for (const field of Object.values(pageFields(req))) {
    const own = field.hooks;
    if (!own) continue;
    const [before, after] = [own[`pre-${stage}`], own[`post-${stage}`]];
    for (const hook of [before ?? []].flat()) hooks.splice(first++, 0, hook);
    hooks.push(...[after ?? []].flat());
  }
  run(hooks, undefined, req, res, next ?? visitOf(req).fail);
}
