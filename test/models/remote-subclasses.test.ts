import { Readable } from 'node:stream';
import { parse } from 'node:url';
import { describe, expect, test } from 'vitest';
import { RemoteModel } from '../../models/remote/index.ts';
import { startApi, startProxy } from '../support/api.ts';

describe('a subclass in the style of hmpo', () => {
  test('overrides url, auth, requestConfig, prepare and parse', async () => {
    const api = await startApi({ json: { id: 7 } });
    const proxy = await startProxy(api);
    class Case extends RemoteModel {
      url() { return super.url(`${api.url}/cases`); }
      auth() { return super.auth('u:p'); }
      requestConfig(config) { return super.requestConfig(Object.assign(config, { proxy: proxy.url })); }
      prepare(callback) { super.prepare((_error, data) => setImmediate(callback, null, { ...data, source: 'web' })); }
      parse(data) { return super.parse({ ...data, seen: true }); }
    }
    const model = new Case({ a: 1 });
    await model.save();
    expect(api.requests).toMatchObject([{ path: '/cases', json: { a: 1, source: 'web' }, headers: { authorization: 'Basic dTpw' } }]);
    expect([model.toJSON(), proxy.tunnels.length]).toEqual([{ a: 1, id: 7, seen: true }, 1]);
  });

  test("gets the default address and the call's arguments in url()", async () => {
    const api = await startApi();
    class Case extends RemoteModel {
      url(address, args) { return `${address}/${args.id ?? args}`; }
    }
    const model = new Case(null, { url: `${api.url}/cases` });
    await model.fetch({ id: 1 });
    await model.fetch(2);
    expect(api.requests.map(({ path }) => path)).toEqual(['/cases/1', '/cases/2']);
  });

  test('handles replies, statuses and errors its own way', async () => {
    const api = await startApi({ body: 'a,b' });
    class List extends RemoteModel {
      handleResponse(response, callback) { this.parseResponse(response.statusCode, response.body.split(','), callback); }
      parseResponse(status, data, callback) { return status === 404 ? callback(null, []) : super.parseResponse(status, data, callback); }
      parseError(status, data) { return { status, first: data[0] }; }
    }
    const model = new List(null, { url: api.url });
    expect(await model.fetch()).toEqual(['a', 'b']);
    api.answer = { status: 404 };
    expect(await model.fetch()).toEqual([]);
    api.answer = { status: 409, body: 'taken' };
    await expect(model.fetch()).rejects.toEqual({ status: 409, first: 'taken' });
  });

  test.each(['prepare', 'auth', 'requestConfig', 'parse'])('rejects when %s throws', async (method) => {
    const api = await startApi();
    const model = new RemoteModel(null, { url: api.url });
    model[method] = () => { throw new Error('broken'); };
    await expect(model.save()).rejects.toThrow('broken');
  });
});

describe('a subclass in the style of HOF', () => {
  test('reads its options in url(), and prepares by promise', async () => {
    const api = await startApi();
    class Case extends RemoteModel {
      url(options) { return super.url({ ...options, pathname: `/cases/${options.id}` }); }
      prepare() { return super.prepare().then((data) => ({ wrapped: data })); }
    }
    await new Case({ a: 1 }, { url: api.url }).save({ id: 3 });
    expect(api.requests).toMatchObject([{ path: '/cases/3', json: { wrapped: { a: 1 } } }]);
  });

  test('keeps the method and body when requestConfig() starts afresh', async () => {
    const api = await startApi();
    class Case extends RemoteModel {
      requestConfig() { return parse(`${api.url}/cases?x=1`); }
    }
    await new Case({ a: 1 }).save();
    expect(api.requests).toMatchObject([{ method: 'POST', url: '/cases?x=1', json: { a: 1 } }]);
  });

  test('gets a token with _request() inside auth(), then uploads a stream with request()', async () => {
    const api = await startApi(({ path }) => ({ json: path === '/token' ? { access_token: 't' } : { url: '/file/1' } }));
    class Upload extends RemoteModel {
      async auth() {
        const headers = { 'content-type': 'application/x-www-form-urlencoded' };
        const response = await this._request({ url: `${api.url}/token`, method: 'post', headers, data: { grant_type: 'password', username: 'a b' } });
        return { bearer: response.data.access_token };
      }
    }
    const settings = Object.assign(parse(`${api.url}/file`), { method: 'POST', data: Readable.from(['one', 'two']) });
    const result = await new Promise((resolve) => new Upload(null, { headers: { key: 'k' } }).request(settings, (...values) => resolve(values)));
    expect(result.slice(0, 2)).toEqual([null, { url: '/file/1' }]);
    expect(api.requests).toMatchObject([{ body: 'grant_type=password&username=a+b' }, { body: 'onetwo', headers: { authorization: 'Bearer t' } }]);
    expect(api.requests[0].headers).not.toHaveProperty('key');
  });

  test('reads bytes', async () => {
    const bytes = Buffer.from([0x25, 0x50, 0xff, 0x00]);
    const api = await startApi({ body: bytes });
    class Pdf extends RemoteModel {
      requestConfig(options) { return Object.assign(super.requestConfig(options), { encoding: null, responseType: 'arraybuffer' }); }
      handleResponse(response, callback) { return this.parseResponse(response.status, response.data, callback); }
    }
    const model = new Pdf({ template: '<p>' }, { url: api.url });
    expect(await model.save()).toEqual(bytes);
    expect(model.toJSON()).toEqual({ template: '<p>' });
  });

  test('sends params, JSON data and FormData with _request(), which rejects with the response', async () => {
    const api = await startApi({ status: 201, json: { id: 1 } });
    const model = new RemoteModel();
    const reply = await model._request({ url: api.url, method: 'POST', params: { db: 'x' }, data: { a: 1 } });
    expect(reply).toMatchObject({ status: 201, statusText: 'Created', data: { id: 1 } });
    const data = new FormData();
    data.append('document', new Blob(['content']), 'a.txt');
    api.answer = { status: 400, json: { code: 'virus' } };
    const error = await model._request({ url: api.url, method: 'POST', data }).catch((error) => error);
    expect(error.response).toMatchObject({ status: 400, data: { code: 'virus' } });
    expect(api.requests).toMatchObject([{ query: { db: 'x' }, json: { a: 1 } }, { body: expect.stringContaining('filename="a.txt"') }]);
  });

  test('passes a body to request()', async () => {
    const api = await startApi({ json: { ok: true } });
    expect(await new RemoteModel().request({ url: api.url, method: 'POST' }, '<case/>')).toEqual({ ok: true });
    expect(api.requests[0].body).toBe('<case/>');
  });
});
