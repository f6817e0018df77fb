import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { createJiti } from 'jiti';
import { isFile } from '../config/files.ts';
import type { Options, RouteDefinition } from '../config/options.ts';
import { isDefinitionFile, optionsFromDefinition } from '../definitions/files/entry.ts';
import { DefinitionError } from '../definitions/problems.ts';
import bootstrap from '../index.ts';
import { takeover, type Takeover } from '../takeover.ts';
import { CommandError } from './command.ts';
import { findEntry, projectFolder } from './find-entry.ts';

/** How long an entry may spend on other things, such as fetching its secrets, before it calls `bootstrap()`. */
const PATIENCE_MS = 20_000;

/** An entry may export its options or a route, and leave the call to us. */
function exportedOptions(exported: unknown): Options | undefined {
  const candidates = [exported, ...Object.values<unknown>({ ...(exported as object) })] as Partial<Options & RouteDefinition>[];
  const options = candidates.find((candidate) => Array.isArray(candidate?.routes));
  const route = candidates.find((candidate) => typeof candidate?.steps === 'object');
  return (options as Options | undefined) ?? (route && { routes: [route] });
}

/** Resolves when the process has nothing left to do, or has been given long enough. */
const idle = () =>
  new Promise<void>((resolve) => {
    process.once('beforeExit', () => resolve());
    setTimeout(resolve, PATIENCE_MS).unref();
  });

/** Loads TypeScript too, and gives the module this copy of Waymark. */
function importModule(file: string): Promise<unknown> {
  return createJiti(file, { interopDefault: false, virtualModules: { 'waymark-forms': bootstrap } }).import(file);
}

/** Runs the entry from its project's folder, with that folder's `.env`, until it has called `bootstrap()`. */
export async function runEntry(given: string | undefined, onBootstrap: Takeover): Promise<void> {
  const file = findEntry(given);
  if (projectFolder(file) !== process.cwd()) process.chdir(projectFolder(file));
  if (isFile('.env')) process.loadEnvFile(join(process.cwd(), '.env'));

  let isCalled = false;
  const called = new Promise<void>((resolve) => {
    takeover.current = (options, create) => {
      isCalled = true;
      resolve();
      return onBootstrap(options, create);
    };
  });
  const exported = isDefinitionFile(file) ? optionsFromDefinition(file) : await importModule(file).catch((cause: unknown) => {
    if (cause instanceof DefinitionError) throw cause;
    const stack = ((cause as Error | undefined)?.stack ?? String(cause)).replace(/\n +at .*(node:internal|[/\\]jiti[/\\]).*/g, '');
    throw new CommandError(`${file} failed as it was loaded.\n${stack}`, { cause });
  });
  const options = isCalled ? undefined : exportedOptions(exported);
  if (options) bootstrap(options);
  await Promise.race([called, idle()]);
  if (!isCalled) throw new CommandError(`${file} neither calls bootstrap() nor exports options or a route. If it has a Waymark of its own, run that one's command, with npx`);
  // Whatever the entry does straight after the call, such as adding middleware, gets its turn.
  await setImmediate();
}
