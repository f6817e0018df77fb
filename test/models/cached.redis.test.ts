import { once } from 'node:events';
import { Redis } from 'ioredis';
import { createClient } from 'redis';
import { afterEach, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { never, startApi } from '../support/api.ts';
import { startRedis } from '../support/redis.ts';
import { cached, eventually, HOUR, startProcess } from './cached-helpers.ts';

let redis;
beforeEach(async () => void (redis = await startRedis()));
afterEach(() => redis.stop());

const clients = {
  async 'node-redis'() {
    const client = await createClient({ url: redis.url }).on('error', () => {}).connect();
    onTestFinished(() => client.destroy());
    return client;
  },
  async ioredis() {
    const client = new Redis(redis.url).on('error', () => {});
    onTestFinished(() => client.disconnect());
    await once(client, 'ready');
    return client;
  },
};

describe('CachedModel in several processes', () => {
  test('makes one API call an interval between them', async () => {
    const api = await startApi(() => ({ json: { call: api.requests.length } }));
    const options = { redisUrl: redis.url, url: api.url, key: 'k', apiInterval: HOUR, storeInterval: 10, storeTimeout: 30_000 };
    const processes = ['redis', 'ioredis', 'redis', 'ioredis'].map((client) => startProcess({ ...options, client }));
    expect(await Promise.all(processes.map(({ data }) => data))).toEqual(Array(4).fill({ call: 1 }));

    // Removing the turn ends the interval. Each round then costs Redis one refused SET.
    const admin = await clients['node-redis']();
    const sets = async () => Number(/cmdstat_set:calls=(\d+)/.exec(await admin.info('commandstats'))[1]);
    for (const calls of [2, 3]) {
      await admin.del('k:turn');
      await eventually(() => api.requests.length).toBeGreaterThanOrEqual(calls);
      await eventually(sets).toBeGreaterThan((await sets()) + 100);
      expect(api.requests).toHaveLength(calls);
    }
  });

  test('takes over from a process that dies during the first call', async () => {
    const api = await startApi(never);
    const options = { url: api.url, key: 'k', apiInterval: HOUR, timeout: 2000, retryInterval: 10 };
    const doomed = startProcess({ ...options, redisUrl: redis.url });
    await eventually(() => api.requests.length).toBeGreaterThan(0);
    doomed.child.kill('SIGKILL');
    api.answer = { json: { a: 1 } };
    expect((await cached({ ...options, store: await clients.ioredis() }).ready()).get('a')).toBe(1);
  });
});

describe.each(Object.keys(clients))('CachedModel over %s', (name) => {
  test('passes each change to a model that only reads', async () => {
    const [api, client] = [await startApi({ json: { a: 1, b: '$ref:a' } }), await clients[name]()];
    const store = { getClient: () => client };
    cached({ url: api.url, store, key: 'k', apiInterval: 20 }).start();
    const reader = await cached({ store, key: 'k', storeInterval: 10 }).ready();
    expect(reader.toJSON()).toEqual({ a: 1, b: '$ref:a' });
    api.answer = { json: { a: 2 } };
    await eventually(() => reader.toJSON()).toEqual({ a: 2 });
  });

  test.each([['down', 'stop', 'start'], ['frozen', 'freeze', 'thaw']])('serves its data while Redis is %s, then carries on', async (_state, fail, mend) => {
    const api = await startApi({ json: { a: 1 } });
    const options = { url: api.url, store: await clients[name](), key: 'k', apiInterval: 20, storeTimeout: 300 };
    const model = await cached(options).ready();
    await Promise.all([once(model, 'store-fail'), redis[fail]()]);
    api.answer = { json: { a: 2 } };
    const newcomer = await cached(options).ready();
    expect([model.get('a'), newcomer.get('a')]).toEqual([1, 2]);
    await redis[mend]();
    api.answer = { json: { a: 3 } };
    await eventually(() => [model.get('a'), newcomer.get('a')]).toEqual([3, 3]);
  });

  test('refills an emptied Redis while the API is down', async () => {
    const api = await startApi({ json: { a: 1 } });
    const options = { url: api.url, store: await clients[name](), key: 'k', apiInterval: HOUR, storeInterval: 10 };
    await cached(options).ready();
    api.answer = { status: 500 };
    await options.store.del(['k:snapshot', 'k:fetched-at', 'k:turn']);
    expect((await cached(options).ready()).get('a')).toBe(1);
  });

  test('stores through a cipher, and replaces what it cannot open', async () => {
    const [api, store] = [await startApi({ json: { a: 'plain' } }), await clients[name]()];
    const cipher = { seal: (text) => Buffer.from(text).toString('hex'), open: (text) => Buffer.from(text, 'hex').toString() };
    await store.set('k:snapshot', 'rubbish');
    await store.set('k:fetched-at', String(Date.now() + HOUR));
    await cached({ url: api.url, store, cipher, key: 'k', apiInterval: HOUR }).ready();
    expect((await cached({ store, cipher, key: 'k', storeInterval: 10 }).ready()).get('a')).toBe('plain');
    expect(await store.get('k:snapshot')).not.toContain('plain');
  });
});
