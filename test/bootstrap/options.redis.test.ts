import { createClient } from 'redis';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { FROM_SOURCE, startNode } from '../support/processes.ts';
import { startRedis } from '../support/redis.ts';
import { project, serve } from '../support/service.ts';

const routes = [{ steps: { '/one': { fields: ['a'] } } }];
afterEach(() => void vi.unstubAllEnvs());

async function ownRedis() {
  const redis = await startRedis();
  onTestFinished(() => redis.stop());
  return redis;
}

test.each([
  ['redis.host and redis.port', ({ host, port }) => ({ redis: { host, port: String(port) } })],
  ['a URL', ({ url }) => ({ redis: url })],
  ['REDIS_HOST and REDIS_PORT', ({ host, port }) => void vi.stubEnv('REDIS_HOST', host).stubEnv('REDIS_PORT', String(port))],
])('with %s, answers are encrypted in Redis and outlive the service', async (_, settings) => {
  const redis = await ownRedis();
  const options = { routes, session: { ttl: 600 }, ...settings(redis) };
  const first = await serve(options);
  await first.user.complete('/one', { a: 'Penhaligon' });
  await first.service.stop();
  const second = await serve(options);
  expect((await first.user.tab(second.origin).open('/one')).values).toEqual({ a: 'Penhaligon' });

  const client = await createClient({ url: redis.url }).connect();
  onTestFinished(() => client.destroy());
  const [key] = await client.keys('sess:*');
  expect(await client.get(key)).not.toContain('Penhaligon');
  expect(await client.ttl(key)).toSatisfy((seconds) => seconds > 500 && seconds <= 600);
});

test('stop closes the connection, so that the process ends by itself', async () => {
  const { url } = await ownRedis();
  const index = `import bootstrap from 'waymark-forms';
    const service = await bootstrap({ routes: [{ steps: { '/one': {} } }], redis: '${url}' }).start();
    const { status } = await fetch('http://127.0.0.1:' + service.server.address().port + '/one');
    await service.stop();
    process.exitCode = status === 200 ? 0 : 1;`;
  const { exited } = await startNode([...FROM_SOURCE, 'index.mjs'], { cwd: project({ 'index.mjs': index }) });
  expect(await exited).toBe(0);
});
