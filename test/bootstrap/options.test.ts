import session from 'express-session';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import bootstrap from 'waymark-forms';
import { readConfig } from '../../bootstrap/config/index.ts';
import { Problems } from '../../bootstrap/definitions/problems.ts';
import { freePort } from '../support/ports.ts';
import { FROM_SOURCE, startNode } from '../support/processes.ts';
import { project, serve } from '../support/service.ts';
import { User } from '../support/user.ts';

const routes = [{ steps: { '/one': { fields: ['a'], next: '/two' }, '/two': {} } }];
const VARIABLES = 'PORT HOST PROTOCOL ENV NODE_ENV GA_TAG APP_NAME LOG_LEVEL REDIS_URL REDIS_HOST REDIS_PORT REDIS_PASSWORD SESSION_TTL SESSION_SECRET SESSION_NAME';
const setEnv = (values) => Object.entries(values).forEach(([name, value]) => vi.stubEnv(name, value));
beforeEach(() => VARIABLES.split(' ').forEach((name) => vi.stubEnv(name, '')));
afterEach(() => void vi.unstubAllEnvs());

// Addresses are only read here, since the default ports belong to whoever is running the tests.
describe('settings', () => {
  const configOf = (options) => readConfig({ routes, ...options }, new Problems());

  test('have defaults, which an empty variable leaves alone', () => {
    expect(configOf()).toMatchObject({ port: 8080, host: '0.0.0.0', protocol: 'http', env: 'development', gaTagId: undefined, redis: undefined });
    expect(configOf().session).toMatchObject({ ttl: 1800, name: 'hod.sid' });
    expect(configOf({ redis: {} }).redis).toMatchObject({ host: '127.0.0.1', port: 6379 });
  });

  test.each([
    ['PORT', '81', { port: 81 }, { port: 82 }],
    ['HOST', 'a.test', { host: 'a.test' }, { host: 'b.test' }],
    ['PROTOCOL', 'https', { protocol: 'https' }, { protocol: 'http' }],
    ['ENV', 'staging', { env: 'staging' }, { env: 'ci' }],
    ['NODE_ENV', 'staging', { env: 'staging' }, { env: 'ci' }],
    ['GA_TAG', 'G-1', { gaTagId: 'G-1' }, { gaTagId: 'G-2' }],
    ['APP_NAME', 'A', { appName: 'A' }, { appName: 'B' }],
    ['LOG_LEVEL', 'warn', { loglevel: 'warn' }, { loglevel: 'debug' }],
    ['REDIS_URL', 'redis://a.test', { redis: { url: 'redis://a.test' } }, { redis: { url: 'redis://b.test' } }],
    ['REDIS_HOST', 'a.test', { redis: { host: 'a.test', port: 6379 } }, { redis: { host: 'b.test' } }],
    ['REDIS_PORT', '81', { redis: { host: '127.0.0.1', port: '81' } }, { redis: { port: 82 } }],
    ['SESSION_TTL', '60', { session: { ttl: 60 } }, { session: { ttl: 90 } }],
    ['SESSION_NAME', 'a', { session: { name: 'a' } }, { session: { name: 'b' } }],
  ])('come from %s, unless there is an option', (name, value, expected, option) => {
    vi.stubEnv(name, value);
    expect(configOf()).toMatchObject(expected);
    expect(configOf(option)).toMatchObject(option);
  });

  test('choose Redis in production, unless there is another store', () => {
    expect(configOf({ env: 'production' }).redis).toMatchObject({ port: 6379 });
    expect(configOf({ env: 'production', redis: false }).redis).toBeUndefined();
    expect(configOf({ env: 'production', sessionStore: new session.MemoryStore() }).redis).toBeUndefined();
  });
});

test.each([
  [{ port: 'eighty' }, {}, /port: .*PORT/],
  [{}, { PORT: '70000' }, /port: .*PORT/],
  [{}, { SESSION_TTL: '30m' }, /session\.ttl: .*seconds/],
  [{ session: { ttl: Infinity } }, {}, /session\.ttl: .*seconds/],
  [{ session: { name: 'my service' } }, {}, /session\.name: .*SESSION_NAME/],
  [{ protocol: 'ftp' }, {}, /protocol: 'ftp'/],
  [{ env: 'production' }, {}, /session\.secret: .*SESSION_SECRET/],
  [{}, { NODE_ENV: 'production', ENV: 'staging' }, /session\.secret/],
  [{}, { REDIS_PORT: 'tcp://redis.test:6379' }, /redis\.port: .*REDIS_PORT/],
  [{ redis: 'redis.test:6379' }, {}, /redis\.url: .*redis:\/\//],
  [{ middleware: [undefined] }, {}, /middleware\[0\]: .*function/],
  [{ sessionStore: session.MemoryStore }, {}, /sessionStore: .*new /],
  [{ csp: { imgSrc: 'self' } }, {}, /csp: .*img-src/],
])('the options %o with the environment %o stop the start', (options, env, message) => {
  setEnv(env);
  expect(() => bootstrap({ routes, root: project(), start: false, loglevel: 'silent', ...options })).toThrow(message);
});

test('a wrong Redis URL is not repeated, since it may hold a password', () => {
  expect(() => bootstrap({ routes, root: project(), start: false, redis: 'user:hunter2@redis.test' })).toThrow(/^(?!.*hunter2).*redis\.url/s);
});

test('routes alone serve a page, with the rest from the environment', async () => {
  const PORT = String(await freePort());
  const cwd = project({ 'index.mjs': "import bootstrap from 'waymark-forms'; bootstrap({ routes: [{ steps: { '/one': {} } }, { steps: { '/two': {} } }] });" });
  const { origin } = await startNode([...FROM_SOURCE, 'index.mjs'], { cwd, env: { PORT, SESSION_NAME: 'own.sid', APP_NAME: 'Permits' } });
  const user = new User(origin);
  expect(origin).toBe(`http://127.0.0.1:${PORT}`);
  expect([(await user.open('/one')).heading, (await user.open('/two')).heading]).toEqual(['One', 'Two']);
  expect(user.page.text('title')).toContain('Permits');
  expect(user.jar.has('own.sid')).toBe(true);
});

test("env is Express's too", async () => {
  expect((await serve({ routes, env: 'staging' })).service.app.get('env')).toBe('staging');
});

test.each([['getCookies', '/cookies'], ['getTerms', '/terms-and-conditions'], ['getAccessibility', '/accessibility']])(
  '%s offers %s, in the footer too, unless it is false',
  async (option, path) => {
    const seen = async ({ user }) => [(await user.open(path)).status, (await user.open('/one')).all(`footer a[href="${path}"]`).length];
    expect(await seen(await serve({ routes }))).toEqual([200, 1]);
    expect(await seen(await serve({ routes, [option]: false }))).toEqual([404, 0]);
  },
);

test('gaTagId adds analytics, which the policy allows, once the user accepts', async () => {
  const { user } = await serve({ routes, gaTagId: 'G-TEST' });
  expect((await user.open('/one')).html).not.toContain('G-TEST');
  const page = await user.post('/cookie-preferences', { usage: 'yes', returnTo: '/one' });
  expect(page.attribute('script[src*="googletagmanager"]', 'src')).toContain('id=G-TEST');
  expect(page.headers.get('content-security-policy')).toMatch(/script-src [^;]*googletagmanager/);
});

test('viewEngine names the extension of views, which wins over .html beside it', async () => {
  const files = { 'views/one.html': 'Old', 'views/one.mustache': '{{> partials-word}}', 'views/partials/word.mustache': 'New' };
  const { user } = await serve({ routes, files, viewEngine: 'mustache' });
  expect((await user.open('/one')).html).toBe('New');
  expect((await user.open('/nothing')).heading).toBe('Page not found');
});

test('middleware runs in order, before the routes, and can give locals to views', async () => {
  const add = (word) => (_req, res, next) => ((res.locals.said = [res.locals.said, word].join('')), next());
  const { user } = await serve({ routes, files: { 'views/one.html': '{{said}}' }, middleware: [add('a'), add('b')] });
  expect((await user.open('/one')).html).toBe('ab');
});

test("pages show a view with no form, under the route's baseUrl", async () => {
  const files = { 'views/help.html': '{{title}}', 'translations/src/en/pages.json': { help: { header: 'Get help' } } };
  const pages = { '/help': 'help', '/about': { template: 'help', title: 'About' } };
  const { user } = await serve({ files, routes: [{ baseUrl: '/f', pages }] });
  expect([(await user.open('/f/help')).html, (await user.open('/f/about')).html]).toEqual(['Get help', 'About']);
  expect((await user.post('/f/help')).status).toBe(404);
});

test("a route's name is its part of the session", async () => {
  const { user, service } = await serve({ routes: [{ ...routes[0], name: 'permit' }] });
  service.use('/peek', (req, res) => res.json(req.session));
  await user.complete('/one', { a: 'x' });
  expect(Object.entries(JSON.parse((await user.open('/peek')).html))).toContainEqual([expect.stringMatching(/-permit$/), expect.objectContaining({ a: 'x' })]);
});

test('a fork may give its field and value with no condition around them', async () => {
  const steps = { '/one': { fields: ['a'], next: '/two', forks: [{ target: '/three', field: 'a', value: 'yes' }] }, '/two': {}, '/three': {} };
  const { user } = await serve({ routes: [{ baseUrl: '/foo', steps }] });
  expect((await user.complete('/foo/one', { a: 'yes' })).path).toBe('/foo/three');
  expect((await user.complete('/foo/one', { a: 'no' })).path).toBe('/foo/two');
});
