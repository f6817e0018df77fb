import { promisify } from 'node:util';
import { RedisStore } from 'connect-redis';
import { RedisStore as RedisStore9 } from 'connect-redis-9';
import { createClient } from 'redis';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { RedisSessionStore } from '../../bootstrap/server/sessions/redis-store.ts';
import { RedisConnection } from '../../models/stores/redis.ts';
import { Sealer } from '../../models/stores/sealing.ts';
import { startRedis } from '../support/redis.ts';
import { serve } from '../support/service.ts';
import { sessionContract } from './session-contract.ts';

const routes = [{ steps: { '/one': { fields: ['a'], next: '/two' }, '/two': {} } }];

async function prepareRedis() {
  const { url, stop } = await startRedis();
  onTestFinished(stop);
  const client = await createClient({ url }).connect();
  onTestFinished(() => client.destroy());
  return {
    url,
    client,
    /** Redis's clock cannot be moved, so each key loses the time instead. */
    async age(seconds) {
      for (const key of await client.keys('*')) {
        const left = await client.pTTL(key);
        if (left > 0) await client.pExpire(key, left - seconds * 1000);
      }
    },
    async fail() {
      await client.aclSetUser('default', 'resetkeys');
      return () => client.aclSetUser('default', 'allkeys');
    },
  };
}

describe('a session in Redis', () => {
  sessionContract(async () => {
    const redis = await prepareRedis();
    return { ...redis, options: () => ({ redis: redis.url }) };
  });
});

describe.each([{}, { disableTouch: true }, { disableTTL: true }])('a session in connect-redis 9 with %j', (settings) => {
  sessionContract(async () => {
    const redis = await prepareRedis();
    return { ...redis, options: () => ({ sessionStore: new RedisStore9({ client: redis.client, ...settings }) }) };
  });
});

test("a session in connect-redis 9 is renewed with no write, which could undo another process's", async () => {
  const { client } = await prepareRedis();
  const { user } = await serve({ routes, sessionStore: new RedisStore9({ client }) });
  await user.complete('/one', { a: 'x' });
  const [key] = await client.keys('*');
  const before = await client.get(key);
  onTestFinished(() => void vi.useRealTimers());
  vi.setSystemTime(Date.now() + 60_000);
  expect((await user.send('/session-keep-alive')).status).toBe(204);
  expect([await client.keys('*'), await client.get(key)]).toEqual([[key], before]);
});

describe("Waymark's Redis store", () => {
  const data = (note) => ({ cookie: { expires: null }, note });

  function storeAt(url, prefix) {
    const connection = new RedisConnection({ url, prefix }, () => undefined);
    onTestFinished(() => connection.close());
    return new RedisSessionStore(connection, new Sealer(['secret'], 'session'), 600, prefix);
  }

  test("is a connect-redis store, whose methods and ours read each other's sealed sessions", async () => {
    const { url, client } = await prepareRedis();
    const store = storeAt(url);
    expect(store).toBeInstanceOf(RedisStore);
    await promisify(store.set).call(store, 'a', data('private'));
    await store.write('b', JSON.stringify(data('ours')));
    expect([JSON.parse((await store.read('a')).json), await store.get('b')]).toEqual([data('private'), data('ours')]);
    expect(await client.get('sess:a')).toMatch(/^v1\.[\w+/=]+$/);
    await client.copy('sess:a', 'sess:moved');
    expect([await store.get('moved'), await store.get('absent')]).toEqual([null, null]);
  });

  test('refuses a write over a version that `set` has replaced', async () => {
    const store = storeAt((await prepareRedis()).url);
    const version = await store.write('a', JSON.stringify(data('first')));
    await store.set('a', data('second'));
    expect([await store.write('a', JSON.stringify(data('third')), version), await store.get('a')]).toEqual([undefined, data('second')]);
  });

  test("gives a session `ttl` when it is set or touched, whatever its cookie's expiry", async () => {
    const { url, client } = await prepareRedis();
    const store = storeAt(url);
    const lapsed = { cookie: { expires: new Date(0) } };
    await store.set('a', lapsed);
    expect(await client.ttl('sess:a')).toBeGreaterThan(500);
    await client.expire('sess:a', 100);
    await store.touch('a', lapsed);
    expect(await client.ttl('sess:a')).toBeGreaterThan(500);
  });

  test.each(['permit:', 'p[1]*:', ''])('under the prefix %j, lists and clears its own sessions and nothing else', async (prefix) => {
    const { url, client } = await prepareRedis();
    const store = storeAt(url, prefix);
    await storeAt(url, `${prefix}other:`).set('a', data('theirs'));
    await client.hSet(`${prefix}waymark:submission:1`, 'submission', 'v1.x');
    await client.set(`${prefix}waymark:saved:draft-1`, new Sealer(['secret'], 'saved').seal('{}', 'draft-1'));
    const others = (await client.keys('*')).sort();
    expect([await store.length(), await store.all()]).toEqual([0, []]);

    const ids = Array.from({ length: 250 }, (_, index) => `id${index}`).sort();
    await Promise.all(ids.map((id) => store.set(id, data(id))));
    expect([await store.length(), (await store.ids()).sort()]).toEqual([250, ids]);
    expect(new Set(await store.all())).toEqual(new Set(ids.map((id) => ({ ...data(id), id }))));
    await store.clear();
    expect((await client.keys('*')).sort()).toEqual(others);
  });

  test('offers those methods on req.sessionStore', async () => {
    const { url } = await prepareRedis();
    const { service, user } = await serve({ routes, redis: url });
    service.use('/mine', async ({ sessionStore, sessionID, session }, res) => {
      await promisify(sessionStore.touch).call(sessionStore, sessionID, session);
      sessionStore.ids((_error, ids) => res.json(ids.map((id) => id === sessionID)));
    });
    await user.complete('/one', { a: 'x' });
    expect((await user.send('/mine')).html).toBe('[true]');
  });
});
