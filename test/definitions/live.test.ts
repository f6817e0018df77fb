import { expect, test } from 'vitest';
import { liveDefinition } from 'waymark-forms';
import { QUICK, soon } from '../submissions/helpers.ts';
import { startApi } from '../support/api.ts';
import { serve } from '../support/service.ts';
import { ENDING } from './helpers.ts';

const asking = (...keys) => `inOrder: true\nsteps:\n${keys.map((key) => `  /${key}: { fields: { ${key}: { type: text } } }`).join('\n')}${ENDING}`;

async function serveLive(settings) {
  const sent = [];
  const registry = { outputs: { record: ({ data }) => sent.push(data.main) } };
  return { ...(await serve({ delivery: QUICK, routes: [liveDefinition({ name: 'live', registry, ...settings })] })), sent };
}

test('a definition from an API is reloaded when it changes, and a user who is part-way keeps their answers', async () => {
  const api = await startApi(({ headers }) => (headers['if-none-match'] === api.etag ? { status: 304 } : { headers: { etag: api.etag }, body: api.body }));
  Object.assign(api, { etag: '"1"', body: asking('name', 'age') });
  const { user, sent } = await serveLive({ url: api.url, checkEvery: 0.05 });
  expect((await user.complete('/', { name: 'Sam' })).path).toBe('/age');
  Object.assign(api, { etag: '"2"', body: asking('name', 'town') });
  await soon(async () => (await user.open('/age')).path).toBe('/town');
  await user.complete({ town: 'Bala' }, {});
  await soon(() => sent).toEqual([{ name: 'Sam', town: 'Bala' }]);
});

test('with `version`, a function is asked for the definition only when that changes', async () => {
  const source = { version: 1, loads: 0 };
  const load = () => (source.loads++, { steps: { '/one': { title: `Version ${source.version}` } } });
  const { user, service } = await serveLive({ load, version: () => source.version });
  await service.reload();
  expect([(await user.open('/one')).heading, source.loads]).toEqual(['Version 1', 1]);
  source.version = 2;
  await service.reload();
  expect([(await user.open('/one')).heading, source.loads]).toEqual(['Version 2', 2]);
});

test.each([
  ['has a fault', () => asking('name').replace('text', 'txet'), 'live:3'],
  ['reads a variable that it was not given', () => `${asking('name')}behaviours: { addressLookup: { key: '\${PATH}' } }`, 'PATH is not in the `env`'],
  ['names a file', () => `${asking('name')}sections: [/etc/hostname]`, 'cannot name one'],
  ['cannot be fetched', () => Promise.reject(new Error('Down')), 'cannot be loaded'],
])('a version that %s is logged, and the last good one is served', async (_, broken, message) => {
  let load = () => asking('name');
  const { user, service, logs } = await serveLive({ load: () => load() });
  load = broken;
  await service.reload();
  expect([(await user.open('/name')).status, JSON.stringify(logs.filter(({ level }) => level === 'error'))]).toEqual([200, expect.stringContaining(message)]);
});

test('with no good version yet, the form gives a 503 until there is one', async () => {
  let text = 'steps: [';
  const { user, service } = await serveLive({ load: () => text });
  expect((await user.open('/name')).status).toBe(503);
  text = asking('name');
  await service.reload();
  expect((await user.open('/name')).status).toBe(200);
});
