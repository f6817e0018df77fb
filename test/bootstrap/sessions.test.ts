import session from 'express-session';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { SessionFiles } from '../../bootstrap/cli/dev/session-files.ts';
import { project, serve } from '../support/service.ts';
import { sessionContract } from './session-contract.ts';

const routes = [{ steps: { '/one': { fields: ['a'], next: '/two' }, '/two': {} } }];
afterEach(() => void vi.useRealTimers().unstubAllEnvs());

/** Prepares a store for the contract. It fails by having each of its methods report an error. */
const using = (create) => () => {
  const sessionStore = create();
  function fail() {
    const methods = ['get', 'set', 'touch', 'destroy'].filter((name) => sessionStore[name]);
    const spies = methods.map((name) => vi.spyOn(sessionStore, name).mockImplementation((...args) => args.at(-1)(new Error('Down'))));
    return () => spies.forEach((spy) => spy.mockRestore());
  }
  return { options: () => ({ sessionStore }), fail };
};
const memoryStore = (methods) => Object.assign(new session.MemoryStore(), methods);

describe('a session in the process', () => sessionContract(() => ({ options: () => ({}) }), { inProcess: true }));

describe.each([
  ["express-session's MemoryStore", () => memoryStore()],
  ['a store with no touch', () => memoryStore({ touch: undefined })],
  ['a store whose touch does nothing', () => memoryStore({ touch: (_id, _data, done) => done() })],
  ["waymark dev's files, which never expire by themselves", () => new SessionFiles(project())],
])('a session in %s', (_, create) => sessionContract(using(create)));

test.each([['the process', () => undefined], ['a sessionStore', memoryStore]])('req.sessionStore counts and clears the sessions in %s', async (_, create) => {
  const { service, user, newUser } = await serve({ routes, sessionStore: create() });
  service.use('/store/:method', (req, res) => req.sessionStore[req.params.method]((_error, result) => res.json(result ?? null)));
  const call = async (method) => JSON.parse((await newUser().send(`/store/${method}`)).html);
  await user.complete('/one', { a: 'x' });
  vi.setSystemTime(Date.now() + 60_000);
  await user.open('/two');
  expect([await call('length'), Object.values(await call('all'))]).toMatchObject([1, [{ exists: true }]]);
  await call('clear');
  expect((await user.open('/two')).status).toBe(401);
});

test('a cookie is accepted under the secret that signed it, and moves from an older one to the newest', async () => {
  const sessionStore = new session.MemoryStore();
  vi.stubEnv('SESSION_SECRET', 'old');
  const { user } = await serve({ routes, sessionStore });
  await user.complete('/one', { a: 'x' });
  const answerWith = async (secret) => (await user.tab((await serve({ routes, sessionStore, session: { secret } })).origin).open('/one')).values.a;
  const signedWithOld = new Map(user.jar);
  expect([await answerWith(['new', 'old']), await answerWith('new')]).toEqual(['x', 'x']);
  user.jar = signedWithOld;
  expect(await answerWith('new')).not.toBe('x');
});

test('a store that cannot save gives 503 in place of the next page', async () => {
  const sessionStore = new session.MemoryStore();
  const { user } = await serve({ routes, sessionStore });
  await user.open('/one');
  sessionStore.set = (_id, _data, done) => done(new Error('Full'));
  expect(await user.submit({ a: 'x' })).toMatchObject({ status: 503, path: '/one' });
});

test('a store that cannot be read fails readiness, but not ping', async () => {
  const sessionStore = Object.assign(new session.MemoryStore(), { get: (_id, done) => done(new Error('Down')) });
  const { user } = await serve({ routes, sessionStore });
  expect([(await user.open('/healthz/readiness')).status, (await user.open('/healthz/ping')).status]).toEqual([503, 200]);
});

test('a store may say ENOENT for a session that it does not have, as express-session allows', async () => {
  const get = (_id, done) => done(Object.assign(new Error('No file'), { code: 'ENOENT' }));
  const { user } = await serve({ routes, sessionStore: Object.assign(new session.MemoryStore(), { get }) });
  expect((await user.open('/healthz/readiness')).status).toBe(200);
});
