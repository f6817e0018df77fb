import { extname, resolve } from 'node:path';
import { parseEnv } from 'node:util';
import { toList } from '../../../components/field.ts';
import { isFile, readText } from '../../config/files.ts';
import { watchTree } from '../../config/watch-tree.ts';
import { DevServer } from './dev-server.ts';
import { matches } from './globs.ts';
import type { BuildOptions, BuildSettings } from './settings.ts';
import { runTasks, TASK_NAMES } from './tasks.ts';

const SETTLE_MS = 150;
const COMPILED_TRANSLATION = /(^|\/)translations\/(?!src(\/|$))[^/]+(\/default\.json)?$/;

function environment({ env }: BuildOptions, root: string): NodeJS.ProcessEnv {
  const file = resolve(root, typeof env === 'string' ? env : '.env');
  if (env && !isFile(file)) throw new Error(`There is no env file at ${file}. Create it, or leave out --env`);
  if (!env && isFile(file)) console.log(`${file} is not loaded. To load it, add --env`);
  return { ...process.env, ...(env && parseEnv(readText(file))) };
}

/** Builds, starts the server, and then does each again when a file that it depends on changes. */
export async function watch(settings: BuildSettings, options: BuildOptions): Promise<void> {
  const { root } = settings;
  const server = new DevServer(settings.server.cmd, root, environment(options, root));
  const ignored = toList(settings.watch.ignore);
  const skips = (path: string) =>
    (!options['watch-node-modules'] && /(^|\/)node_modules$/.test(path)) ||
    (!options['watch-dotfiles'] && /(^|\/)\.[^/]+$/.test(path)) ||
    COMPILED_TRANSLATION.test(path) ||
    ignored.some((pattern) => matches(path, pattern));

  // One thing at a time, and a mistake in a file waits for the next change rather than ending the watch.
  let queue = Promise.resolve();
  const enqueue = (work: () => Promise<unknown>) => {
    queue = queue.then(work).then(() => undefined, (error: Error) => console.error(error.message));
  };
  const quit = () => enqueue(() => server.stop().then(() => process.exit()));

  const rebuild = async (files: readonly string[]) => {
    if (options.verbose) for (const file of files) console.log(`Changed: ${file}`);
    if (files.includes('hof.settings.json')) console.log('hof.settings.json has changed. If its `build` has, start hof-build again');
    const tasks = TASK_NAMES.flatMap((name) => {
      const task = settings[name];
      const isDue = task && files.some((file) => toList(task.match ?? task.src).some((pattern) => matches(file, pattern)));
      return isDue ? [{ name, restarts: task.restart !== false }] : [];
    });
    await runTasks(tasks.map(({ name }) => name), settings);
    if (!tasks.some((task) => task.restarts) && !files.some((file) => settings.server.extensions.includes(extname(file)))) return;
    console.log('Restarting the server');
    await server.restart();
  };

  await runTasks(TASK_NAMES, settings);
  const pending = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  watchTree(root, skips, (path) => {
    pending.add(path);
    clearTimeout(timer);
    timer = setTimeout(() => {
      const files = [...pending];
      pending.clear();
      enqueue(() => rebuild(files));
    }, SETTLE_MS);
  });
  process.stdin.on('data', (typed) => String(typed).trim().toLowerCase() === settings.watch.restart && enqueue(() => server.restart()));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, quit);
  console.log(`Watching for changes. Type ${settings.watch.restart} to restart the server`);
  await server.restart();
}
