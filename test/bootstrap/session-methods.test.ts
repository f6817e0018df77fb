import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { serve } from '../support/service.ts';

const call = (req, method) => promisify(req.session[method]).call(req.session);

/** A service in which `/do` runs `work`, and `/note` tells what the session holds. */
async function doing(work) {
  const served = await serve({ routes: [{ steps: { '/one': {} } }], session: { name: 'sid' } });
  served.service.use('/do', async (req, res) => {
    await work(req, res);
    if (!res.writableEnded) res.end();
  });
  served.service.use('/note', (req, res) => res.send(String(req.session.note)));
  const noteOf = async (user) => (await user.send('/note')).html;
  return { ...served, noteOf };
}

test('a visitor who stores nothing is given no session', async () => {
  const { user } = await doing(() => undefined);
  expect((await user.send('/do')).headers.getSetCookie()).toEqual([]);
});

test.each([
  ['is set', (req) => (req.session.note = 'kept')],
  ['is saved at once', (req) => ((req.session.note = 'kept'), call(req, 'save'))],
  ['is set after a save', async (req) => (await call(req, 'save'), (req.session.note = 'kept'))],
  ['was saved before a reload', async (req) => ((req.session.note = 'kept'), await call(req, 'save'), (req.session.note = 'lost'), call(req, 'reload'))],
  ['is set after the session is regenerated', async (req) => (await call(req, 'regenerate'), (req.session.note = 'kept'))],
  ['is set while a reply is streaming', (req, res) => ((req.session.note = 'early'), res.write('Begun'), (req.session.note = 'kept'))],
  ['is set by a reply that writes its own cookie', (req, res) => ((req.session.note = 'kept'), res.writeHead(200, { 'Set-Cookie': 'own=1' }))],
])('a value is kept that %s', async (_, work) => {
  const { user, noteOf } = await doing(work);
  await user.send('/do');
  expect(await noteOf(user)).toBe('kept');
});

test.each(['regenerate', 'destroy'])('after %s, the old cookie opens nothing', async (method) => {
  const { user, newUser, noteOf } = await doing((req) => (req.session.note ? call(req, method) : (req.session.note = 'secret')));
  await user.send('/do');
  const other = Object.assign(newUser(), { jar: new Map(user.jar) });
  expect(await noteOf(other)).toBe('secret');
  await user.send('/do');
  expect([await noteOf(user), await noteOf(other)]).toEqual(['undefined', 'undefined']);
});

test('the cookie is set once, and again when a service gives it an age', async () => {
  const { user } = await doing((req) => (req.session.note ? (req.session.cookie.maxAge = 60_000) : (req.session.note = 'x')));
  const cookies = async (path) => (await user.send(path)).headers.getSetCookie();
  expect(await cookies('/do')).toEqual([expect.stringMatching(/^sid=s%3A[\w-]{32}\.[\w%]+; Path=\/; HttpOnly; SameSite=Lax$/)]);
  expect(await cookies('/note')).toEqual([]);
  expect(await cookies('/do')).toEqual([expect.stringContaining('Expires=')]);
});

test.each([
  ['unsigned', (cookie) => cookie.slice(4).split('.')[0]],
  ['with no signature', (cookie) => `${cookie.split('.')[0]}.`],
  ['with another signature', (cookie) => cookie.slice(0, -2) + (cookie.endsWith('AA') ? 'BA' : 'AA')],
  ['badly encoded', (cookie) => `${cookie}%E0%`],
  ['that is JSON', () => 'j:{"a":1}'],
])('a cookie %s opens no session', async (_, spoil) => {
  const { user, noteOf } = await doing((req) => (req.session.note = 'secret'));
  await user.send('/do');
  user.jar.set('sid', spoil(user.jar.get('sid')));
  expect(await noteOf(user)).toBe('undefined');
});

test.each([[31, 1], [32, 0]])('in production, a secret of %i characters gives %i warnings', async (length, count) => {
  const { service } = await serve({ routes: [{ steps: { '/one': {} } }], env: 'production', redis: false, session: { secret: 's'.repeat(length) } });
  expect(service.warnings.filter(({ where }) => where === 'session.secret')).toHaveLength(count);
});
