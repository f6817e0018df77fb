import { join } from 'node:path';
import type * as Jiti from 'jiti';
import type { FieldDefinitions } from '../../behaviours/core/types.ts';
import { isFile, readText } from '../config/files.ts';
import { requireHere } from '../config/package.ts';

const ENDINGS = ['.js', '.cjs', '.mjs', '.ts', '.cts', '.mts', '.json'];

export const findModule = (path: string): string | undefined =>
  [path, ...[path, join(path, 'index')].flatMap((stem) => ENDINGS.map((ending) => stem + ending))].find(isFile);

/** Node's own loader goes first, so that a module is the same one that the rest of the service has. */
function load(file: string, framework: object): unknown {
  if (file.endsWith('.json')) return JSON.parse(readText(file));
  if (!/\.[cm]?ts$/.test(file)) {
    try {
      return requireHere(file);
    } catch (error) {
      if (!/MODULE_NOT_FOUND|ERR_REQUIRE_(CYCLE_MODULE|ESM)|ERR_UNKNOWN_FILE_EXTENSION/.test(String((error as NodeJS.ErrnoException).code))) throw error;
    }
  }
  const { createJiti } = requireHere('jiti') as typeof Jiti;
  // Only jiti's synchronous call will do, since `bootstrap()` is synchronous.
  const loader: (id: string) => unknown = createJiti(file, { interopDefault: false, fsCache: false, virtualModules: { 'waymark-forms': framework } });
  return loader(file);
}

/** The definitions that a module exports: by default, as `fields`, or as `module.exports`. */
export function loadFields(file: string, framework: object): FieldDefinitions {
  const exported = load(file, framework) as Record<string | symbol, unknown> | null;
  const isModule = exported?.__esModule || exported?.[Symbol.toStringTag] === 'Module';
  const fields = isModule ? (exported?.default ?? exported?.fields ?? { ...exported }) : exported;
  if (typeof fields !== 'object' || fields === null) throw new Error(`${file} does not export an object of fields`);
  return fields as FieldDefinitions;
}
