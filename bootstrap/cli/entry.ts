import { Server } from 'node:net';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import express from 'express';
import { createJiti } from 'jiti';
import { isFile } from '../config/files.ts';
import type { Options, RouteDefinition, UseArguments } from '../config/options.ts';
import { DefinitionError } from '../definitions/problems.ts';
import bootstrap from '../index.ts';
import type { Service } from '../service.ts';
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
export function importModule(file: string): Promise<unknown> {
  return createJiti(file, { interopDefault: false, virtualModules: { 'waymark-forms': bootstrap } }).import(file);
}

/** Runs the entry from its project's folder, with that folder's `.env`, until it has called `bootstrap()`. */
export async function runEntry(given: string | undefined, onBootstrap: Takeover): Promise<void> {
  const file = findEntry(given);
  process.chdir(projectFolder(file));
  if (isFile('.env')) process.loadEnvFile(join(process.cwd(), '.env'));

  let isCalled = false;
  const called = new Promise<void>((resolve) => {
    takeover.current = (options, create) => {
      isCalled = true;
      resolve();
      return onBootstrap(options, create);
    };
  });
  const exported = await importModule(file).catch((cause: unknown) => {
    if (cause instanceof DefinitionError) throw cause;
    throw new CommandError(`${file} failed as it was loaded.\n${(cause as Error | undefined)?.stack ?? String(cause)}`, { cause });
  });
  const options = isCalled ? undefined : exportedOptions(exported);
  if (options) bootstrap(options);
  await Promise.race([called, idle()]);
  if (!isCalled) throw new CommandError(`${file} neither calls bootstrap() nor exports options or a route`);
  // Whatever the entry does straight after the call, such as adding middleware, gets its turn.
  await setImmediate();
}

/** An entry may mount the service in a server of its own. That is kept from listening too. */
async function withNoPort(work: () => Promise<void>): Promise<void> {
  const { listen } = Server.prototype;
  Server.prototype.listen = function (this: Server) {
    return this;
  };
  try {
    await work();
  } finally {
    Server.prototype.listen = listen;
  }
}

function standIn(): Service {
  const done = () => Promise.resolve(service);
  const service = { app: express(), server: null, warnings: [], start: done, stop: done, use: () => service } as unknown as Service;
  return service;
}

/** The options that an entry gives to `bootstrap()`. No service is built, so no port and no store is opened. */
export async function loadOptions(given: string | undefined): Promise<Options> {
  const calls: Options[] = [];
  await withNoPort(() => runEntry(given, (options) => (calls.push(options), standIn())));
  return calls[0] as Options;
}

/** The service that an entry builds, from options that `adjust` has changed. It is not started, whatever the entry does. */
export async function loadService(given: string | undefined, adjust: (options: Options) => Options): Promise<Service> {
  let service: Service | undefined;
  const build: Takeover = (options, create) => {
    if (service) return standIn();
    const built = (service = create({ ...adjust(options), start: false }));
    const held: Service = { ...built, start: () => Promise.resolve(held), use: (...middleware: unknown[]) => (built.use(...(middleware as UseArguments)), held) };
    return held;
  };
  await withNoPort(() => runEntry(given, build));
  return service as Service;
}
