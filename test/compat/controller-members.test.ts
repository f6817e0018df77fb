import { MemoryStore } from 'express-session';
import { describe, expect, test } from 'vitest';
import { behaviour } from '../support/service.ts';
import { serveForm, serveHof, showing, text } from './journey-helpers.ts';

const json = async (user, address) => JSON.parse((await user.open(address)).html);
const serveWith = (behaviours) => serveForm({ name: text }, { '/name': { fields: ['name'], next: '/confirm', behaviours } });

/** A behaviour that does this in its constructor. */
const settingUp = (setUp) => (Base) =>
  class extends Base {
    constructor(options) {
      super(options);
      setUp(this);
    }
  };

describe("a HOF service's controller", () => {
  test('is an event emitter', async () => {
    const heard = [];
    const removed = () => heard.push('removed');
    const { user } = await serveWith(settingUp((controller) => {
      controller.once('complete', () => heard.push('once')).on('complete', removed).off('complete', removed);
      controller.addListener('complete', (req) => heard.push(req.form.values.name));
    }));
    await user.complete('/name', { name: 'Ada' }, '/name', { name: 'Bo' });
    expect(heard).toEqual(['once', 'Ada', 'Bo']);
  });

  test("has a router, which takes Express 4's paths", async () => {
    const { user } = await serveWith(settingUp(({ router }) => router.get('*/list', (_req, res) => res.json(['Ada']))));
    expect([await json(user, '/name/list'), (await user.open('/name')).status]).toEqual([['Ada'], 200]);
  });

  test('gives forks the values of `_getHistoricalValues`', async () => {
    const behaviours = behaviour({
      _getHistoricalValues(_inherited, req, _res, next) {
        req.form.historicalValues = { known: 'yes' };
        next();
      },
    });
    const forks = [{ target: '/known', condition: { field: 'known', value: 'yes' } }];
    const { user } = await serveForm({}, { '/start': { behaviours, forks, next: '/confirm' }, '/known': { fields: null } });
    expect((await user.complete('/start', {})).path).toBe('/known');
  });

  test("may have helpers with the names of Waymark's methods", async () => {
    const { user, sent } = await serveWith((Base) =>
      class extends Base {
        checkComplete(values) {
          return Boolean(values.name);
        }

        validateFields(values) {
          return this.checkComplete(values);
        }

        saveValues(req, res, next) {
          req.form.values.whole = this.validateFields(req.form.values);
          super.saveValues(req, res, next);
        }
      });
    expect((await user.complete('/name', {})).errors).toHaveLength(1);
    await user.complete({ name: 'Ada' }, {});
    expect(sent()).toEqual([{ name: 'Ada', whole: true }]);
  });

  test("can still override one of Waymark's methods", async () => {
    const { user } = await serveWith(behaviour({ validateFields: (_inherited, _req, _res, done) => done() }));
    expect((await user.complete('/name', {})).path).toBe('/confirm');
  });

  test("has a behaviour as often as it is listed, and Waymark's once", async () => {
    const calls = [];
    const noting = (name) => behaviour({ saveValues: (inherited, ...args) => calls.push(name) && inherited(...args) });
    const [everywhere, own] = [noting('everywhere'), noting('own')];
    const steps = { '/send': { behaviours: ['complete', own, everywhere, 'complete'], next: '/done' }, '/done': {} };
    const { user } = await serveHof([{ behaviours: everywhere, steps }], { behaviours: everywhere });
    expect((await user.complete('/send', {})).path).toBe('/done');
    expect(calls).toEqual(['everywhere', 'own', 'everywhere', 'everywhere']);
  });
});

describe("a HOF service's step is found", () => {
  const behaviours = showing((req) => [req.form.options.route, req.params]);

  test.each([
    [['/item/:id', '/item/:id/notes/all'], {}, '/item/3', ['/item/:id', { id: '3' }]],
    [['/item/:id/one', '/item/:id/two'], {}, '/item/3/one/edit', ['/item/:id/one', { id: '3', action: 'edit' }]],
    [['/:kind/start'], {}, '/a%20b/start', ['/:kind/start', { kind: 'a b' }]],
    [['/guide*'], {}, '/guides', ['/guide*', {}]],
    [['/item/:id'], { params: '/:action?/:id?' }, '/item/3', ['/item/:id', { id: '3' }]],
    [['/:kind'], { params: '/:id' }, '/a/3', ['/:kind', { kind: 'a', id: '3' }]],
    [['/files'], { params: '/:action*' }, '/files/edit/2', ['/files', { action: 'edit' }]],
    [['/files'], { params: '/*?' }, '/files/a/b', ['/files', {}]],
  ])('among %j, with %j, at %s', async (paths, route, address, expected) => {
    const steps = Object.fromEntries(paths.map((path) => [path, { behaviours }]));
    const { user } = await serveHof([{ steps, ...route }]);
    expect(await json(user, address)).toEqual(expected);
  });

  test("by the route's `params`, whatever its own are", async () => {
    const { user } = await serveHof([{ steps: { '/item': { behaviours, params: '/:id' } } }]);
    expect([await json(user, '/item'), await json(user, '/item/3')]).toEqual([['/item', {}], ['/item', { id: '3' }]]);
  });
});

describe("a HOF service's `session` setting", () => {
  const routes = [{ steps: { '/one': {} } }];

  test('can name a store', async () => {
    const store = new MemoryStore();
    const { user } = await serveHof(routes, { session: { store } });
    await user.open('/one');
    expect(Object.keys(store.sessions)).toHaveLength(1);
  });

  test('can shape the cookie', async () => {
    const { origin } = await serveHof(routes, { session: { cookie: { sameSite: 'strict', maxAge: 60_000 } } });
    const { headers } = await fetch(`${origin}/one`, { headers: { cookie: 'any=1' } });
    expect(headers.getSetCookie().find((line) => line.startsWith('hod.sid'))).toMatch(/Expires=.*HttpOnly; SameSite=Strict/);
  });
});
