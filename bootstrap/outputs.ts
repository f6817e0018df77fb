import type { Submits } from '../behaviours/submit/index.ts';
import { formats } from '../models/outputs/formats.ts';
import type { Output } from '../models/outputs/output.ts';
import type { Config } from './config/index.ts';
import type { Problems } from './definitions/problems.ts';
import type { Site } from './definitions/site.ts';

/** The outputs of each step that has `submit`, by route and step. */
export type OutputsByStep = Map<string, Submits['outputs']>;

const print: Output = { name: 'print', deliver: (submission) => console.log(formats.text(submission)) };

export function findOutputs({ routes }: Site, { isProduction }: Config, problems: Problems): OutputsByStep {
  const found: OutputsByStep = new Map();
  for (const controller of routes.flatMap((route) => route.controllers)) {
    const { name, route, returnsToReceipt, next, forks } = controller.options;
    const { outputs } = controller as Partial<Submits>;
    if (!outputs || !returnsToReceipt) continue;
    const where = `route '${name}', step '${route}'`;
    if (!outputs.size && isProduction) problems.error(where, '`submit` has no outputs, so nobody would get the answers');
    if (!next && !forks?.length) problems.error(where, '`submit` needs a `next`, which is the confirmation page');
    if (!outputs.size) outputs.set(print.name, print);
    found.set(`${name} ${route}`, outputs);
  }
  return found;
}
