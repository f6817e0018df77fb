import { Readable } from 'node:stream';
import { format, inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { pino } from 'pino';
import { describe, expect, test } from 'vitest';
import { RemoteModel } from '../../models/remote/index.ts';
import { never, startApi, startProxy } from '../support/api.ts';

const retry = { delay: 1 };
const timedOut = { status: 504, code: 'ETIMEDOUT' };

describe("RemoteModel's limits", () => {
  test('gives up on an API that never answers, or never finishes', async () => {
    const api = await startApi(never);
    const model = new RemoteModel(null, { url: api.url, timeout: 300, retry: 0 });
    await expect(model.fetch()).rejects.toMatchObject(timedOut);
    await expect(model.fetch({ timeout: { response: 50 } })).rejects.toMatchObject(timedOut);
    api.answer = (_request, response) => {
      const drip = setInterval(() => response.write(' '), 10);
      response.on('close', () => clearInterval(drip));
    };
    await expect(model.fetch()).rejects.toMatchObject(timedOut);
  });

  test('lets go of a proxy that never answers, and of a tunnel to an API that never does', async () => {
    const api = await startApi(never);
    for (const proxy of [await startProxy(), await startProxy(api)]) {
      await expect(new RemoteModel(null, { url: api.url, proxy: proxy.url, timeout: 500 }).fetch()).rejects.toMatchObject(timedOut);
      await expect.poll(() => proxy.sockets.size, { timeout: 20_000 }).toBe(0);
    }
  });

  test('stops when its signal is aborted', async () => {
    const controller = new AbortController();
    const api = await startApi(() => controller.abort());
    await expect(new RemoteModel(null, { url: api.url }).fetch({ signal: controller.signal })).rejects.toMatchObject({ code: 'ERR_ABORTED' });
  });

  test('refuses a reply over the cap, counted after decompression', async () => {
    const api = await startApi({ headers: { 'content-encoding': 'gzip' }, body: gzipSync(JSON.stringify(['x'.repeat(11 * 1024 * 1024)])) });
    const model = new RemoteModel(null, { url: api.url });
    await expect(model.fetch()).rejects.toMatchObject({ status: 502, code: 'ERR_RESPONSE_TOO_LARGE' });
    expect(await model.fetch({ maxResponseSize: 12 * 1024 * 1024 })).toHaveLength(1);
    expect(api.requests).toHaveLength(2);
  });

  test('rejects a reply that is cut short', async () => {
    const api = await startApi((_request, response) => void response.writeHead(200, { 'content-length': 99 }).write('12', () => response.destroy()));
    await expect(new RemoteModel(null, { url: api.url }).save()).rejects.toMatchObject({ status: 503 });
  });

  test.each([['GET', 3], ['PUT', 3], ['DELETE', 3], ['POST', 1], ['PATCH', 1]])('sends a failing %s %i time(s)', async (method, times) => {
    const api = await startApi({ status: 503 });
    await expect(new RemoteModel(null, { url: api.url, retry }).fetch({ method })).rejects.toMatchObject({ status: 503 });
    expect(api.requests).toHaveLength(times);
  });

  test('recovers from a dropped connection', async () => {
    const api = await startApi((_request, response) => (api.requests.length === 1 ? void response.destroy() : { json: { a: 1 } }));
    expect(await new RemoteModel(null, { url: api.url, retry }).fetch()).toEqual({ a: 1 });
  });

  test('does not retry a refusal, a stream, or past the deadline', async () => {
    const api = await startApi({ status: 404 });
    const model = new RemoteModel(null, { url: api.url, retry });
    await expect(model.fetch()).rejects.toMatchObject({ status: 404 });
    api.answer = { status: 503 };
    await expect(model.save({ method: 'PUT', body: Readable.from(['x']) })).rejects.toMatchObject({ status: 503 });
    api.answer = { status: 429, headers: { 'retry-after': '3600' } };
    await expect(model.fetch()).rejects.toMatchObject({ status: 429 });
    expect(api.requests).toHaveLength(3);
  });

  test('takes its headers along a redirect only within one origin', async () => {
    const other = await startApi();
    const api = await startApi(({ path }) => ({ status: 302, headers: { location: path === '/' ? '/moved' : other.url } }));
    await new RemoteModel(null, { url: api.url, auth: 'a:b', headers: { key: 'k' } }).fetch();
    expect(api.requests[1].headers.key).toBe('k');
    expect(Object.keys(other.requests[0].headers).filter((name) => ['key', 'authorization'].includes(name))).toEqual([]);
  });

  test.each([
    ['an error status', (api) => (api.answer = { status: 500, headers: { 'set-cookie': 'SECRET' }, json: { message: 'SECRET', errors: ['SECRET'] } })],
    ['a reply that is not JSON', (api) => (api.answer = { body: 'SECRET' })],
    ['a timeout', (api) => (api.answer = never)],
    ['a refused connection', (api) => api.stop()],
  ])('logs no credentials, path, query or body after %s', async (_name, breakApi) => {
    const api = await startApi();
    const lines = [];
    const logger = pino({ level: 'debug' }, { write: (line) => lines.push(line) });
    const url = `${api.url.replace('//', '//u:SECRET@')}/SECRET?q=SECRET`;
    const model = new RemoteModel({ a: 'SECRET' }, { url, logger, label: 'cases', auth: { bearer: 'SECRET' }, headers: { key: 'SECRET' } });
    await model.save();
    await breakApi(api);
    const err = await model.save({ timeout: 500 }).catch((error) => error);
    logger.error({ err });
    expect(lines.map((line) => JSON.parse(line))).toMatchObject([{ model: 'cases', origin: api.url }, { code: err.code }, { err: { status: err.status } }]);
    expect([...lines, JSON.stringify(err), inspect(err, { depth: null }), format('%o', err)].join()).not.toContain('SECRET');
  });
});
