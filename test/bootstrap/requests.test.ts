import { describe, expect, test } from 'vitest';
import { FROM_SOURCE, startNode } from '../support/processes.ts';
import { behaviour, project, serve, serveRoute } from '../support/service.ts';
import { User } from '../support/user.ts';

const steps = { '/one': { fields: ['a'], next: '/two' }, '/two': {} };
const failingWith = (error) => ({ steps, behaviours: behaviour({ locals: () => Promise.reject(error) }) });

test.each(['/healthz/ping', '/healthz/readiness'])("%s answers before the service's own middleware, and starts no session", async (path) => {
  const { user } = await serve({ routes: [{ steps }], middleware: [(_req, res) => res.sendStatus(401)] });
  expect((await user.open(path)).status).toBe(200);
  expect(user.jar.size).toBe(0);
});

describe('headers', () => {
  test("each page has a nonce of its own, on every inline script, and helmet's headers", async () => {
    const { user } = await serveRoute({ steps });
    const pages = [await user.open('/one'), await user.open('/one'), await user.open('/nothing')];
    const nonces = pages.map((page) => /script-src [^;]*'nonce-([^']{16,})'/.exec(page.headers.get('content-security-policy'))[1]);
    expect(new Set(nonces).size).toBe(3);
    for (const [index, page] of pages.entries()) {
      expect(new Set(page.all('script:not([src])').map((script) => script.getAttribute('nonce')))).toEqual(new Set([nonces[index]]));
      expect(page.headers.get('content-security-policy')).not.toContain('unsafe');
      expect(Object.fromEntries(page.headers)).toMatchObject({ 'x-frame-options': 'DENY', 'x-content-type-options': 'nosniff', 'cache-control': 'no-store' });
      expect(page.headers.has('x-powered-by')).toBe(false);
    }
  });

  test('csp adds sources, or turns the policy off', async () => {
    const policyWith = async (csp) => (await (await serve({ routes: [{ steps }], csp })).user.open('/one')).headers.get('content-security-policy');
    expect(await policyWith({ imgSrc: ['https://maps.example.com'] })).toMatch(/img-src 'self'[^;]* https:\/\/maps\.example\.com/);
    expect(await policyWith(false)).toBeNull();
  });
});

describe('a post', () => {
  test.each([['no token', () => null], ['a made-up token', () => 'abc'], ["another user's token", (other) => other.token]])(
    'with %s is refused, and stores nothing',
    async (_, tokenFrom) => {
      const { user, newUser } = await serveRoute({ steps });
      await user.open('/one');
      const page = await user.post('/one', { a: 'x', 'x-csrf-token': tokenFrom(await newUser().open('/one')) });
      expect(page).toMatchObject({ status: 403, heading: 'This page has expired' });
      expect((await user.click('Try again')).values).toEqual({ a: '' });
    },
  );

  test('needs no token where csrf is false', async () => {
    const { user } = await serveRoute({ steps, csrf: false });
    expect((await user.post('/one', { a: 'x' })).path).toBe('/two');
  });

  test('from a browser with cookies off is told to turn them on', async () => {
    const { newUser } = await serveRoute({ steps });
    expect(await newUser({ cookies: false }).complete('/one', {})).toMatchObject({ status: 403, heading: 'You need to turn on cookies' });
  });

  test('after the session has gone gets the timeout page, which leads to the start', async () => {
    const { user } = await serveRoute({ baseUrl: '/f', steps, options: { session: { name: 'sid' } } });
    await user.complete('/f', { a: 'x' });
    user.jar.delete('sid');
    expect(await user.submit()).toMatchObject({ status: 401, heading: 'Your session has timed out' });
    await user.click('Start again');
    expect((await user.submit({ a: 'y' })).path).toBe('/f/two');
  });
});

describe('error pages', () => {
  test.each(['/nothing', '/one/edit/more', '/assets/nothing.css', '/public/nothing'])('%s is not found', async (path) => {
    const { user } = await serveRoute({ steps });
    expect(await user.open(path)).toMatchObject({ status: 404, heading: 'Page not found' });
  });

  test.each([
    [400, '/%E0%A4%A', {}],
    [400, '/one', { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{' }],
    [405, '/one', { method: 'OPTIONS' }],
    [413, '/one', { method: 'POST', body: new URLSearchParams({ a: 'x'.repeat(1_100_000) }) }],
  ])('a bad request gets a page with status %i', async (status, path, settings) => {
    const { user } = await serveRoute({ steps });
    expect(await user.open(path, settings)).toMatchObject({ status, heading: expect.any(String) });
  });

  test('a failure is logged and not shown', async () => {
    const { user, logs } = await serveRoute(failingWith(new Error('Password is hunter2')));
    const page = await user.open('/one');
    expect(page).toMatchObject({ status: 500, heading: 'Sorry, there is a problem with the service' });
    expect(page.html).not.toContain('hunter2');
    expect(logs.filter(({ level }) => level === 'error')).toMatchObject([{ err: { message: 'Password is hunter2' } }]);
  });

  test("an error's status picks the page", async () => {
    const { user } = await serveRoute(failingWith(Object.assign(new Error('No'), { status: 403 })));
    expect(await user.open('/one')).toMatchObject({ status: 403, heading: 'You cannot use this page' });
  });

  test('a service can reword them', async () => {
    const { user } = await serveRoute({ steps, files: { 'translations/src/en/errors.json': { 404: { title: 'Lost' } } } });
    expect((await user.open('/nothing')).heading).toBe('Lost');
  });
});

test('logs are JSON lines that share a request id, and hold no answer, query or cookie', async () => {
  const index = `import bootstrap from 'waymark-forms';
    bootstrap({ routes: [{ steps: { '/one': { fields: ['a'] } } }] }).use((req, res, next) => {
      req.log('info', 'Seen %s', req.method, { size: 2 });
      req.log.error(Object.assign(new Error('Broken'), { config: { token: 'private' } }));
      req.log('debug', 'Too quiet');
      next();
    });`;
  const running = await startNode([...FROM_SOURCE, 'index.mjs'], { cwd: project({ 'index.mjs': index }) });
  await new User(running.origin).complete('/one?key=private', { a: 'private' });
  running.child.kill('SIGTERM');
  await running.exited;
  const lines = running.output.trim().split('\n').map((line) => JSON.parse(line));
  const { requestId } = lines.find(({ method }) => method === 'POST');
  expect(lines.filter((line) => line.requestId === requestId)).toMatchObject([
    { level: 'info', msg: 'Seen POST', size: 2 },
    { level: 'error', msg: 'Broken', err: { stack: expect.stringContaining('index.mjs') } },
    { level: 'info', path: '/one', status: 302 },
  ]);
  expect(running.output).not.toMatch(/private|s%3A/);
});
