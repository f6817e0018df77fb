import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathOf } from '../services/form.js';
import { background, freePort } from './commands.js';
import { User } from './user.js';

const PROBE = join(import.meta.dirname, 'probe.cjs');

/** Starts a contender with a definition of `pages` pages, and resolves once it has served the first. */
export async function startServer({ options, redis, ...context }, contender, pages) {
  const { cwd, entry } = contender.prepare(context, pages);
  const port = await freePort();
  // Nothing is inherited, since a stray LOG_LEVEL or REDIS_URL would change what is measured.
  const env = { NODE_ENV: 'production', HOST: '127.0.0.1', PORT: port, REDIS_PORT: redis.port, REDIS_DB: contender.db, SESSION_SECRET: 'a-benchmark-secret-of-32-bytes..', PAGES: pages };
  const errorFile = join(context.scratch, `errors-${port}.log`);
  const errors = openSync(errorFile, 'w');
  const began = performance.now();
  const child = background(process.execPath, ['--require', PROBE, entry], { cwd, env, stdio: ['ignore', 'ignore', errors, 'ipc'] });
  closeSync(errors);

  const exited = once(child, 'exit');
  const died = exited.then(([code, signal]) => {
    throw new Error(`it stopped (${signal ?? code}): ${/^(\w*Error\b|FATAL).*/m.exec(readFileSync(errorFile, 'utf8'))?.[0].slice(0, 200) ?? 'no message'}`);
  });
  died.catch(() => {});
  const isAlive = () => child.exitCode === null && child.signalCode === null;

  const ask = async (message) => {
    child.send(message, () => {});
    return (await Promise.race([once(child, 'message'), died]))[0];
  };

  async function stop() {
    child.kill('SIGKILL');
    await exited;
  }

  /** Runs `work`, and gives the server's `cpuMs` and the `seconds` that it took, and its `peakMb` so far. `label` names the profile. */
  async function measure(label, work) {
    if (options.profile) mkdirSync(options.profile, { recursive: true });
    const profile = options.profile && join(options.profile, `${label}.cpuprofile`);
    await ask({ command: 'begin', profile });
    const from = performance.now();
    const outcome = await work().catch(async (error) => {
      // A crash shows first as a reset connection, and its own message says more.
      await Promise.race([died, sleep(200)]);
      throw error;
    });
    const seconds = (performance.now() - from) / 1000;
    return { ...outcome, ...(await ask({ command: 'end', profile })), seconds };
  }

  async function firstPage() {
    while (isAlive()) {
      const user = new User(port);
      try {
        return await user.arrive(pathOf(1));
      } catch (error) {
        if (error.code !== 'ECONNREFUSED') throw error;
        await sleep(5);
      } finally {
        user.leave();
      }
    }
    return died;
  }

  const late = sleep(options.budget * 1000, undefined, { ref: false }).then(() => Promise.reject(new Error(`it did not start within ${options.budget} s`)));
  try {
    await Promise.race([firstPage(), died, late]);
  } catch (error) {
    await stop();
    throw error;
  }
  return { port, startMs: performance.now() - began, measure, stop };
}

/** Gives `work` a `start(contender, pages)`, and stops whatever it started. */
export async function withServers(context, work) {
  const started = [];
  try {
    return await work(async (contender, pages) => {
      started.push(await startServer(context, contender, pages));
      return started.at(-1);
    });
  } finally {
    await Promise.all(started.map((server) => server.stop()));
  }
}
