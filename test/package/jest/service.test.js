const { once } = require('node:events');
const { createServer } = require('node:http');
const createService = require('./service');

const GIF = Buffer.from('R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==', 'base64');

const received = [];
const api = createServer(async (req, res) => {
  received.push(JSON.parse(Buffer.concat(await req.toArray())));
  res.end('{}');
});
let service;

beforeAll(async () => {
  await once(api.listen(0, '127.0.0.1'), 'listening');
  service = await createService(`http://127.0.0.1:${api.address().port}`).start({ port: 0, host: '127.0.0.1' });
});
afterAll(async () => {
  await service.stop();
  api.close().closeAllConnections();
});
afterEach(() => jest.useRealTimers());

function browser() {
  const cookies = new Map();
  async function visit(path, body) {
    const address = `http://127.0.0.1:${service.server.address().port}${path}`;
    const headers = { cookie: [...cookies.values()].join('; ') };
    const reply = await fetch(address, { method: body ? 'POST' : 'GET', body, headers, redirect: 'manual' });
    for (const cookie of reply.headers.getSetCookie()) cookies.set(cookie.split('=')[0], cookie.split(';')[0]);
    const html = await reply.text();
    return reply.headers.has('location') ? visit(reply.headers.get('location')) : { path, html };
  }
  function submit(page, values, body = new URLSearchParams()) {
    body.append('x-csrf-token', /name="x-csrf-token"[^>]*value="([^"]+)"/.exec(page.html)[1]);
    for (const [name, value] of Object.entries(values)) body.append(name, value);
    return visit(page.path, body);
  }
  return { visit, submit };
}

const details = (year) => ({ 'born-day': '2', 'born-month': '3', 'born-year': year, phone: '020 7946 0958' });

test('a form is filled in, with an upload, and sent to an API', async () => {
  const { visit, submit } = browser();
  const refused = await submit(await visit('/details'), {});
  expect(refused.html).toContain('govuk-error-summary');

  let page = await submit(refused, details('1990'));
  page = await submit(page, { photo: new File([GIF], 'plot.gif') }, new FormData());
  if (page.path === '/photo') page = await submit(page, {}, new FormData());
  expect([page.path, page.html]).toEqual(['/confirm', expect.stringContaining('1990')]);
  expect((await submit(page, {})).path).toBe('/sent');
  expect(received).toMatchObject([{ born: '1990-03-02', photo: [{ name: 'plot.gif', type: 'image/gif' }] }]);
});

test('a service goes by a fake clock', async () => {
  jest.useFakeTimers({ now: new Date('2001-01-01'), advanceTimers: true });
  const { visit, submit } = browser();
  const refused = await submit(await visit('/details'), details('2002'));
  expect([refused.path, (await submit(refused, details('2000'))).path]).toEqual(['/details?hof-cookie-check', '/photo']);
});

test("a model's call ends while every timer is frozen", async () => {
  jest.useFakeTimers();
  const model = new (require('hof').model)({}, { url: `http://127.0.0.1:${api.address().port}`, timeout: 5000 });
  expect(await model.save()).toStrictEqual({});
});
