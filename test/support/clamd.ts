import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { freePort } from './ports.ts';
import { ROOT } from './processes.ts';
import { project } from './service.ts';

/** The one thing that the test scanner takes for a virus. */
export const MARKER = 'a harmless marker for the scanner';

const UNPACKED = join(ROOT, 'node_modules/.cache/clamd');

/** Starts a real clamd on loopback for one test. `settings` are lines of clamd.conf. */
export async function startClamd(...settings) {
  const port = await freePort();
  const folder = project({ 'db/test.ndb': `Test.Marker:0:*:${Buffer.from(MARKER).toString('hex')}\n` });
  const lines = ['Foreground yes', `DatabaseDirectory ${folder}/db`, `TemporaryDirectory ${folder}`, 'TCPAddr 127.0.0.1', `TCPSocket ${port}`, ...settings];
  writeFileSync(join(folder, 'clamd.conf'), lines.join('\n'));
  const libraries = existsSync(`${UNPACKED}/usr/lib`) ? readdirSync(`${UNPACKED}/usr/lib`).map((name) => `${UNPACKED}/usr/lib/${name}`) : [];
  const env = { PATH: `${UNPACKED}/usr/sbin:${process.env.PATH}:/usr/sbin`, LD_LIBRARY_PATH: libraries.join(':') };
  const child = spawn('clamd', ['-c', join(folder, 'clamd.conf')], { env, stdio: 'ignore' });
  await once(child, 'spawn').catch((cause) => Promise.reject(new Error('Cannot run clamd: use `npm run test:all`', { cause })));
  const exited = once(child, 'exit');
  const stop = async () => void (child.kill('SIGKILL'), await exited);
  onTestFinished(stop);
  const answers = () => once(connect(port, '127.0.0.1').end('zPING\0'), 'data').catch(() => false);
  await vi.waitUntil(answers, { timeout: 40_000, interval: 100 });
  return { scanner: { host: '127.0.0.1', port }, stop, freeze: () => child.kill('SIGSTOP') };
}
