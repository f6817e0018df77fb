import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import session from 'express-session';
import { describe, expect, test, vi } from 'vitest';
import { behaviours } from 'waymark-forms';
import { FROM_SOURCE, ROOT, runCommand } from '../support/processes.ts';
import { project, serveRoute } from '../support/service.ts';
import { deliveryContract, stored } from './delivery.ts';
import { referenceOn, routeWith, send, sendingTo, soon } from './helpers.ts';

describe('in the data folder', () => deliveryContract(() => ({ dataFolder: project() }), false));
describe("with a service's own session store", () => deliveryContract(() => ({ dataFolder: project(), sessionStore: new session.MemoryStore() }), false));

test('if the submission cannot be stored, the user is told, keeps their answers, and can send it later', async () => {
  const sent = [];
  const dataFolder = join(project({ data: 'a file, where a folder should be' }), 'data');
  const { user } = await sendingTo([({ data }) => void sent.push(data.main.name)], { dataFolder });
  const page = await user.complete('/name', { name: 'Sam' }, {});
  expect([page.status, page.heading, (await user.send('/healthz/readiness')).status]).toEqual([503, 'Sorry, we could not send your form', 503]);
  rmSync(dataFolder);
  expect((await user.click('Try again')).answers).toEqual({ Name: 'Sam' });
  expect(referenceOn(await user.submit())).toBeTruthy();
  await soon(() => sent).toEqual(['Sam']);
});

test('Back after sending leads to the confirmation, which no longer holds the answers', async () => {
  const files = { 'views/content/en/what-happens-next.md': 'Thanks {{values.name}}.' };
  const { user } = await sendingTo([() => undefined], { root: project(files) });
  const reference = await send(user);
  expect(user.page.text()).toContain('Thanks Sam.');
  const page = await user.open('/confirm');
  expect([page.path, referenceOn(page), page.text()]).toEqual(['/confirmation', reference, expect.stringContaining('Thanks .')]);
});

test.each([['before', (submit) => ['complete', submit]], ['after', (submit) => [submit, 'complete']]])("'complete' %s submit is harmless", async (_, listed) => {
  const sent = [];
  const { user } = await serveRoute(routeWith(...listed(behaviours.submit({ outputs: [({ meta }) => void sent.push(meta.reference)] }))));
  const reference = await send(user);
  await soon(() => sent).toEqual([reference]);
});

test('a form of one page can be sent again and again, and only the same post counts as a repeat', async () => {
  const sent = [];
  const steps = { '/idea': { fields: ['idea'], behaviours: behaviours.submit({ outputs: [({ data }) => void sent.push(data.main.idea)] }), next: '/thanks' }, '/thanks': { template: 'confirmation', clearSession: true } };
  const { user } = await serveRoute({ steps });
  await user.open('/idea');
  const references = [];
  for (const idea of ['a', 'a', 'b']) references.push(referenceOn(await user.post('/idea', { idea })));
  references.push(referenceOn(await user.complete('/idea', { idea: 'b' })));
  expect(new Set(references).size).toBe(3);
  await soon(() => sent.toSorted()).toEqual(['a', 'b', 'b']);
});

test('what is on disk is sealed, and a damaged submission is kept without holding up the rest', async () => {
  const dataFolder = project();
  const sent = [];
  const first = await sendingTo([({ data }) => void sent.push(data.main.name)], { dataFolder, delivery: { worker: false } });
  for (const name of ['Sam', 'Sam']) await send(first.newUser(), { name });
  const [path] = readdirSync(join(dataFolder, 'submissions/open')).map((id) => join(dataFolder, 'submissions/open', id, 'submission'));
  expect(readFileSync(path, 'utf8')).toMatch(/^v1\.[\w+/=]+$/);
  writeFileSync(path, readFileSync(path, 'utf8').slice(0, -8));
  const { service } = await first.again({ delivery: {} });
  await soon(() => stored(service, 'closed')).toHaveLength(1);
  expect([sent, await stored(service, 'open')]).toEqual([['Sam'], [expect.any(String)]]);
});

test('a submission that release 0.2.0 stored is delivered whole', async () => {
  const dataFolder = project();
  cpSync(join(ROOT, 'test/bootstrap/stored/0.2.0'), join(dataFolder, 'submissions/open'), { recursive: true });
  mkdirSync(join(dataFolder, 'submissions/closed'));
  const got = [];
  await sendingTo([{ name: 'caseworker', deliver: (submission, { attempt }) => void got.push([submission, attempt]) }], { dataFolder, session: { secret: 'sample' } });
  await soon(() => got).toMatchObject([[{ meta: { form: 'permit', title: 'Permits' }, data: { main: { name: 'Siân' } }, sections: [{ rows: [{ label: 'Name', value: 'Siân' }] }] }, 2]]);
});

test('with no outputs, development prints the submission and production will not start', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  const reference = await send((await sendingTo([])).user);
  await soon(() => log.mock.calls.join()).toMatch(new RegExp(`${reference}[^]*Name:\nSam`));
  log.mockRestore();
  await expect(sendingTo([], { env: 'production', redis: false, session: { secret: 's' } })).rejects.toThrow('`submit` has no outputs');
  await expect(sendingTo(['webhook'])).rejects.toThrow('an output must be');
});

test("a loop's items are sent as repeaters, and a reference can have a prefix", async () => {
  const got = [];
  const route = routeWith(behaviours.submit({ reference: 'PET', outputs: [(submission) => void got.push(submission)] }));
  const pets = { behaviours: behaviours.loop({ storeKey: 'pets', subSteps: { pet: { fields: ['pet'] } } }) };
  const { user } = await serveRoute({ ...route, steps: { '/pets': pets, ...route.steps } });
  await user.complete('/pets', { pet: 'Rex' });
  expect(referenceOn(await user.complete({ [user.page.attribute('[type=radio]', 'name')]: 'no' }, { name: 'Sam' }, {}))).toMatch(/^PET-\w{4}-/);
  await soon(() => got).toMatchObject([{ data: { repeaters: { pets: [{ pet: 'Rex' }] } }, sections: [{ heading: 'Pets', rows: [{ value: '1 added' }, { value: 'Rex', item: expect.any(String) }] }, { rows: [{ value: 'Sam' }] }] }]);
});

test('waymark submissions lists, shows, retries and erases', { timeout: 240_000 }, async () => {
  const root = project({ 'index.mjs': "export default { routes: [{ steps: { '/a': {} } }] };", 'package.json': {} });
  let works = false;
  const { user, service } = await sendingTo([() => works || Promise.reject(Object.assign(new Error('Sam'), { permanent: true }))], { root });
  const reference = await send(user);
  await soon(() => stored(service, 'open')).toMatchObject([{ deliveries: { function: { state: 'failed' } } }]);
  const waymark = (...args) => runCommand(process.execPath, [...FROM_SOURCE, join(ROOT, 'bootstrap/cli/bin.ts'), 'submissions', ...args], { cwd: root });

  expect((await waymark('list', '--state', 'failed')).output).toMatch(new RegExp(`^${reference} .* failed +function: failed, 1 tried \\(Error\\)\n$`));
  expect(JSON.parse((await waymark('show', reference.toLowerCase(), '--json')).stdout).data.main.name).toBe('Sam');
  expect([(await waymark('show', 'none')).code, (await waymark('retry')).code]).toEqual([1, 2]);
  expect(JSON.parse((await waymark('list', '--json')).stdout)).toMatchObject([{ reference, state: 'failed' }]);
  expect((await waymark('retry', '--all')).output).toContain(`${reference}: will be tried again`);
  await soon(async () => (await stored(service, 'open'))[0].deliveries.function.state).toBe('failed');
  works = true;
  expect((await waymark('retry', reference)).code).toBe(0);
  await soon(() => stored(service, 'closed')).toHaveLength(1);
  await waymark('erase', reference);
  expect(await stored(service, 'closed')).toEqual([]);
});
