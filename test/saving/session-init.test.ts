import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { soon } from '../submissions/helpers.ts';
import { startApi } from '../support/api.ts';
import { ROOT } from '../support/processes.ts';
import { asQuestions, begin, servePermit } from './helpers.ts';

const ANSWERS = { name: 'Siân', born: '1990-02-01', 'has-pets': false, town: 'Bala' };
const serveInit = (settings) => servePermit({}, { sessionInit: { apiKey: 'the-key', safelist: ['127.0.0.1'], ...settings } });
const linkFor = async (origin, body) => `/session/${(await begin(origin, body)).json.token}`;

const description = parse(readFileSync(join(ROOT, 'docs/session-api.yaml'), 'utf8'));
const ajv = new Ajv({ strict: false, validateFormats: false }).addSchema(description, 'api');
const faultsAs = (name, value) => (ajv.validate(`api#/components/schemas/${name}`, value) ? [] : ajv.errors);

test('it is off unless it is set', async () => {
  const { user } = await servePermit();
  expect((await user.send('/session/permit', { method: 'POST', headers: { authorization: 'Bearer the-key' } })).html).not.toContain('"token"');
  expect((await user.open('/open-form')).status).toBe(404);
});

test('a form is begun, checked by its user, and sent back with its metadata, all as the OpenAPI description says', async () => {
  const api = await startApi();
  const { user, origin, sent } = await serveInit();
  const body = {
    options: { callbackUrl: `${api.url}/cases/7`, message: 'Check <b>these</b>', customText: { title: 'Thank you {{name}}', nextSteps: 'We will ring you' } },
    questions: asQuestions(ANSWERS),
    metadata: { caseId: 7 },
  };
  const { status, json } = await begin(origin, body);
  expect([status, faultsAs('Request', body), faultsAs('Token', json)]).toEqual([200, [], []]);

  expect((await user.open(`/session/${json.token}`)).heading).toBe('Open your form');
  const summary = await user.submit();
  expect([summary.path, summary.answers]).toEqual(['/confirm', { Name: 'Siân', 'Date of birth': '1 February 1990', Pets: 'No', Town: 'Bala' }]);
  expect(summary.text('.govuk-notification-banner__content')).toBe('Check <b>these</b>');
  const done = await user.submit();
  expect([done.heading, done.text()]).toEqual(['Thank you {{name}}', expect.stringContaining('We will ring you')]);

  await soon(() => [api.requests.length, sent.length]).toEqual([1, 1]);
  expect(api.requests[0]).toMatchObject({ method: 'PUT', path: '/cases/7', json: { name: 'Permits', metadata: { caseId: 7 }, data: { main: { name: 'Siân' } } } });
  expect(api.requests[0].json.questions[0].fields).toMatchObject([{ key: 'name', title: 'Name', answer: 'Siân' }]);
  expect(faultsAs('Result', api.requests[0].json)).toEqual([]);
});

test('a callback that is down is tried again, and a redirect is not followed', async () => {
  const elsewhere = await startApi();
  const replies = [{ status: 503 }, { status: 307, headers: { location: elsewhere.url } }];
  const api = await startApi(() => replies.shift() ?? { json: {} });
  const { user, origin, logs } = await serveInit();
  await user.complete(await linkFor(origin, { options: { callbackUrl: api.url }, questions: asQuestions(ANSWERS) }), {}, {});
  await soon(() => JSON.stringify(logs)).toContain('307');
  expect([api.requests[1].body, elsewhere.requests]).toEqual([api.requests[0].body, []]);
});

test.each([
  ['what is missing', {}, { name: 'Sam' }, '/born/edit'],
  ['`redirectPath`', { redirectPath: '/town' }, ANSWERS, '/town'],
  ['what comes before a `redirectPath` that is not open yet', { redirectPath: '/town' }, { name: 'Sam' }, '/born'],
])('the user lands on %s', async (_, options, answers, path) => {
  const { user, origin } = await serveInit();
  expect((await user.complete(await linkFor(origin, { options, questions: asQuestions(answers) }), {})).path).toBe(path);
});

test('opening the link uses nothing up, and of many who press the button at once only one gets the form', async () => {
  const { newUser, origin, logs } = await serveInit();
  const link = await linkFor(origin, { questions: asQuestions(ANSWERS) });
  const users = Array.from({ length: 8 }, () => newUser());
  for (const user of users) expect((await user.open(link)).html).not.toContain('Siân');
  const pages = await Promise.all(users.map((user) => user.submit()));
  expect(pages.map(({ status, html }) => [status, html.includes('Siân')]).toSorted()).toEqual([[200, true], ...Array(7).fill([404, false])]);
  expect((await newUser().open(link)).heading).toBe('This link does not work');
  expect(JSON.stringify(logs)).not.toContain(link.split('/')[2]);
});

test('a double click opens the form', async () => {
  const { user, origin } = await serveInit();
  const page = await user.open(await linkFor(origin, { questions: asQuestions(ANSWERS) }));
  const action = page.attribute('main form', 'action');
  const pages = await Promise.all([user.tab().post(action), user.tab().post(action)]);
  expect(pages.map(({ path }) => path)).toEqual(['/confirm', '/confirm']);
});

test('a token expires', async () => {
  const { origin } = await serveInit({ ttl: 0.2 });
  const link = await linkFor(origin, {});
  await soon(async () => (await fetch(origin + link, { headers: { accept: 'application/json' } })).json().catch(() => undefined)).toEqual({ message: 'The token has been used, or has expired' });
});

test.each([
  ['no key', {}, { key: '' }, 401, {}],
  ['a wrong key', {}, { key: 'other' }, 401, {}],
  ['an unknown form', {}, { form: 'other' }, 404, {}],
  ['a host that is not on the safelist', { options: { callbackUrl: 'https://127.0.0.1.example.com/' } }, {}, 403, {}],
  ['a safelisted name before an @', { options: { callbackUrl: 'https://127.0.0.1@example.com/' } }, {}, 403, {}],
  ['broken JSON', '{"questions": [', {}, 400, { message: 'The body is not valid JSON' }],
  ['questions that are no list', { questions: {} }, {}, 400, {}],
  ['a `redirectPath` to another site', { options: { redirectPath: '//example.com' } }, {}, 400, {}],
  ['an unknown field', { questions: asQuestions({ nmae: 'Sam' }) }, {}, 400, { errors: [{ key: 'nmae', message: expect.stringContaining("'name'") }] }],
  ['an answer that a user could not give', { questions: asQuestions({ ...ANSWERS, born: '2999-01-01' }) }, {}, 400, { errors: [{ key: 'born', message: expect.stringContaining('in the past') }] }],
  ['a bad answer after a page with none', { questions: asQuestions({ 'has-pets': 'perhaps' }) }, {}, 400, { errors: [{ key: 'has-pets' }] }],
  ['a bad answer in a loop', { questions: asQuestions({ ...ANSWERS, 'has-pets': 'yes', pet: 'Rex', age: 'old' }) }, {}, 400, { errors: [{ key: 'age' }] }],
])('%s is refused, in JSON', async (_, body, caller, status, content) => {
  const { origin } = await serveInit();
  const reply = await begin(origin, body, caller);
  expect([reply.status, faultsAs('Error', reply.json)]).toEqual([status, []]);
  expect(reply.json).toMatchObject(content);
  expect(Object.keys(description.paths['/session/{name}'].post.responses)).toContain(String(status));
});

test('with `lenient`, the user is asked again for an answer that is refused', async () => {
  const { user, origin } = await serveInit();
  const link = await linkFor(origin, { options: { lenient: true }, questions: asQuestions({ ...ANSWERS, born: '2999-01-01', other: 1 }) });
  expect((await user.complete(link, {})).path).toBe('/born/edit');
});

test('start-up refuses a missing key, and a safelist that is not of hosts', async () => {
  await expect(serveInit({ apiKey: undefined })).rejects.toThrow('sessionInit.apiKey');
  await expect(serveInit({ safelist: ['https://example.com'] })).rejects.toThrow('sessionInit.safelist');
});
