import { promisify } from 'node:util';
import { afterEach, expect, test, vi } from 'vitest';
import { serve } from '../support/service.ts';

const TTL = 600;
const routes = [{ steps: { '/one': { fields: ['a'], next: '/two' }, '/two': { fields: ['b'], next: '/end' }, '/end': {} } }];

/**
 * What every session store must do. `prepare` gives, for one test:
 * - `options()`, for each service that is to use the store;
 * - `age(seconds)`, if the store has a clock of its own;
 * - `fail()`, which breaks the store and resolves to a function that mends it.
 * A store that is `inProcess` can neither fail nor be shared.
 */
export function sessionContract(prepare, { inProcess = false } = {}) {
  afterEach(() => void vi.useRealTimers());

  async function start() {
    const store = await prepare();
    const startService = async () => serve({ routes, session: { ttl: TTL, name: 'sid' }, ...(await store.options()) });
    const served = await startService();
    await served.user.complete('/one', { a: 'kept' });

    async function pass(seconds) {
      vi.setSystemTime(Date.now() + seconds * 1000);
      await store.age?.(seconds);
    }

    /** Begins a request that has read the session, and resolves to a function that lets it finish. */
    async function hold(change = () => undefined) {
      let arrive;
      const arrived = new Promise((resolve) => (arrive = resolve));
      served.service.use('/held', (req, res) => arrive({ req, res }));
      const reply = served.user.tab().send('/held');
      const { req, res } = await arrived;
      return () => {
        change(req.session);
        res.end();
        return reply;
      };
    }

    served.service.use('/note', (req, res) => res.send(String(req.session.note)));
    served.service.use('/session/:method', async (req, res) => {
      await promisify(req.session[req.params.method]).call(req.session);
      if (req.session) req.session.note = 'new';
      res.end();
    });
    const withOldCookie = () => Object.assign(served.newUser(), { jar: new Map(served.user.jar) });
    return { ...served, store, startService, pass, hold, withOldCookie };
  }

  test("keeps any text, and is one user's only", async () => {
    const { user, newUser } = await start();
    const text = 'Ŵyn "😀" \\u0000 \';';
    await user.complete({ b: text });
    expect((await user.open('/two')).values).toEqual({ b: text });
    expect((await newUser().open('/one')).values).toEqual({ a: '' });
  });

  test.each([['/session-keep-alive', 204], ['/two', 200]])('lasts while %s is asked for, and ends once it is not', async (path, status) => {
    const { user, pass } = await start();
    for (let times = 0; times < 4; times++) {
      await pass(TTL - 30);
      expect((await user.send(path)).status).toBe(status);
    }
    expect((await user.complete({ b: 'later' }, '/one')).values).toEqual({ a: 'kept' });
    await pass(TTL - 30);
    expect((await user.send(path)).status).toBe(status);
    await pass(TTL + 2);
    expect((await user.send(path)).status).toBe(401);
  });

  test('ends if it is left alone, and cannot then be kept alive', async () => {
    const { user, pass } = await start();
    await pass(TTL + 2);
    expect((await user.send('/session-keep-alive')).status).toBe(401);
    expect(await user.open('/two')).toMatchObject({ status: 401, heading: 'Your session has timed out' });
    expect((await user.click('Start again')).values).toEqual({ a: '' });
  });

  test("does not pass its expiry on to the browser's cookie", async () => {
    const { user, pass } = await start();
    await pass(100);
    const cookies = [await user.send('/two'), await user.submit({ b: 'x' })].flatMap(({ headers }) => headers.getSetCookie());
    expect(cookies.filter((cookie) => cookie.startsWith('sid='))).toEqual([]);
  });

  test('keeps the changes of two tabs that overlap', async () => {
    const { user, hold } = await start();
    const finish = await hold((session) => (session.note = 'slow tab'));
    await user.submit({ b: 'quick tab' });
    await finish();
    expect([(await user.send('/note')).html, (await user.open('/two')).values.b]).toEqual(['slow tab', 'quick tab']);
  });

  test("is renewed by an idle tab without losing the other's answer", async () => {
    const { user, hold, pass } = await start();
    const finish = await hold();
    await pass(100);
    await user.submit({ b: 'quick tab' });
    await finish();
    expect((await user.open('/two')).values).toEqual({ b: 'quick tab' });
  });

  test.each([
    ['changes it', (session) => (session.note = 'late')],
    ['only renews it', undefined],
  ])('stays ended when a slower tab %s', async (_, change) => {
    const { user, hold, pass } = await start();
    const finish = await hold(change);
    await pass(100);
    await user.send('/session/destroy');
    await finish();
    expect((await user.send('/session-keep-alive')).status).toBe(401);
  });

  test('moves to a new id when it is regenerated, and the old one opens nothing', async () => {
    const { user, withOldCookie, pass } = await start();
    const before = withOldCookie();
    await user.send('/session/regenerate');
    expect((await before.open('/two')).status).toBe(401);
    for (let times = 0; times < 2; times++) {
      await pass(TTL - 30);
      expect((await user.send('/note')).html).toBe('new');
    }
  });

  if (!inProcess) {
    test('is found by a process that starts after it was kept alive', async () => {
      const { user, pass, startService } = await start();
      await pass(TTL - 30);
      await user.send('/session-keep-alive');
      await pass(TTL - 30);
      expect((await user.tab((await startService()).origin).open('/one')).values).toEqual({ a: 'kept' });
    });

    test('gives 503 while the store fails, promises no more time, and loses nothing', async () => {
      const { user, store, pass } = await start();
      await pass(100);
      const mend = await store.fail();
      const replies = [await user.tab().submit({ b: 'x' }), await user.send('/session-keep-alive'), await user.send('/healthz/readiness')];
      expect(replies.map(({ status }) => status)).toEqual([503, 503, 503]);
      await mend();
      expect((await user.send('/session-keep-alive')).status).toBe(204);
      await pass(TTL - 30);
      expect((await user.open('/one')).values).toEqual({ a: 'kept' });
    });
  }
}
