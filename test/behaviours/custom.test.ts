import { describe, expect, test } from 'vitest';
import { components, RemoteModel } from 'waymark-forms';
import { startApi } from '../support/api.ts';
import { behaviour, recorder, serveRoute } from '../support/service.ts';

const view = (content) => `{{<partials-page}}{{$page-content}}<p id="shown">${content}</p>{{/page-content}}{{/partials-page}}`;

describe('a custom behaviour', () => {
  test('fetches data for its view, and fails the page if the API does', async () => {
    const api = await startApi({ json: { farms: ['Hill', 'Dale'] } });
    const behaviours = behaviour({ locals: async (inherited, req, res) => ({ ...inherited(req, res), ...(await new RemoteModel().fetch({ url: api.url })) }) });
    const { user } = await serveRoute({ files: { 'views/one.html': view('{{#farms}}{{.}};{{/farms}}') }, steps: { '/one': { behaviours } } });
    expect((await user.open('/one')).text('#shown')).toBe('Hill;Dale;');
    api.answer = { status: 404, json: {} };
    expect((await user.open('/one')).status).toBe(500);
  });

  test('fetches the options of a field, which are then the only ones accepted', async () => {
    const { url } = await startApi({ json: { farms: [{ value: 'h1', label: 'Hill <Farm>' }] } });
    const behaviours = behaviour({
      async configure(inherited, req, res, next) {
        req.form.options.fields.farm.options = (await new RemoteModel().fetch({ url })).farms;
        return inherited(req, res, next);
      },
    });
    const steps = { '/one': { fields: ['farm'], behaviours, next: '/two' }, '/two': {} };
    const { user } = await serveRoute({ fields: { farm: { mixin: 'radio-group', options: [] } }, steps });
    expect((await user.open('/one')).texts('main label')).toEqual(['Hill <Farm>']);
    expect((await user.submit({ farm: 'h2' })).errors).toHaveLength(1);
    expect((await user.submit({ farm: 'h1' })).path).toBe('/two');
  });

  test.each(['get', 'configure', 'getValues', 'render'])('redirects before rendering, from %s', async (method) => {
    const behaviours = behaviour({
      [method]: async (inherited, req, res, next) => (req.sessionModel.get('who') === 'owner' ? inherited(req, res, next) : res.redirect(`${req.baseUrl}/refused`)),
    });
    const steps = { '/one': { fields: ['who'], next: '/two' }, '/two': { behaviours, next: '/three' }, '/three': {}, '/refused': { noPost: true } };
    const { user } = await serveRoute({ baseUrl: '/f', steps });
    expect((await user.complete('/f', { who: 'guest' })).path).toBe('/f/refused');
    expect((await user.open('/f/three')).path).not.toBe('/f/three');
    expect((await user.complete('/f/one', { who: 'owner' }, {})).path).toBe('/f/three');
  });

  describe.each(['validate', 'saveValues'])('in %s', (method) => {
    test.each([
      ['a type', { type: 'unknown' }, 'Enter a known number'],
      ['a message', { message: 'Not <known>' }, 'Not <known>'],
    ])('adds an error with %s after calling an API, and otherwise writes extra state', async (_, error, message) => {
      const api = await startApi(({ query }) => ({ json: query.number === '1' ? { name: 'Hill' } : {} }));
      const behaviours = behaviour({
        async [method](inherited, req, res, next) {
          const { name } = await new RemoteModel().fetch({ url: api.url, query: { number: req.form.values.number } });
          if (!name) return next({ number: new this.ValidationError('number', error) });
          req.sessionModel.set('farm', name);
          return inherited(req, res, next);
        },
      });
      const { sent, record } = recorder();
      const { user } = await serveRoute({
        files: { 'translations/src/en/validation.json': { number: { unknown: 'Enter a known number' } }, 'views/two.html': view('{{values.farm}}') },
        fields: { number: { validate: 'required' } },
        steps: { '/one': { fields: ['number'], behaviours, next: '/two' }, '/two': { behaviours: record } },
      });
      await user.complete('/one', { number: '' });
      expect(api.requests).toEqual([]);
      expect(await user.submit({ number: '2' })).toMatchObject({ path: '/one', errors: [message], values: { number: '2' } });
      expect((await user.tab().open('/two')).path).toBe('/one');
      expect((await user.submit({ number: '1' })).text('#shown')).toBe('Hill');
      await user.submit();
      expect(sent).toEqual([{ number: '1', farm: 'Hill' }]);
    });
  });

  test('can throw its error, which need not be about a field', async () => {
    const behaviours = behaviour({ async validate() { throw new this.ValidationError('page', { message: 'We are closed' }); } });
    const { user } = await serveRoute({ steps: { '/one': { fields: ['a'], behaviours } } });
    expect(await user.complete('/one', { a: 'x' })).toMatchObject({ errors: ['We are closed'], values: { a: 'x' } });
  });

  test('chooses the next step, and Back and the summary follow it', async () => {
    const behaviours = behaviour({ getNextStep: (inherited, req, res) => (req.form.values.a === 'skip' ? '/confirm' : inherited(req, res)) });
    const steps = { '/one': { fields: ['a'], behaviours, next: '/two' }, '/two': { fields: ['b'], next: '/confirm' }, '/confirm': { behaviours: components.summary } };
    const { user } = await serveRoute({ steps });
    const page = await user.complete('/one', { a: 'ask' }, { b: 'x' }, '/one', { a: 'skip' });
    expect([page.path, page.back, page.answers]).toEqual(['/confirm', '/one', { A: 'skip' }]);
  });

  test('is a display-only page, which has no button and takes no post', async () => {
    const behaviours = behaviour({ locals: (inherited, req, res) => ({ ...inherited(req, res), header: `Sorry, ${req.sessionModel.get('a')}` }) });
    const { user } = await serveRoute({ steps: { '/one': { fields: ['a'], next: '/stop' }, '/stop': { noPost: true, behaviours } } });
    const page = await user.complete('/one', { a: 'Jo' });
    expect([page.heading, page.back, page.find('main .govuk-button')]).toEqual(['Sorry, Jo', '/one', null]);
    expect((await user.submit()).status).toBe(405);
  });

  test('renders a view of its own from get', async () => {
    const behaviours = behaviour({ get: (_inherited, _req, res) => res.render('notice', { title: 'Closed', until: 'Monday' }) });
    const { user } = await serveRoute({ files: { 'views/notice.html': view('{{until}}') }, steps: { '/one': { behaviours } } });
    expect((await user.open('/one')).text()).toBe('Closed Monday');
  });
});

test.each(['title', 'header'])("a behaviour's own %s is the heading of a page with one question", async (name) => {
  const retitle = behaviour({ locals: (inherited, req, res) => ({ ...inherited(req, res), [name]: 'About you' }) });
  const { user } = await serveRoute({ fields: { name: { label: 'Name' } }, steps: { '/name': { fields: ['name'], behaviours: retitle } } });
  const page = await user.open('/name');
  expect([page.texts('h1'), page.text('label')]).toEqual([['About you'], 'Name']);
});
