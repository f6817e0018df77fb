import { dirname, resolve } from 'node:path';
import { submit } from '../../../behaviours/submit/index.ts';
import type { StepDefinition } from '../../../behaviours/core/types.ts';
import { toList } from '../../../components/field.ts';
import type { Options, RouteDefinition } from '../../config/options.ts';
import { Problems } from '../problems.ts';
import { toData, type Node } from './nodes.ts';
import { parseFile } from './parse.ts';

export const isDefinitionFile = (path: string): boolean => /\.(ya?ml|json)$/i.test(path);

/** The options of a service that is only this file. */
export function optionsFromDefinition(path: string): Options {
  const problems = new Problems();
  const node = parseFile(resolve(path), problems);
  problems.settle();
  const { title, ...route } = toData(node as Node) as RouteDefinition & { title?: string };
  for (const step of Object.values<StepDefinition>(route.steps ?? {})) step.behaviours = toList(step.behaviours).map((name) => (name === 'submit' ? submit() : name));
  return { root: dirname(resolve(path)), appName: title, routes: [route] };
}
