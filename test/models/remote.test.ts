import { describe, expect, test } from 'vitest';
import { ModelError, RemoteModel } from '../../models/remote/index.ts';
import { startApi, startProxy } from '../support/api.ts';

const basic = (pair) => `Basic ${Buffer.from(pair).toString('base64')}`;
const called = (start) => new Promise((resolve) => start((...values) => resolve(values)));

describe('RemoteModel', () => {
  test('fetches an object into its attributes, and an array into `data`', async () => {
    const api = await startApi({ json: { name: 'Sam' } });
    const model = new RemoteModel(null, { url: api.url });
    expect(await model.fetch()).toEqual({ name: 'Sam' });
    api.answer = { json: [1, 2] };
    await model.fetch();
    expect(model.toJSON()).toEqual({ name: 'Sam', data: [1, 2] });
  });

  test('saves by POST unless told otherwise, and deletes with no body', async () => {
    const api = await startApi();
    const model = new RemoteModel({ a: 1 }, { url: api.url });
    await model.save();
    await model.save({ method: 'PUT' });
    await model.delete();
    expect(api.requests.map(({ method, json }) => [method, json])).toEqual([['POST', { a: 1 }], ['PUT', { a: 1 }], ['DELETE', undefined]]);
  });

  test('rejects when the API answers 500 to save(), with the status and body', async () => {
    const api = await startApi({ status: 500, json: { reason: 'full' } });
    const model = new RemoteModel({ a: 1 }, { url: api.url });
    const error = await model.save().catch((error) => error);
    expect(error).toBeInstanceOf(ModelError);
    expect([error.status, error.body, error.response.status]).toEqual([500, { reason: 'full' }, 500]);
    expect(model.toJSON()).toEqual({ a: 1 });
  });

  test('takes a 204 as success', async () => {
    const api = await startApi({ status: 204 });
    expect(await new RemoteModel({ a: 1 }, { url: api.url }).save()).toEqual({});
  });

  test('sends and reads non-ASCII text whole, even given a length in characters', async () => {
    const api = await startApi(({ json }) => ({ json }));
    const answers = { name: 'Siân Ŵyn 王 🙂'.repeat(20_000) };
    const headers = { 'Content-Length': JSON.stringify(answers).length };
    expect(await new RemoteModel(answers, { url: api.url }).save({ headers })).toEqual(answers);
  });

  test('reads the charset that a reply names, and passes over a byte order mark', async () => {
    const api = await startApi({ headers: { 'content-type': 'application/json; charset=iso-8859-1' }, body: Buffer.from('{"a":"â"}', 'latin1') });
    const model = new RemoteModel(null, { url: api.url });
    expect(await model.fetch()).toEqual({ a: 'â' });
    api.answer = { body: '\uFEFF{"a":1}' };
    expect(await model.fetch()).toEqual({ a: 1 });
  });

  test('refuses a success that is not JSON unless text is asked for, and keeps the status of an error page', async () => {
    const api = await startApi({ body: '<p>Sign in' });
    const model = new RemoteModel(null, { url: api.url, retry: 0 });
    await expect(model.fetch()).rejects.toMatchObject({ code: 'ERR_NOT_JSON', status: 502, body: '<p>Sign in' });
    expect(await model.fetch({ responseType: 'text' })).toBe('<p>Sign in');
    api.answer = { status: 404, body: '<p>Gone' };
    await expect(model.fetch()).rejects.toMatchObject({ code: 'ERR_STATUS', status: 404, body: '<p>Gone' });
  });

  test('keeps `$ref:` and `__proto__` from an API as plain data', async () => {
    const api = await startApi({ body: '{"name":"$ref:secret","__proto__":{"admin":true}}' });
    const model = new RemoteModel({ secret: 's' }, { url: api.url });
    await model.fetch();
    expect([model.get('name'), model.get('admin'), {}.admin]).toEqual(['$ref:secret', undefined, undefined]);
  });

  test('answers a callback, and then does not reject', async () => {
    const api = await startApi({ json: { a: 1 } });
    const model = new RemoteModel(null, { url: api.url });
    expect(await called((done) => model.fetch(done))).toEqual([null, { a: 1 }, expect.any(Number)]);
    api.answer = { status: 422, json: { bad: 'a' } };
    expect(await called((done) => model.save({}, done))).toEqual([expect.any(ModelError), { bad: 'a' }, expect.any(Number)]);
    await expect(model.delete(() => {})).resolves.toBeUndefined();
  });

  test('tells listeners and hooks of each call', async () => {
    const api = await startApi({ json: { a: 1 } });
    const [events, hooked] = [[], []];
    const names = ['sync', 'success', 'fail'];
    const hooks = Object.fromEntries(names.map((name) => [name, (event) => hooked.push([name, event])]));
    const model = new RemoteModel(null, { url: api.url, hooks });
    for (const name of names) model.on(name, (...values) => events.push([name, ...values]));
    await model.fetch();
    api.answer = { status: 404, json: { b: 2 } };
    const err = await model.fetch().catch((error) => error);

    const [settings, responseTime] = [expect.objectContaining({ method: 'GET', url: api.url }), expect.any(Number)];
    expect(events).toEqual([
      ['sync', settings], ['success', { a: 1 }, settings, 200, responseTime],
      ['sync', settings], ['fail', err, { b: 2 }, settings, 404, responseTime],
    ]);
    expect(hooked).toEqual([
      ['sync', { settings }], ['success', { data: { a: 1 }, settings, statusCode: 200, responseTime }],
      ['sync', { settings }], ['fail', { err, data: { b: 2 }, settings, statusCode: 404, responseTime }],
    ]);
  });

  test('builds an address from parts, alone or over its `url`', async () => {
    const api = await startApi();
    await new RemoteModel().fetch({ protocol: 'http', hostname: '127.0.0.1', port: api.port, path: '/foo/bar?x=1' });
    const model = new RemoteModel(null, { url: `${api.url}/a?sig=x%20y` });
    await model.fetch({ pathname: '/b' });
    await model.fetch({ query: { q: ['1', '2'] } });
    await model.fetch({ searchParams: { n: 1, none: undefined } });
    expect(api.requests.map(({ url }) => url)).toEqual(['/foo/bar?x=1', '/b?sig=x%20y', '/a?q=1&q=2', '/a?sig=x%20y&n=1']);
  });

  test.each([undefined, '/relative', 'not an address'])('says what is wrong with the address %s', async (url) => {
    await expect(new RemoteModel(null, { url }).fetch()).rejects.toMatchObject({ code: 'ERR_INVALID_REQUEST' });
  });

  test.each([
    ['sam:a:b', basic('sam:a:b')],
    [{ username: 'sam', password: 'p%@' }, basic('sam:p%@')],
    [{ user: 'sam', pass: 'p' }, basic('sam:p')],
    [{ bearer: 't' }, 'Bearer t'],
  ])('sends the credentials %j', async (auth, header) => {
    const api = await startApi();
    await new RemoteModel(null, { url: api.url, auth }).fetch();
    expect(api.requests[0].headers.authorization).toBe(header);
  });

  test("lays a call's headers over the model's, whatever their case", async () => {
    const api = await startApi();
    await new RemoteModel(null, { url: api.url, headers: { 'X-A': '1', 'X-B': '1' } }).fetch({ headers: { 'x-b': '2' } });
    expect(api.requests[0].headers).toMatchObject({ 'x-a': '1', 'x-b': '2' });
  });

  test("tunnels through a proxy, which sees its own credentials and not the API's", async () => {
    const api = await startApi({ json: { a: 1 } });
    const proxy = await startProxy(api);
    const options = { url: api.url, headers: { key: 'k' }, proxy: { uri: proxy.url.replace('//', '//u:p@'), headers: { via: 'forms' } } };
    expect(await new RemoteModel(null, options).fetch()).toEqual({ a: 1 });
    expect(proxy.tunnels).toMatchObject([{ url: `127.0.0.1:${api.port}`, headers: { via: 'forms', 'proxy-authorization': basic('u:p') } }]);
    expect(proxy.tunnels[0].headers).not.toHaveProperty('key');
  });
});
