import { Agent } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import NodeFormData from 'form-data';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Model } from '../../../bootstrap/compat/model/index.ts';
import { PDFModel } from '../../../bootstrap/compat/model/pdf-converter.ts';
import { namedOutputs } from '../../../models/outputs/output.ts';
import { never, startApi, startProxy } from '../../support/api.ts';
import { FROM_SOURCE, ROOT, runCommand } from '../../support/processes.ts';

const REFUSAL = { status: 422, json: { reason: 'No such plot' } };
const { _request: request } = new Model();

function setEnv(variables) {
  for (const name of ['http_proxy', 'https_proxy', 'all_proxy', 'no_proxy']) {
    for (const spelling of [name, name.toUpperCase(), `npm_config_${name}`]) vi.stubEnv(spelling, '');
  }
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

describe('a call that succeeds', () => {
  test('gives its reply to the callback and to the promise, and does not keep it', async () => {
    const api = await startApi({ json: { id: 7 } });
    const model = new Model({ name: 'Siân' }, { url: api.url });
    const callback = vi.fn();
    expect(await model.fetch(callback)).toEqual({ id: 7 });
    await model.save();
    expect([callback.mock.calls, api.requests[1].json]).toEqual([[[null, { id: 7 }]], { name: 'Siân' }]);
  });

  test('goes through url, prepare, auth and parse, and emits sync and success', async () => {
    const api = await startApi({ json: { id: 7 } });
    class Case extends Model {
      url = (options) => super.url({ ...options, url: `${api.url}/cases`, query: { db: 'a b' } });
      prepare = () => ({ sent: true });
      auth = async () => ({ bearer: 'token' });
      parse = ({ id }) => id;
    }
    const events = [];
    const model = new Case().on('sync', ({ method }) => events.push(method));
    model.on('success', (data, _settings, status) => events.push(data, status));
    expect([await model.save({ method: 'PUT' }), events]).toEqual([7, ['PUT', 7, 200]]);
    expect(api.requests).toMatchObject([
      { url: '/cases?db=a%20b', json: { sent: true }, headers: { authorization: 'Bearer token' } },
    ]);
  });
});

describe('a call that fails', () => {
  test('rejects if it is a write with no callback, with an error that holds no answers when it is logged', async () => {
    const api = await startApi(REFUSAL);
    const error = await new Model({ name: 'Siân' }, { url: api.url }).save().then(() => undefined, (thrown) => thrown);
    expect(error).toMatchObject({ status: 422, code: 'ERR_BAD_REQUEST', isAxiosError: true });
    expect(error.response.data).toEqual(REFUSAL.json);
    expect(JSON.stringify([error, { ...error }])).not.toMatch(/Siân|plot/);
  });

  test('rejects if a write cannot get its credentials', async () => {
    const model = Object.assign(new Model(), { auth: () => Promise.reject(new Error('No token')) });
    await expect(model.save()).rejects.toThrow('No token');
  });

  test('resolves with the error if there is a callback, or if it only reads or deletes, and is not tried again', async () => {
    const api = await startApi({ status: 503 });
    const model = new Model({}, { url: api.url });
    const [callback, listener] = [vi.fn(), vi.fn()];
    const errors = [await model.on('fail', listener).save(callback), await model.fetch(), await model.delete()];
    expect(errors.map(({ status }) => status)).toEqual([503, 503, 503]);
    expect([callback.mock.calls, listener.mock.calls.length, api.requests.length]).toEqual([[[errors[0]]], 3, 3]);
  });

  test('resolves with the error if the API accepted the write but its reply cannot be read', async () => {
    const api = await startApi({ status: 201, body: 'Created' });
    expect(await new Model({}, { url: api.url }).save()).toMatchObject({ status: 201, body: 'Created' });
  });

  test('does not end the process when nothing waits for it', async () => {
    const api = await startApi(REFUSAL);
    const script = `import { Model } from '${pathToFileURL(join(ROOT, 'bootstrap/compat/model/index.ts'))}';
      const save = () => new Model({}, { url: '${api.url}' }).save();
      save();
      save().then(() => {});
      save().catch((cause) => { throw new Error('Wrapped', { cause }); });`;
    const { code, output } = await runCommand(process.execPath, [...FROM_SOURCE, '--input-type=module', '-e', script]);
    expect([code, output.match(/nothing caught the error/g)?.length]).toEqual([0, 3]);
  });
});

describe('_request', () => {
  const FORM = 'application/x-www-form-urlencoded';

  test.each([
    ['an object as JSON', { a: [1] }, undefined, 'application/json', '{"a":[1]}'],
    ['an object as a form', { a: [1], b: { c: 'd e' }, f: null }, FORM, FORM, 'a%5B%5D=1&b%5Bc%5D=d+e'],
    ['search parameters', new URLSearchParams({ a: 'b' }), undefined, `${FORM};charset=utf-8`, 'a=b'],
    ['text', 'a=b', undefined, FORM, 'a=b'],
    ['bytes', Buffer.from('%PDF'), 'application/pdf', 'application/pdf', '%PDF'],
  ])('sends %s', async (_, data, declared, type, body) => {
    const api = await startApi();
    await request({ url: api.url, method: 'post', data, headers: { 'Content-Type': declared } });
    expect(api.requests).toMatchObject([{ method: 'POST', body, headers: { 'content-type': type } }]);
  });

  test('gives a FormData its boundary, though the type was declared without one', async () => {
    const api = await startApi();
    const data = new FormData();
    data.append('document', new Blob(['a,b']), 'report.csv');
    await request.post(api.url, data, { headers: { 'Content-Type': 'multipart/form-data' } });
    const [{ body, headers }] = api.requests;
    expect(await (await new Response(body, { headers }).formData()).get('document').text()).toBe('a,b');
  });

  test("sends the form-data package's form, with its length", async () => {
    const api = await startApi();
    const data = new NodeFormData();
    data.append('document', Buffer.from('%PDF'), { filename: 'plot.pdf' });
    await new Model().request({ url: api.url, method: 'POST', data, headers: data.getHeaders() });
    const [{ body, headers }] = api.requests;
    const file = (await new Response(body, { headers }).formData()).get('document');
    expect([file.name, await file.text(), headers['content-length']]).toEqual(['plot.pdf', '%PDF', `${body.length}`]);
  });

  test("uses the service's own serializer, transforms and agent", async () => {
    const api = await startApi({ body: 'pong' });
    const httpAgent = new Agent();
    const connect = vi.spyOn(httpAgent, 'createConnection');
    const shout = (text) => text.toUpperCase();
    const own = { paramsSerializer: () => 'own', transformRequest: shout, transformResponse: [shout], httpAgent };
    const { data } = await request.put(api.url, 'ping', { params: {}, ...own });
    expect([data, connect.mock.calls.length, api.requests]).toMatchObject(['PONG', 1, [{ url: '/?own', body: 'PING' }]]);
  });

  test('stops at maxContentLength, at maxRedirects and when it is cancelled', async () => {
    const { url } = await startApi({ status: 302, headers: { location: '/again' }, body: 'Moved' });
    const failure = (settings) => request({ url, maxRedirects: 0, ...settings }).catch((error) => error);
    expect(await failure()).toMatchObject({ status: 302 });
    expect((await failure({ maxContentLength: 2 })).message).toContain('maxContentLength');
    expect(await failure({ signal: AbortSignal.abort() })).toMatchObject({ code: 'ERR_CANCELED' });
  });

  test('adds params to baseURL and url, and sends auth', async () => {
    const api = await startApi();
    const params = { at: '1:2', ids: [1, 2], none: undefined };
    await request('/plots?a=1', { baseURL: `${api.url}/v1/`, params, auth: { username: 'u', password: 'p' } });
    expect(api.requests).toMatchObject([
      { url: '/v1/plots?a=1&at=1:2&ids%5B%5D=1&ids%5B%5D=2', headers: { authorization: 'Basic dTpw' } },
    ]);
  });

  test('reads the reply as responseType says', async () => {
    const { url } = await startApi({ json: { a: 1 } });
    const read = async (responseType) => (await request({ url, responseType })).data;
    expect(await Promise.all([undefined, 'text', 'arraybuffer'].map(read))).toEqual([{ a: 1 }, '{"a":1}', Buffer.from('{"a":1}')]);
    expect(String(await (await read('stream')).toArray())).toBe('{"a":1}');
  });

  test('rejects for an error status unless validateStatus allows it, and for a timeout or a bad address', async () => {
    const api = await startApi(REFUSAL);
    await expect(request({ url: api.url })).rejects.toThrow('Request failed with status code 422');
    expect(await request({ url: api.url, validateStatus: () => true })).toMatchObject({ status: 422, data: REFUSAL.json });
    api.answer = never;
    await expect(request({ url: api.url, timeout: 50 })).rejects.toMatchObject({ code: 'ECONNABORTED' });
    await expect(request({ url: '/plots' })).rejects.toMatchObject({ code: 'ERR_INVALID_URL' });
  });

  test('follows a 302 with GET after a POST, and with the same body after a PUT', async () => {
    const api = await startApi(({ path }) => (path === '/old' ? { status: 302, headers: { location: '/new' } } : { json: {} }));
    for (const method of ['POST', 'PUT']) await request({ url: `${api.url}/old`, method, data: { a: 1 } });
    const followed = api.requests.filter(({ path }) => path === '/new');
    expect(followed.map(({ method, body }) => [method, body])).toEqual([['GET', ''], ['PUT', '{"a":1}']]);
  });

  test('goes through HTTP_PROXY, unless NO_PROXY names the host or the call says not to', async () => {
    const [api, proxy] = [await startApi(), await startApi()];
    setEnv({ HTTP_PROXY: proxy.url });
    await request({ url: `${api.url}/proxied` });
    await request({ url: `${api.url}/refused`, proxy: false });
    vi.stubEnv('NO_PROXY', '127.0.0.1');
    await request({ url: `${api.url}/exempt` });
    const urls = [proxy, api].map(({ requests }) => requests.map(({ url }) => url));
    expect(urls).toEqual([[`${api.url}/proxied`], ['/refused', '/exempt']]);
  });

  test('tunnels through HTTPS_PROXY', async () => {
    const api = await startApi();
    const proxy = await startProxy(api);
    setEnv({ HTTPS_PROXY: proxy.url });
    // The stand-in speaks no TLS, so the call fails once the tunnel is open.
    await expect(request({ url: `https://127.0.0.1:${api.port}` })).rejects.toMatchObject({ isAxiosError: true });
    expect(proxy.tunnels).toMatchObject([{ url: `127.0.0.1:${api.port}` }]);
  });
});

test('the PDF converter gives the bytes of a PDF, and fails for anything else', async () => {
  const api = await startApi({ body: '%PDF-1.4' });
  setEnv({ PDF_CONVERTER_URL: api.url });
  const converter = new PDFModel({ template: '<p>Plot</p>' });
  expect([await converter.save(), api.requests[0].json]).toEqual([Buffer.from('%PDF-1.4'), { template: '<p>Plot</p>' }]);
  api.answer = { body: 'Sign in' };
  await expect(converter.save()).rejects.toThrow('without a PDF');
});

test('a model can be an output, and keeps its headers', async () => {
  const api = await startApi();
  const [output] = namedOutputs([new Model({}, { url: api.url, headers: { 'X-Key': 'k' } })]).values();
  const submission = { meta: { reference: 'A1' }, data: { main: { name: '$ref:meta' } } };
  await output.deliver(submission, { key: 'once' });
  expect(api.requests).toMatchObject([{ method: 'POST', headers: { 'x-key': 'k', 'idempotency-key': 'once' } }]);
});
