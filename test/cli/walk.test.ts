import Ajv from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { behaviours, outputs, RemoteModel, walk } from 'waymark-forms';
import { startApi } from '../support/api.ts';
import { behaviour, project } from '../support/service.ts';
import { fork, longRoute, radios, text, waymark } from './helpers.ts';

const walkRoute = ({ files, ...route }, settings) => walk({ root: project(files), routes: [route] }, settings);
const ending = (...sending) => ({ '/confirm': { behaviours: ['summary', behaviours.submit({ outputs: sending })], next: '/done' }, '/done': { clearSession: true } });
const asking = (fields, own) => ({ fields, steps: { '/ask': { fields: Object.keys(fields), next: '/confirm', ...own }, ...ending() } });
const WHOLE = { ok: true, failures: [], steps: { missed: [] }, forks: { missed: [] } };

test('every step and fork of the examples is covered, and each submission fits the schema', async () => {
  const [walked, described] = await Promise.all([waymark(['walk', '--strict', '--json']), waymark(['schema'])]);
  const report = JSON.parse(walked.stdout);
  expect([walked.code, report, walked.output]).toMatchObject([0, WHOLE, expect.stringMatching(/1 journey: \d+ of \d+ steps/)]);
  const fits = new Ajv({ strict: false }).compile(JSON.parse(described.stdout));
  expect(new Set(report.submissions.map(({ meta }) => meta.form))).toEqual(new Set(['skip-permit', 'street-trading']));
  expect(report.submissions.filter(({ meta, data }) => !fits({ meta, data }))).toEqual([]);

  const { meta, data } = report.submissions.find((submission) => submission.meta.form === 'street-trading');
  const changed = (change) => fits({ meta, data: { ...data, main: JSON.parse(JSON.stringify({ ...data.main, ...change })) } });
  const changes = [{ 'food-registration': undefined }, { goods: 'maps' }, { email: undefined }, { 'date-of-birth': '1/2/1990' }, { 'trading-days': 'sunday' }];
  expect(changes.map(changed)).toEqual([true, false, false, false, false]);
});

test('it makes valid answers from limits, patterns, validators and other answers', async () => {
  const report = await walkRoute(asking({
    code: text({ regex: /^[A-Z]{2}\d{4}-X$/ }),
    long: text({ minLength: 40 }),
    count: text({ type: 'wholeNumber', min: 5000, max: 5002 }),
    start: text({ type: 'date', min: '2091-01-01' }),
    end: text({ type: 'date', greaterThan: 'start' }),
    email: text({ type: 'email' }),
    again: text({ type: 'email', sameAs: 'email' }),
    three: { ...radios('a', 'b', 'c', 'd'), type: 'checkboxes', min: 3 },
    postcode: { validate: ['required', 'postcode'] },
    digits: { validate: ['required', 'numeric', { type: 'exactlength', arguments: 9 }] },
    young: { mixin: 'input-date', validate: ['required', { type: 'after', arguments: [5, 'years'] }] },
  }));
  expect(report).toMatchObject({ ...WHOLE, submissions: [{ data: { main: { count: '5000', end: '2091-01-02' } } }] });
});

test('it finds the answers for forks that look back, compare, join and run code', async () => {
  const page = (next, ...forks) => ({ next, forks });
  const report = await walkRoute({
    fields: { home: radios('House', 'Flat', 'Boat'), floor: text({ type: 'wholeNumber' }), town: text(), pets: { ...radios('cat', 'dog', 'fish'), type: 'checkboxes' }, born: text({ type: 'date' }) },
    steps: {
      '/home': { fields: ['home'], ...page('/more', fork('/floor', 'home', 'Flat')) },
      '/floor': { fields: ['floor'], next: '/more' },
      '/more': { fields: ['town', 'pets', 'born'], next: '/decide' },
      '/decide': page(
        '/confirm',
        fork('/high', 'floor', 140, '>'),
        { target: '/both', condition: { all: [{ field: 'pets', value: 'dog' }, { field: 'pets', value: 'fish' }, { field: 'home', value: 'Boat' }] } },
        { target: '/bala', condition: (req) => req.sessionModel.get('town') === 'Bala' },
        fork('/child', 'born', '18 years ago', 'after'),
      ),
      ...Object.fromEntries(['/high', '/both', '/bala', '/child'].map((path) => [path, page('/confirm')])),
      ...ending(),
    },
  });
  expect(report).toMatchObject({ ...WHOLE, forks: { covered: 7 } });
});

test("it leaves a circle, follows links, and tries each option where a behaviour chooses", async () => {
  const steer = behaviour({ successHandler: (inherited, req, res) => (req.form.values.kind === 'c' ? res.redirect('/special') : inherited(req, res)) });
  const report = await walkRoute({
    files: { 'views/start.html': '<main><a href="/more">Start</a> <a href="/help">Help</a></main>' },
    fields: { more: radios('yes', 'no'), kind: radios('a', 'b', 'c') },
    steps: {
      '/start': { next: '/more', noPost: true },
      '/help': {},
      '/more': { fields: ['more'], next: '/kind', forks: [fork('/more', 'more', 'yes')] },
      '/kind': { fields: ['kind'], next: '/confirm', behaviours: (Base) => class extends steer(Base) { redirects = true; } },
      '/special': { next: '/confirm', prereqs: '/kind' },
      ...ending(),
    },
  });
  expect(report).toMatchObject(WHOLE);
});

test("it changes only the answer that a page's own code refuses, and sends a file to a box that the service reads itself", async () => {
  const differing = behaviour({ validate(inherited, req, res, next) {
    const { nation, 'nation-second': second } = req.form.values;
    return nation === second ? next({ 'nation-second': new this.ValidationError('nation-second', { type: 'same' }) }) : inherited(req, res, next);
  } });
  const uploads = [];
  const middleware = async (req, _res, next) => (req.is('multipart') && uploads.push((await req.toArray()).join('')), next());
  const { fields, steps } = asking({ nation: radios('a', 'b'), 'nation-second': radios('a', 'b') }, { behaviours: differing });
  const root = project({ 'views/own.html': '<form method="post" enctype="multipart/form-data"><input type="file" name="plan" accept=".csv"><button>Go</button></form>' });
  expect(await walk({ root, middleware: [middleware], routes: [{ fields, steps: { '/own': { csrf: false, next: '/ask' }, ...steps } }] })).toMatchObject(WHOLE);
  expect(uploads).toEqual([expect.stringContaining('filename="example-1.csv"')]);
});

test('a journey of 100 steps and 34 forks takes a few passes', async () => {
  const report = await walkRoute(longRoute(100));
  expect(report).toMatchObject({ ...WHOLE, steps: { covered: 101 } });
  expect(report.journeys).toBeLessThan(4);
});

test.each([
  ['throws on one branch', { locals: (inherited, req, res) => (req.sessionModel.get('home') === 'Flat' ? req.nothing.there : inherited(req, res)) }, /^GET gave 500: Cannot read/],
  ['fails only when it shows an error', { getErrorMessage: () => { throw new Error('No words'); } }, /^GET gave 500: No words/],
  ['leads to no page', { getNextStep: () => '/nowhere' }, /^GET gave 404/],
  ['redirects for ever', { get: (_inherited, _req, res) => res.redirect('/town') }, /redirects without end/],
  ['only leads back to itself', { getNextStep: () => '/town' }, /keeps coming back/],
])('it reports a page that %s', async (_, methods, message) => {
  const report = await walkRoute({
    fields: { home: radios('House', 'Flat'), town: text() },
    steps: { '/home': { fields: ['home'], next: '/town', forks: [fork('/flat', 'home', 'Flat')] }, '/flat': { next: '/town' }, '/town': { fields: ['town'], next: '/confirm', behaviours: behaviour(methods) }, ...ending() },
  });
  expect(report).toMatchObject({ ok: false, failures: [{ message: expect.stringMatching(message), answers: { home: expect.any(String) } }] });
});

test('it asks for a sample where it cannot please a validator, and takes one from a file', async () => {
  const cwd = project({
    'index.js': `export default { fields: { plate: { validate: (value) => btoa(value) === 'MDA3IEFC' } }, steps: { '/plate': { fields: ['plate'], next: '/done' }, '/done': {} } };`,
    'samples.yml': 'plate: 007 AB',
  });
  const [without, given] = await Promise.all([waymark(['walk'], cwd), waymark(['walk', '--answers', 'samples.yml'], cwd)]);
  expect(without).toMatchObject({ code: 1, stdout: expect.stringMatching(/\/plate: it refuses .*give a sample answer[^]*not reached:\n {2}\/done/) });
  expect(given).toMatchObject({ code: 0, stdout: 'Walked 1 journey: 2 of 2 steps, 0 of 0 forks, 0 failures.\n' });
});

test('no output gets a submission', async () => {
  const [api, called] = [await startApi(), []];
  const report = await walkRoute({ steps: ending(outputs.webhook({ url: api.url }), () => called.push(true)) });
  expect([report.submissions.length, api.requests, called]).toEqual([1, [], []]);
});

test.each([
  ['a model', () => new RemoteModel({}, { url: 'https://cases.invalid/' }).save()],
  ['fetch', () => fetch('http://cases.invalid/')],
])("a behaviour that sends with %s to another machine is held back", async (_, send) => {
  const report = await walkRoute(asking({ town: text() }, { behaviours: behaviour({ saveValues: send }) }));
  expect(report).toMatchObject({ failures: [], heldBack: [{ page: '/ask', message: 'it connects to cases.invalid' }], steps: { missed: ['/confirm', '/done'] } });
});

const BOX = '<input name="town">';
const BUTTON = '<button>Continue</button>';
const drawnAs = (html) => ({ files: { 'views/ask.html': html }, ...asking({ town: text() }, { csrf: false }) });

test.each([
  ['a tag that closes too soon', `<main><div><form method="post"><p>${BOX}</div>${BUTTON}</form></main>`],
  ['tags that overlap', `<main><form method="post"><b><p>${BOX}</b></p></span>${BUTTON}</form></main>`],
  ['a form between the rows of a table', `<main><table><form method="post"><tr><td>${BOX}${BUTTON}</td></tr></form></table></main>`],
  ['a form inside a form', `<main><form method="post"><form method="get">${BOX}${BUTTON}</form></form></main>`],
  ['controls that name their form', `<main><form id="f" method="post"></form><input form="f" name="town"><button form="f">Go</button></main>`],
])('it sends what a browser would from a page with %s', async (_, html) => {
  expect(await walkRoute(drawnAs(html))).toMatchObject({ ...WHOLE, submissions: [{ data: { main: { town: 'Example' } } }] });
});

test.each([
  [`<main><form method="post">${BOX}</form>${BUTTON}</main>`, /its button is outside any form/],
  [`<main><form>${BOX}${BUTTON}</form></main>`, /does not have method="post"/],
  [`<main><form method="post">${BOX}</form></main>`, /its form has no button/],
  ['<main>Nothing here</main>', /it has no form, and no link/],
])('it says why it stopped short at %s', async (html, message) => {
  expect(await walkRoute(drawnAs(html))).toMatchObject({ ok: false, stoppedShort: [{ page: '/ask', message: expect.stringMatching(message) }] });
});

test('it does not send a box that is outside the form, and says so', async () => {
  const report = await walkRoute(drawnAs(`<main><form method="post">${BUTTON}</form>${BOX}</main>`));
  expect(report).toMatchObject({ ok: false, failures: [{ page: '/ask', message: expect.stringMatching(/would not send town/) }] });
});

test('the command exits with 1 when it stops short', async () => {
  const result = await waymark(['walk'], {
    'index.js': "export default { steps: { '/ask': { next: '/done' }, '/done': {} } };",
    'views/ask.html': '<main>Nothing here</main>',
  });
  expect(result).toMatchObject({ code: 1, stdout: expect.stringContaining('Stopped short at:\n  /ask: it has no form') });
});
