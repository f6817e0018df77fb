import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));
const FROM_SOURCE = ['--import', new URL('../../node_modules/tsx/dist/loader.mjs', import.meta.url).href, `${REPOSITORY}bootstrap/cli/bin.ts`];

/** Starts `waymark`, from the source, for one test. `printed(pattern)` waits for more output that matches. */
export function startWaymark(args, { cwd = REPOSITORY, env = {} } = {}) {
  const { NODE_ENV: _, ...inherited } = process.env;
  const child = spawn(process.execPath, [...FROM_SOURCE, ...args], {
    cwd,
    env: { ...inherited, NO_COLOR: '1', TSX_TSCONFIG_PATH: `${REPOSITORY}tsconfig.json`, ...env },
  });
  const output = { stdout: '', stderr: '' };
  let unread = '';
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
      unread += text;
      child.emit('output');
    });
  }
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  onTestFinished(() => (child.kill(), ended.then(() => undefined)));

  async function printed(pattern) {
    while (!pattern.test(unread)) {
      if (await Promise.race([once(child, 'output').then(() => false), ended])) throw new Error(`It ended without ${pattern}:\n${unread}`);
    }
    const match = pattern.exec(unread);
    unread = unread.slice(match.index + match[0].length);
    return match;
  }
  return { child, ended, printed };
}

/** Runs `waymark` to its end, and gives `{ code, stdout, stderr }`. */
export const waymark = (args, settings) => startWaymark(args, settings).ended;
