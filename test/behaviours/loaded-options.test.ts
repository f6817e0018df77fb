import { expect, onTestFinished, test } from 'vitest';
import { behaviours, CachedModel } from 'waymark-forms';
import { startApi } from '../support/api.ts';
import { serveRoute } from '../support/service.ts';
import { another, noMore, valuesOf } from './loop-helpers.ts';

const PORTS = [{ code: 'DOV', name: 'Dover' }, { code: 'HUL', name: 'Hull <b>{{values.x}}</b>' }];
const steps = { '/port': { fields: ['port'], next: '/confirm' }, '/confirm': { behaviours: 'summary' } };

async function cached(json = PORTS) {
  const api = await startApi({ json });
  const model = new CachedModel(null, { url: api.url, apiInterval: 60_000 });
  onTestFinished(() => model.stop());
  return { api, model };
}

test('a cached model gives a field its options, to show, to validate against and to summarise', async () => {
  const { api, model } = await cached();
  const { user } = await serveRoute({ steps, fields: { port: { mixin: 'select', validate: 'required', optionsFrom: { model, value: 'code', label: 'name' } } } });
  expect((await user.open('/port')).texts('option')).toEqual(['', 'Dover', 'Hull <b>{{values.x}}</b>']);
  expect((await user.submit({ port: 'LON' })).errors).toEqual(['Select one of the options']);
  expect((await user.submit({ port: 'HUL' })).answers).toEqual({ Port: 'Hull <b>{{values.x}}</b>' });
  expect(api.requests).toHaveLength(1);
});

test('newer data changes the options, and the summary still shows what the user chose', async () => {
  const { api, model } = await cached([{ value: 'a', label: 'Ash' }, 'Birch']);
  const { user } = await serveRoute({ steps, fields: { port: { optionsFrom: model, options: ['None'] } } });
  expect((await user.open('/port')).texts('.govuk-radios__label')).toEqual(['None', 'Ash', 'Birch']);
  await user.submit({ port: 'a' });
  api.answer = { json: ['Cedar'] };
  await model.fetch();
  expect((await user.open('/confirm')).answers).toEqual({ Port: 'Ash' });
  expect((await user.open('/port')).texts('.govuk-radios__label')).toEqual(['None', 'Cedar']);
});

test("a function gives each user and each loop item its own options", async () => {
  const optionsFrom = async (req) => [1, 2].map((number) => ({ value: `${req.sessionModel.get('name')}${number}`, label: `Room ${number} of ${req.sessionModel.get('name')}` }));
  const { user, newUser } = await serveRoute({
    fields: { name: {}, room: { mixin: 'checkbox-group', optionsFrom } },
    steps: {
      '/people': { behaviours: behaviours.loop({ subSteps: { name: { fields: ['name'] }, room: { fields: ['room'] } } }), next: '/confirm' },
      '/confirm': { behaviours: 'summary' },
    },
  });
  const summary = await user.complete('/people', { name: 'A' }, { room: ['A1', 'A2'] }, another, { name: 'B' }, { room: 'B2' }, noMore);
  expect(valuesOf(summary, 'Room')).toEqual(['Room 1 of A\nRoom 2 of A', 'Room 2 of B']);
  expect((await newUser().complete('/people', { name: 'C' }, { room: 'A1' })).errors).toHaveLength(1);
});

test.each([
  ['fails', () => Promise.reject(new Error('It is down')), 'It is down'],
  ['gives no list', () => ({}), 'did not give a list'],
])('a source that %s gives a try-again page, and a log that names the field', async (_, optionsFrom, reason) => {
  const { user, logs } = await serveRoute({ steps, fields: { port: { optionsFrom } } });
  const page = await user.open('/port');
  expect([page.status, page.link('Try again')]).toEqual([503, '/port']);
  expect(logs.filter(({ level }) => level === 'error').map((log) => log.err?.message ?? log.msg).join()).toMatch(new RegExp(`field 'port'.*${reason}`));
});

test('a function given as `options` stops the start', async () => {
  await expect(serveRoute({ steps, fields: { port: { options: () => [] } } })).rejects.toThrow(/field 'port'.*use `optionsFrom`/);
});
