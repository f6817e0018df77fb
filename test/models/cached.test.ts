import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { CachedModel } from '../../models/cached/index.ts';
import { never, startApi } from '../support/api.ts';
import { cached, eventually, HOUR, startProcess } from './cached-helpers.ts';

describe('CachedModel', () => {
  test("serves its seed, then the API's data, and drops what the API stops sending", async () => {
    const api = await startApi({ json: { a: 1, b: '$ref:seed' } });
    const model = cached({ url: api.url, apiInterval: 10 }, { seed: 's', a: 0 });
    expect(model.get('a')).toBe(0);
    expect((await model.ready()).toJSON()).toEqual({ seed: 's', a: 1, b: '$ref:seed' });
    api.answer = { json: { a: 2 } };
    await eventually(() => model.toJSON()).toEqual({ seed: 's', a: 2 });
  });

  test.each([[[1, 2]], ['text'], [0]])('keeps %j as `data`', async (json) => {
    const api = await startApi({ json });
    expect((await cached({ url: api.url, apiInterval: HOUR }).ready()).get('data')).toEqual(json);
  });

  test('shares one call, and what parse() made of it, between models with one key', async () => {
    const api = await startApi({ json: ['b', 'a'] });
    class Sorted extends CachedModel {
      parse(data) { return super.parse({ names: data.sort() }); }
    }
    const models = await Promise.all([1, 2, 3].map(() => cached({ url: api.url, key: 'sorted', apiInterval: HOUR }, null, Sorted).ready()));
    expect(models.map((model) => model.get('names').join())).toEqual(['a,b', 'a,b', 'a,b']);
    expect(api.requests).toHaveLength(1);
  });

  test.each([{ status: 500, json: { a: 'bad' } }, { body: '<p>' }, { status: 204 }])('keeps the last good data after %j, and recovers', async (answer) => {
    const api = await startApi({ json: { a: 1 } });
    const model = await cached({ url: api.url, apiInterval: 10 }).ready();
    api.answer = answer;
    await once(model, 'fail');
    expect(model.toJSON()).toEqual({ a: 1 });
    api.answer = { json: { a: 2 } };
    await eventually(() => model.get('a')).toBe(2);
  });

  test('does not wait a whole interval after its first call fails', async () => {
    const api = await startApi(() => (api.requests.length < 3 ? { status: 503 } : { json: { a: 1 } }));
    expect((await cached({ url: api.url, apiInterval: HOUR, retryInterval: 10 }).ready()).get('a')).toBe(1);
  });

  test('says why it is not ready', async () => {
    const api = await startApi({ status: 401 });
    const model = cached({ url: api.url, apiInterval: HOUR, label: 'countries' });
    model.start();
    await once(model, 'fail');
    await expect(model.ready(20)).rejects.toThrow('countries has no data after 20 ms (countries: the API answered 401)');
    await expect(cached({ url: api.url, storeInterval: 5 }).ready(20)).rejects.toThrow('no `apiInterval`');
    expect(api.requests).toHaveLength(1);
  });

  test('makes one call at a time, however slow the API and however often it is started', async () => {
    let [open, most] = [0, 0];
    const api = await startApi(async () => {
      most = Math.max(most, ++open);
      await sleep(30);
      open--;
      return { json: { a: 1 } };
    });
    const model = cached({ url: api.url, apiInterval: 1, storeInterval: 1 });
    await eventually(() => (model.start(), api.requests.length)).toBeGreaterThan(5);
    expect(most).toBe(1);
  });

  test('cancels its call when stopped, and can start again', async () => {
    const api = await startApi(never);
    const model = cached({ url: api.url, apiInterval: 10 });
    const ready = model.ready();
    await eventually(() => api.requests.length).toBe(1);
    model.stop();
    await expect(ready).rejects.toThrow('stopped');
    await eventually(() => api.sockets.size).toBe(0);
    api.answer = { json: { a: 1 } };
    expect((await model.ready()).get('a')).toBe(1);
  });

  test('lets the process end while it is polling', async () => {
    const api = await startApi({ json: { a: 1 } });
    const { data, exit } = startProcess({ url: api.url, apiInterval: 1000, storeInterval: 50 });
    expect([await data, await exit]).toEqual([{ a: 1 }, [0, null]]);
  });

  test('refuses a store with no key, and an interval that is not a number', () => {
    expect(() => new CachedModel(null, { store: { getClient() {} } })).toThrow('needs a `key`');
    expect(() => new CachedModel(null, { apiInterval: '1h' })).toThrow('`apiInterval` must be a number');
  });
});
