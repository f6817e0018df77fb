import { describe, expect, it } from 'vitest';
import bootstrap, { behaviours } from 'waymark-forms';
import { never, startApi } from '../support/api.ts';
import { project, recorder, serveRoute } from '../support/service.ts';

const http = (api, options) => ({ type: 'http', options: { url: `${api.url}/event`, ...options } });

async function serve(steps, route) {
  const { sent, record } = recorder();
  const served = await serveRoute({
    name: 'grant',
    inOrder: true,
    files: {
      'translations/src/en/pages.json': { offer: { header: 'You may get {{context.data.amount}}' } },
      'views/offer.html': '{{<partials-page}}{{$page-content}}<p id="note">{{context.data.note}}</p>{{/page-content}}{{/partials-page}}',
    },
    fields: { farm: { validate: 'required' } },
    steps: { '/farm': { fields: ['farm'] }, '/offer': {}, '/confirm': { behaviours: ['summary', record] }, ...steps },
    ...route,
  });
  await served.user.open('/farm');
  return { ...served, sent };
}

describe('onLoad', () => {
  it('posts the answers so far, and gives the reply to views and translations as text', async () => {
    const api = await startApi({ json: { amount: '£5 <b>{{values.farm}}', note: 'A & B' } });
    const { user } = await serve({ '/offer': { behaviours: behaviours.pageEvents, events: { onLoad: http(api) } } });
    const page = await user.submit({ farm: 'Tŷ Mawr' });
    expect([page.heading, page.text('#note'), page.find('b')]).toEqual(['You may get £5 <b>{{values.farm}}', 'A & B', null]);
    await user.submit();
    expect(api.requests).toMatchObject([{ method: 'POST', path: '/event', json: { meta: { event: 'onLoad', route: 'grant', step: '/offer' } } }]);
    expect(api.requests[0].json.data).toEqual({ main: { farm: 'Tŷ Mawr' }, repeaters: {}, files: {} });
  });

  it("takes headers from the event and from the route's hook", async () => {
    const api = await startApi();
    const headers = async (req, event) => ({ authorization: `Bearer ${event}-${req.sessionModel.get('farm')}` });
    const { user } = await serve({ '/offer': { events: { onLoad: http(api, { headers: { 'x-team': 'grants' } }) } } }, { behaviours: behaviours.pageEvents({ headers }) });
    await user.submit({ farm: 'Hill' });
    expect(api.requests).toMatchObject([{ headers: { authorization: 'Bearer onLoad-Hill', 'x-team': 'grants' } }]);
  });

  it.each([['an error', { status: 500, json: { secret: 'inner' } }], ['a web page', { body: '<p>inner</p>' }], ['no answer', never]])(
    'shows a try-again page after %s, and loses nothing',
    async (_kind, answer) => {
      const api = await startApi(answer);
      const { user, logs } = await serve({ '/offer': { behaviours: behaviours.pageEvents({ onLoad: http(api, { timeout: answer === never ? 2000 : 30_000 }) }) } });
      const failed = await user.submit({ farm: 'Hill' });
      expect([failed.status, failed.html.includes('inner')]).toEqual([503, false]);
      expect(JSON.stringify(logs, (_key, value) => (value instanceof Error ? value.message : value))).toMatch(/^(?!.*(Hill|inner)).*onLoad event of step \/offer/);
      api.answer = { json: { amount: 9 } };
      expect((await user.click('Try again')).heading).toBe('You may get 9');
      expect((await user.submit()).answers).toEqual({ Farm: 'Hill' });
    },
  );
});

describe('onSave', () => {
  const saving = (api, more) => ({ '/farm': { fields: ['farm'], behaviours: 'pageEvents', events: { onSave: `${api.url}/save` }, ...more } });

  it('is called with valid answers only, and later pages of the same user see the reply', async () => {
    const api = await startApi(({ json }) => ({ json: { amount: json.data.main.farm.length } }));
    const { user, newUser } = await serve(saving(api));
    expect([(await user.submit()).errors.length, api.requests.length]).toEqual([1, 0]);
    expect((await user.submit({ farm: 'Hill' })).heading).toBe('You may get 4');
    expect((await newUser().complete('/farm', { farm: 'Hilltop' })).heading).toBe('You may get 7');
    expect((await user.open('/offer')).heading).toBe('You may get 4');
  });

  it('lets a fork read the reply', async () => {
    const api = await startApi({ json: { eligible: false } });
    const { user } = await serve(saving(api, { forks: [{ target: '/confirm', condition: (_req, res) => !res.locals.context.data.eligible }] }));
    expect((await user.submit({ farm: 'Hill' })).path).toBe('/confirm');
    expect((await user.open('/offer')).path).toBe('/confirm');
  });

  it('keeps the answers when it fails, and leaves the step incomplete until it succeeds', async () => {
    const api = await startApi();
    const { user, sent } = await serve(saving(api));
    await user.complete({ farm: 'Old' }, {}, '/farm/edit');
    api.answer = { status: 502, body: '' };
    const failed = await user.submit({ farm: 'New' });
    expect([failed.status, failed.link('Try again')]).toEqual([503, '/farm/edit']);
    expect([(await user.post('/confirm')).values, sent]).toEqual([{ farm: 'New' }, []]);
    api.answer = { status: 204 };
    expect((await user.complete('/farm/edit', {})).answers).toEqual({ Farm: 'New' });
  });

  it("sends a loop's items, and from an item's page that item", async () => {
    const api = await startApi();
    const subSteps = { field: { fields: ['farm'], behaviours: behaviours.pageEvents({ onSave: api.url }) } };
    const { user } = await serve({ '/farm': { behaviours: behaviours.loop({ subSteps, storeKey: 'farms' }) } });
    await user.complete({ farm: 'One' }, { 'farm-add-another': 'yes' }, { farm: 'Two' });
    expect(api.requests[1].json.data).toMatchObject({ repeaters: { farms: [{ farm: 'One' }] }, item: { farm: 'Two' } });
  });
});

it('reports a wrong event at start-up', () => {
  const steps = { '/a': { behaviours: 'pageEvents', events: { onload: 'http://127.0.0.1/', onSave: { options: {} } } }, '/b': { behaviours: behaviours.pageEvents({ onLoad: { type: 'ftp' } }) } };
  const start = () => bootstrap({ root: project(), start: false, routes: [{ steps }] });
  for (const message of [/Did you mean 'onLoad'/, /onSave event needs `options.url`/, /the type 'ftp'/]) expect(start).toThrow(message);
});
