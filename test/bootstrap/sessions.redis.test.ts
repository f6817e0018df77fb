import { join } from 'node:path';
import { inspect } from 'node:util';
import { createClient } from 'redis';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startRedis } from '../support/redis.ts';
import { project, serve } from '../support/service.ts';

const routes = [{ steps: { '/one': { fields: ['a'], next: '/two' }, '/two': {} } }];

async function withRedis(options, ...serverArguments) {
  const redis = await startRedis(...serverArguments);
  onTestFinished(() => redis.stop());
  const settings = { routes, ...options, redis: { host: redis.host, port: redis.port, ...options?.redis } };
  return { redis, settings, ...(await serve(settings)) };
}

async function clientOf({ url }) {
  const client = await createClient({ url }).connect();
  onTestFinished(() => client.destroy());
  return client;
}

const readiness = async (user) => (await user.send('/healthz/readiness')).status;

test('production shares a journey between instances, through a Redis with a password', async () => {
  const options = { env: 'production', session: { secret: 's'.repeat(32) }, redis: { password: 'sesame' } };
  const { user, settings } = await withRedis(options, '--requirepass', 'sesame');
  await user.open('/one');
  expect((await user.tab((await serve(settings)).origin).post('/one', { a: 'x' })).path).toBe('/two');
  expect((await user.open('/one')).values).toEqual({ a: 'x' });
});

test('a request that changes nothing still renews the session, under its prefix', async () => {
  const { user, redis } = await withRedis({ session: { ttl: 600 }, redis: { prefix: 'permit:' } });
  await user.complete('/one', { a: 'x' });
  const client = await clientOf(redis);
  const [key] = await client.keys('permit:*');
  await client.expire(key, 100);
  await user.open('/two');
  expect(await client.ttl(key)).toBeGreaterThan(500);
});

test.each([
  ['has expired', (client, key) => client.del(key)],
  ['is damaged', (client, key) => client.setRange(key, 30, '0000')],
  ['is not encrypted', (client, key) => client.set(key, '{"cookie":{}}')],
  ["is another session's", async (client, key, other) => client.set(key, await client.get(other))],
])('a stored session that %s counts as timed out', async (_, spoil) => {
  const { user, newUser, redis } = await withRedis();
  const client = await clientOf(redis);
  await user.complete('/one', { a: 'x' });
  const [key] = await client.keys('sess:*');
  await newUser().complete('/one', { a: 'y' });
  await spoil(client, key, (await client.keys('sess:*')).find((other) => other !== key));
  expect((await user.open('/two')).status).toBe(401);
});

test('a new secret can be put before the old one without losing a session', async () => {
  const { user, settings } = await withRedis({ session: { secret: 'old' } });
  await user.complete('/one', { a: 'x' });
  const { origin } = await serve({ ...settings, session: { secret: ['new', 'old'] } });
  expect((await user.tab(origin).open('/one')).values).toEqual({ a: 'x' });
});

test('while Redis is down, pages and readiness give 503, and both recover by themselves', async () => {
  const { user, newUser, redis, logs } = await withRedis();
  await user.open('/one');
  await redis.stop();
  const [page, ready, ping] = await Promise.all([user.submit({ a: 'x' }), readiness(user), user.send('/healthz/ping')]);
  expect([page.status, ready, ping.status]).toEqual([503, 503, 200]);
  expect(logs.filter(({ msg }) => msg === 'Redis cannot be reached')).toHaveLength(1);
  await redis.start();
  await vi.waitUntil(async () => (await readiness(user)) === 200, { timeout: 30_000 });
  expect((await newUser().complete('/one', { a: 'x' })).path).toBe('/two');
});

test('a Redis that stops replying gives 503, and loses no answer', async () => {
  const { user, redis } = await withRedis();
  await user.complete('/one', { a: 'x' });
  redis.freeze();
  expect((await user.open('/one')).status).toBe(503);
  redis.thaw();
  expect((await user.open('/one')).values).toEqual({ a: 'x' });
});

test('a page takes one round trip to Redis, and a post two', async () => {
  const { user, redis } = await withRedis();
  await user.complete('/one', { a: 'x' }, '/one');
  const client = await clientOf(redis);
  const scriptsRunBy = async (work) => {
    await client.configResetStat();
    await work();
    return Number(/cmdstat_eval:calls=(\d+)/.exec(await client.info('commandstats'))[1]);
  };
  expect(await scriptsRunBy(() => user.open('/one'))).toBe(1);
  expect(await scriptsRunBy(() => user.send('/one', { method: 'POST', body: new URLSearchParams({ a: 'y', 'x-csrf-token': user.page.token }) }))).toBe(2);
});

test('a Redis that refuses writes still shows pages, promises no more time, and logs no session id', async () => {
  const { user, redis, logs } = await withRedis();
  await user.complete('/one', { a: 'x' });
  const client = await clientOf(redis);
  const [key] = await client.keys('sess:*');
  await client.configSet('min-replicas-to-write', '1');
  expect((await user.open('/one')).values).toEqual({ a: 'x' });
  expect([(await user.send('/session-keep-alive')).status, (await user.submit({ a: 'y' })).status]).toEqual([503, 503]);
  expect(inspect(logs, { depth: 9 })).toContain('NOREPLICAS');
  expect(inspect(logs, { depth: 9 })).not.toContain(key.slice(5));
});

test('a write that was refused while Redis was away is not made when it returns', async () => {
  const { user, redis } = await withRedis();
  await redis.stop();
  expect((await user.open('/one')).status).toBe(503);
  await redis.start();
  await vi.waitUntil(async () => (await readiness(user)) === 200, { timeout: 30_000 });
  expect(await (await clientOf(redis)).keys('sess:*')).toEqual([]);
});

test('a unix: URL names a socket and a database', async () => {
  const socket = join(project(), 'redis.sock');
  const { redis, settings } = await withRedis({}, '--unixsocket', socket);
  await (await serve({ ...settings, redis: `unix://${socket}?db=3` })).user.open('/one');
  expect(await (await clientOf({ url: `${redis.url}/3` })).keys('sess:*')).toHaveLength(1);
});
