import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Options, RouteDefinition } from '../../config/options.ts';
import { compileRoute, type DefinitionSettings } from '../compile/route.ts';
import { Problems } from '../problems.ts';
import { stemOf } from './gather.ts';
import { parseFile } from './parse.ts';

export { isDefinitionFile } from './parse.ts';

/** Reads a YAML or JSON file, and those that it names, as a route. It throws a `DefinitionError` with every fault. */
export function loadDefinition(path: string | URL, { registry, env = process.env }: DefinitionSettings = {}): RouteDefinition {
  const file = resolve(path instanceof URL ? fileURLToPath(path) : path);
  const problems = new Problems();
  return compileRoute(parseFile(file, problems), stemOf(file), dirname(file), { registry, env }, problems);
}

/** The options of a service that is only this file. The folders beside it are the route's, so the project has none. */
export function optionsFromDefinition(path: string): Options {
  return { root: dirname(resolve(path)), views: false, translations: false, fields: false, routes: [loadDefinition(path)] };
}
