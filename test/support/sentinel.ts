import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createClient } from 'redis';
import { onTestFinished, vi } from 'vitest';
import { freePort } from './ports.ts';
import { startRedis } from './redis.ts';
import { project } from './service.ts';

/** A master, its replica and one Sentinel, for one test. It resolves once the Sentinel could fail over. */
export async function startSentinel(password) {
  const shared = () => ['--requirepass', password, '--masterauth', password, '--repl-diskless-sync-delay', '0', '--dir', project()];
  const master = await startRedis(...shared());
  const replica = await startRedis(...shared(), '--replicaof', master.host, String(master.port));
  const port = await freePort();
  const rules = [`monitor forms ${master.host} ${master.port} 1`, `auth-pass forms ${password}`, 'down-after-milliseconds forms 1000', 'failover-timeout forms 5000'];
  const folder = project({ 'sentinel.conf': ['bind 127.0.0.1', `port ${port}`, ...rules.map((rule) => `sentinel ${rule}`)].join('\n') });
  const child = spawn('redis-server', [join(folder, 'sentinel.conf'), '--sentinel'], { cwd: folder, stdio: 'ignore' });
  onTestFinished(async () => void (child.kill('SIGKILL'), await master.stop(), await replica.stop()));

  const client = createClient({ url: `redis://127.0.0.1:${port}`, RESP: 2 }).on('error', () => undefined);
  await client.connect();
  await vi.waitUntil(async () => (await client.sendCommand(['SENTINEL', 'REPLICAS', 'forms'])).join().includes('master-link-status,ok'), { timeout: 60_000, interval: 200 });
  client.destroy();
  // The link is up as much as a second before the master sends anything down it.
  const writer = await createClient({ url: master.url, password }).connect();
  await writer.set('linked', '1');
  await writer.wait(1, 30_000);
  writer.destroy();
  return { master, sentinel: { name: 'forms', nodes: [{ host: '127.0.0.1', port }] } };
}
