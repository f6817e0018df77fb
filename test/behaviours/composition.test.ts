import { describe, expect, test } from 'vitest';
import { controller } from 'waymark-forms';
import { behaviour, serve, serveRoute } from '../support/service.ts';

const tick = () => new Promise((resolve) => setTimeout(resolve, 5));
const steps = { '/one': { fields: ['a'], next: '/two' }, '/two': {} };
const showing = (content) => ({ 'views/one.html': `{{<layout}}{{$content}}<p id="shown">${content}</p>{{/content}}{{/layout}}` });
const adding = (name) => (Base) =>
  class extends Base {
    locals(req, res) {
      const locals = super.locals(req, res);
      return { ...locals, order: [...(locals.order ?? []), name] };
    }
  };

test('behaviours apply from project to route to step, each list in order, and each once', async () => {
  const [project, route, first, second] = ['project', 'route', 'first', 'second'].map(adding);
  const { user } = await serve({
    files: showing('{{order}}'),
    behaviours: [project],
    routes: [{ behaviours: route, steps: { '/one': { behaviours: [first, second, route] } } }, { baseUrl: '/other', steps: { '/one': {} } }],
  });
  expect((await user.open('/one')).text('#shown')).toBe('project,route,first,second');
  expect((await user.open('/other/one')).text('#shown')).toBe('project');
});

test("a step's controller wins over the route's baseController, and that over the project's", async () => {
  const [project, route, step] = ['project', 'route', 'step'].map((name) => adding(name)(controller));
  const { user } = await serve({
    files: showing('{{order}}'),
    baseController: project,
    behaviours: adding('behaviour'),
    routes: [
      { baseUrl: '/project', steps: { '/one': {} } },
      { baseUrl: '/route', baseController: route, steps: { '/one': {} } },
      { baseUrl: '/step', baseController: route, steps: { '/one': { controller: step } } },
    ],
  });
  for (const name of ['project', 'route', 'step']) expect((await user.open(`/${name}/one`)).text('#shown')).toBe(`${name},behaviour`);
});

test("a constructor gets appConfig and the step's own settings, and can add middleware", async () => {
  const configured = (Base) =>
    class extends Base {
      constructor(options) {
        super(options);
        const said = `${options.appConfig.email.from} ${options.colour} ${options.route}`;
        this.use((req, res, next) => (Object.assign(res.locals, { said, again: req.form.options.appConfig.email.from }), next()));
      }
    };
  const options = { appConfig: { email: { from: 'council' } } };
  const { user } = await serveRoute({ files: showing('{{said}} {{again}}'), options, steps: { '/one': { behaviours: configured, colour: 'red' } } });
  expect((await user.open('/one')).text('#shown')).toBe('council red /one council');
});

describe('the lifecycle', () => {
  const GET = ['get', 'configure', 'getErrors', 'getValues', 'locals', 'render'];
  const POST = ['post', 'configure', 'process', 'validateField', 'validate', 'getValues', 'saveValues', 'successHandler', 'getNextStep'];
  const ASYNC = ['get', 'post', 'configure', 'getValues', 'locals', 'render', 'process', 'validateField', 'validate', 'saveValues', 'successHandler'];

  test.each([['plain', []], ['async', ASYNC]])('runs %s methods in order', async (_, delayed) => {
    const calls = [];
    const noting = (name) => (inherited, ...args) => (calls.push(name), delayed.includes(name) ? tick().then(() => inherited(...args)) : inherited(...args));
    const behaviours = behaviour(Object.fromEntries([...GET, ...POST].map((name) => [name, noting(name)])));
    const { user } = await serveRoute({ steps: { ...steps, '/one': { ...steps['/one'], behaviours } } });
    await user.open('/one');
    expect(calls.splice(0)).toEqual(GET);
    expect((await user.submit({ a: 'x' })).path).toBe('/two');
    expect(calls).toEqual(POST);
  });

  describe.each([
    ['throws', () => { throw new Error('Broken'); }],
    ['rejects', () => tick().then(() => Promise.reject(new Error('Broken')))],
  ])('shows the error page if a method %s', (_, fail) => {
    // The outer behaviour does not return what the inner one gives, as most services' do not.
    const forgetful = (name) => behaviour({ [name]: (inherited, ...args) => (['locals', 'validateField'].includes(name) ? inherited(...args) : void inherited(...args)) });
    test.each(ASYNC)('in %s', async (name) => {
      const { user, logs } = await serveRoute({ steps, behaviours: [behaviour({ [name]: fail }), forgetful(name)] });
      if ((await user.open('/one')).status === 200) await user.submit({ a: 'x' });
      expect(user.page.status).toBe(500);
      expect(logs.filter(({ level }) => level === 'error')).toMatchObject([{ msg: 'Broken' }]);
    });
  });

  test('an async callback given to super that rejects shows the error page', async () => {
    const behaviours = behaviour({ saveValues: (inherited, req, res) => void inherited(req, res, () => tick().then(() => Promise.reject(new Error('Late')))) });
    const { user } = await serveRoute({ steps, behaviours });
    expect((await user.complete('/one', { a: 'x' })).status).toBe(500);
  });

  test('locals that are returned, promised and called back build on each other in any order', async () => {
    const returned = behaviour({ locals: (inherited, req, res) => Object.assign({}, inherited(req, res), { a: 'A' }) });
    const promised = behaviour({ locals: async (inherited, req, res) => (await tick(), { ...(await inherited(req, res)), b: 'B' }) });
    const calledBack = (Base) =>
      class extends Base {
        locals(req, res, callback) {
          super.locals(req, res, (error, locals) => setTimeout(() => callback(error, { ...locals, c: 'C' })));
        }
      };
    for (const behaviours of [[returned, promised, calledBack], [calledBack, promised, returned], [promised, returned, calledBack]]) {
      const { user } = await serveRoute({ files: showing('{{route}} {{a}}{{b}}{{c}}'), steps, behaviours });
      expect((await user.open('/one')).text('#shown')).toBe('one ABC');
    }
  });
});

describe("a field's hooks", () => {
  test('run around each stage, and may be async', async () => {
    const calls = [];
    const names = ['getErrors', 'getValues', 'locals', 'process', 'validate', 'saveValues'].flatMap((stage) => [`pre-${stage}`, `post-${stage}`]);
    const hooks = Object.fromEntries([...names, 'pre-render', 'pre-successHandler'].map((name) => [name, async (_req, _res, next) => (await tick(), calls.push(name), next())]));
    const { user } = await serveRoute({ steps, fields: { a: { hooks } } });
    await user.complete('/one', { a: 'x' });
    expect(calls).toEqual([...names.slice(0, 6), 'pre-render', ...names.slice(6), 'pre-successHandler']);
  });

  test('can change the answer, or fail the request', async () => {
    const shout = (req, _res, next) => next(req.form.values.a === 'fail' ? new Error('No') : void (req.form.values.a += '!'));
    const { user } = await serveRoute({ steps, fields: { a: { hooks: { 'post-process': shout } } } });
    expect((await user.complete('/one', { a: 'x' }, '/one')).values).toEqual({ a: 'x!' });
    expect((await user.submit({ a: 'fail' })).status).toBe(500);
  });
});

test("no change to req.form.options reaches another user, or the service's own objects", async () => {
  const fields = { a: { mixin: 'radio-group', options: [{ value: 'x', label: 'X' }], validate: [] }, b: { label: 'B' } };
  const written = { '/one': { fields: ['a', 'b'], next: '/two', forks: [], locals: { list: [] } }, '/two': {}, '/three': { entryPoint: true } };
  const before = JSON.stringify([fields, written]);
  const behaviours = behaviour({
    async configure(inherited, req, res, next) {
      const { options } = req.form;
      if (req.headers['x-meddle'] && options.route === '/one') {
        options.fields.a.options.forEach((option) => (option.label = 'Secret'));
        options.fields.a.options.push('Secret');
        Object.values(options.fields)[0].validate.push('required');
        delete options.fields.b;
        options.locals.list.push('Secret');
        options.forks.push({ target: '/three', condition: () => true });
        options.fieldsConfig.b.label = options.steps['/one'].next = 'Secret';
      }
      await tick();
      return inherited(req, res, next);
    },
  });
  const { user, newUser } = await serveRoute({ fields, steps: written, behaviours });
  const meddler = newUser({ headers: { 'x-meddle': 'yes' } });
  const [changed, plain] = await Promise.all([meddler.open('/one'), user.open('/one')]);
  expect(changed.texts('main label')).toEqual(['Secret', 'Secret']);
  expect((await meddler.submit({ a: 'x' })).path).toBe('/three');
  for (const page of [plain, await user.open('/one')]) expect(page.texts('main label')).toEqual(['X', 'B']);
  expect((await user.submit()).path).toBe('/two');
  expect(JSON.stringify([fields, written])).toBe(before);
});
