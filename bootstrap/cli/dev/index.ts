import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { watchTree } from '../../config/watch-tree.ts';
import { CommandError, type Command } from '../command.ts';
import { findEntry, projectFolder } from '../find-entry.ts';
import { createFront } from './front.ts';
import { Runner } from './runner.ts';

const SETTLE_MS = 100;
const WATCHED = /(\.([cm]?[jt]s|json|ya?ml|html|md|mustache|css)|^\.env)$/i;
const skips = (path: string) => path !== '.env' && /(^|\/)(\.[^/]+|node_modules|walk-report|coverage)$/.test(path);

export const command: Command = {
  usage: '[entry]',
  details: 'Your session outlasts each reload. A panel under each page shows the path, the answers and why each fork went as it did.',
  maxArgs: 1,
  flags: {
    port: { short: 'p', value: 'number', description: "The port, in place of the service's own or PORT" },
    host: { value: 'address', description: 'The address to listen on: 127.0.0.1 unless set' },
  },
  async run({ args, option }) {
    if (process.env.NODE_ENV === 'production') throw new CommandError('dev is not for production. Use `waymark start`');
    const entry = findEntry(args[0]);
    const sessions = mkdtempSync(join(tmpdir(), 'waymark-dev-'));
    const runner = new Runner(entry, sessions);
    process.on('exit', () => (runner.kill(), rmSync(sessions, { recursive: true, force: true })));
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(0));

    let timer: NodeJS.Timeout | undefined;
    watchTree(projectFolder(entry), skips, (path) => {
      if (!WATCHED.test(path)) return;
      clearTimeout(timer);
      timer = setTimeout(() => (console.log(`${path} has changed`), runner.restart()), SETTLE_MS);
    });

    const [port, host] = [Number(option('port') ?? (await runner.current()).wantedPort ?? (process.env.PORT || 8080)), option('host') ?? '127.0.0.1'];
    const front = createFront(runner);
    await Promise.resolve().then(() => once(front.listen(port, host), 'listening')).catch((cause: Error) => {
      throw new CommandError(`cannot listen on ${host}:${port}: ${cause.message}. Choose another with --port`, { cause });
    });
    console.log(`Listening at http://${host}:${(front.address() as AddressInfo).port} and watching for changes`);
    return new Promise(() => undefined);
  },
};
