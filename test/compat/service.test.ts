import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startApi } from '../support/api.ts';
import { ROOT, runCommand } from '../support/processes.ts';
import { useHofService } from './hof-service.ts';

const { cwd, hofBuild, start } = useHofService();
const read = (path) => readFileSync(join(cwd, path), 'utf8');

const YOU = { name: 'Sam', email: 'sam@example.com' };
const REST = [{ sharer: 'Al' }, { more: 'no' }, { extras: ['shed', 'hives'], 'shed-date-day': '1', 'shed-date-month': '2', 'shed-date-year': '2020', 'hive-count': '02' }];
const toSummary = (user) => user.complete('/start', '/name', YOU, { postcode: 'm11ae' }, ...REST);

test('check, map and walk work on it', { timeout: 120_000 }, async () => {
  const api = await startApi(({ path }) => (path === '/pdf' ? { body: '%PDF-1.4' } : { json: [{ formatted_address: '9 Mill Lane\nAsh' }] }));
  const env = { PATH: process.env.PATH, PDF_CONVERTER_URL: `${api.url}/pdf`, POSTCODE_API: api.url, NOTIFY_URL: api.url, NOTIFY_KEY: `key-${'0'.repeat(36)}-${'0'.repeat(36)}` };
  const waymark = (...args) => runCommand(process.execPath, ['-r', join(import.meta.dirname, 'notify-to-loopback.cjs'), 'node_modules/hof/dist/bootstrap/cli/bin.js', ...args], { cwd, env });
  const [check, map, walk] = await Promise.all([waymark('check'), waymark('map'), waymark('walk', '--json')]);
  expect([check.code, check.stdout, map.stdout]).toEqual([0, expect.stringContaining(' 0 errors'), expect.stringContaining('/name<br>About you')]);
  expect(JSON.parse(walk.stdout)).toMatchObject({ failures: [], heldBack: [], steps: { missed: [] }, forks: { missed: [] } });
});

describe('hof-build', () => {
  test('compiles the old mixins, the script, the images and the translations', () => {
    expect(read('public/css/app.css')).toMatch(/\.plot-number \{[^}]*font-size: 16px[^]*margin-top: 15px/);
    expect(read('public/js/bundle.js')).not.toContain('a secret');
    expect(readdirSync(join(cwd, 'public/images'))).toContain('spade.svg');
    expect(JSON.parse(read('apps/plot/translations/en/default.json'))).toMatchObject({ journey: { header: 'Rent an allotment' }, pages: { name: { header: 'About you' } } });
  });

  test('names an unknown task, and fails', async () => {
    expect(await runCommand(process.execPath, [hofBuild, 'sas'], { cwd })).toMatchObject({ code: 1, output: expect.stringContaining("no task called 'sas'") });
  });

  test('watch reads .env, rebuilds styles, restarts for a translation, and outlives a mistake', { timeout: 240_000 }, async () => {
    writeFileSync(join(cwd, '.env'), 'PORT=0\nHOST=127.0.0.1\n');
    const child = spawn(process.execPath, [hofBuild, 'watch', '--env'], { cwd, env: { PATH: process.env.PATH, HOME: process.env.HOME } });
    onTestFinished(async () => void (child.kill('SIGTERM'), await once(child, 'close')));
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
    const origins = () => [...output.matchAll(/Listening at (http:\/\/[\w.]+:\d+)\D/g)].map(([, origin]) => origin);
    const soon = (value) => expect.poll(value, { timeout: 100_000 });
    await soon(origins).toHaveLength(1);

    appendFileSync(join(cwd, 'assets/scss/app.scss'), '.added { color: red');
    await soon(() => output).toContain('app.scss');
    appendFileSync(join(cwd, 'assets/scss/app.scss'), '}');
    await soon(() => read('public/css/app.css')).toContain('.added');
    expect(origins()).toHaveLength(1);

    writeFileSync(join(cwd, 'apps/plot/translations/src/en/buttons.json'), '{ "continue": "Onward" }');
    await soon(origins).toHaveLength(2);
    expect(await (await fetch(`${origins()[1]}/name`, { headers: { cookie: 'hof-cookie-check=1' } })).text()).toContain('Onward');
  });
});

test('every deep import can be required, however its path is ended', async () => {
  const paths = readdirSync(join(ROOT, 'bootstrap/compat/imports'), { recursive: true }).filter((name) => name.endsWith('.ts')).map((name) => name.slice(0, -3));
  const script = `const hof = require('hof');
    const missing = ${JSON.stringify(paths)}.filter((path) => ['', '.js', '/index', '/index.js'].some((end) => !require('hof/' + path + end) || require('hof/' + path + end).__esModule));
    const countries = hof.utils.countries({ filter: (name) => name === 'France', parse: (name) => name.toUpperCase() });
    console.log(JSON.stringify([missing, require('hof/components/summary') === hof.components.summary, hof.controller.validators.email('a@b.com'), countries]))`;
  expect(JSON.parse((await runCommand(process.execPath, ['-e', script], { cwd })).output)).toEqual([[], true, true, [{ value: 'France', label: 'FRANCE' }]]);
});

test("a form goes to the PDF converter and to Notify, with HOF's values in its rows", async () => {
  const { user, api } = await start();
  expect((await toSummary(user)).answers).toEqual({ Name: 'Sam', Postcode: 'm11ae', Extras: 'A shed,Beehives', 'Shed date': '2020-02-01' });
  expect((await user.complete({}, {})).path).toBe('/done');
  const [pdf, email] = api.requests.map(({ json }) => json);
  expect(JSON.parse(pdf.template)).toEqual([['name', 'Sam'], ['postcode', 'm11ae'], ['extras', ['A shed', 'Beehives']], ['shed-date', '2020-02-01']]);
  expect(email).toMatchObject({ template_id: 'plot-template', email_address: 'sam@example.com', personalisation: { 'email-subject': 'Plot for Sam', 'email-body': 'Thank you, Sam. Your form has 8 bytes.\n' } });
});

test.each(['/pdf', '/v2/notifications/email'])('a failure at %s is an error, and keeps the answers', async (failing) => {
  const { user, api } = await start();
  const works = api.answer;
  api.answer = (request) => (request.path === failing ? { status: 400, json: {} } : works(request));
  await toSummary(user);
  expect((await user.complete({}, {})).status).toBe(500);
  api.answer = works;
  expect((await user.complete('/declare', {})).path).toBe('/done');
});

test("a copied layout and partial still get the service's name, the heading and the timeout dialog", async () => {
  const { user } = await start();
  const page = await user.complete('/start', '/name');
  expect([page.heading, page.text('.govuk-service-navigation'), page.all('dialog').length, page.link('Exit this form')]).toEqual(['About you', 'Rent an allotment', 1, '/exit']);
  await user.submit(YOU);
  expect((await user.open('/exit')).text()).toMatch(/^You have left this form.*we deleted your answers/);
  expect((await user.open('/name')).values.name).toBe('');
});

describe("HOF's looser access", () => {
  test('opens a step whose prerequisite is complete, but sends nothing while a question is unanswered', async () => {
    const { user, api } = await start();
    await user.complete('/start', '/name', YOU);
    expect((await user.complete('/check', {})).path).toBe('/declare');
    expect((await user.submit()).path).toBe('/postcode');
    expect((await user.open('/extras')).path).toBe('/declare');
    expect(api.requests).toEqual([]);
  });

  test('lets a page that only a link leads to stand in for the one that it goes round', async () => {
    const { user } = await start();
    expect((await user.complete('/start', '/name', YOU, '/manual', { address: '9 Mill Lane' }, ...REST)).answers).toMatchObject({ Address: '9 Mill Lane' });
    expect((await user.complete({}, {})).path).toBe('/done');
  });

  test("keeps later answers when a step's own inner page is changed, and returns to the summary that a behaviour chose", async () => {
    const { user } = await start();
    const { answers } = await toSummary(user);
    expect(await user.complete('/sharers/who/0/edit', { sharer: 'Bo' }).then((page) => [page.path, page.answers])).toEqual(['/check', answers]);
    expect((await user.complete('/name/edit', YOU)).path).toBe('/check');
  });
});

test('combineAndLoopFields gathers items, and the summary lists both kinds of list', async () => {
  const { user } = await start();
  await user.open('/tools');
  expect(user.page.texts('option')).toContain('Ivory Coast');
  await user.complete({ tool: 'Hoe', country: 'Peru' }, { 'tools-add-another': 'yes' });
  expect([user.page.path, user.page.values.tool]).toEqual(['/tools/tool', '']);
  const page = await user.complete({ tool: 'Rake' }, { 'tools-add-another': 'no' }, {});
  expect(page.texts('.confirm-value')).toEqual(['Hoe, Peru', 'Rake', 'hof-wizard-tools', 'Tin']);
  expect(page.all('dd a').at(-1).getAttribute('href')).toBe('/tools/shed/edit/1/shed?returnToSummary=true');
  expect((await user.submit()).path).toBe('/tools/done');
});

test('amountWithUnitSelect and addressLookup store what HOF stores', async () => {
  const { user, api } = await start();
  expect((await user.complete('/parts', {})).errors).toEqual(['Enter the compost']);
  expect([user.page.text('[for=compost-amount]'), user.page.texts('option')]).toEqual(['Amount', ['Choose', 'Sacks']]);
  expect((await user.submit({ 'compost-amount': 'x' })).errors).toEqual(['Use digits']);
  await user.complete({ 'compost-amount': '5', 'compost-unit': 'sacks' }, { 'home-postcode': 'm11ae' });
  expect(api.requests[0].query).toEqual({ postcode: 'M11AE' });
  expect(['.change-postcode', '.link a.cant-find'].map((link) => user.page.attribute(link, 'href'))).toEqual(['?step=postcode', '?step=manual']);
  expect((await user.submit({ 'home-select': '9 Mill Lane, Ash' })).answers).toEqual({ Compost: '5-sacks', Home: '9 Mill Lane\nAsh' });
  expect((await user.open('/parts/compost')).values).toEqual({ 'compost-amount': '5', 'compost-unit': 'sacks' });

  api.answer = { status: 400 };
  expect((await user.complete('/parts/address', { 'home-postcode': 'sw1a1aa' })).text()).toContain('We cannot search for addresses');
  expect((await user.submit({ home: 'Typed' })).answers.Home).toBe('Typed');
});

test("a service's own copy of the timeout dialog is told of sessionTimeoutWarningContent", async () => {
  const { user } = await start({ sessionTimeoutWarningContent: true });
  expect((await user.open('/parts')).texts('#own-dialog')).toEqual(['Our words']);
});

test('SERVICE_UNAVAILABLE pauses every page, but not the health check', async () => {
  const { user } = await start({}, { SERVICE_UNAVAILABLE: 'true' });
  const page = await user.open('/tools/tool');
  expect([page.status, page.path, page.text()]).toEqual([503, '/service-unavailable', expect.stringContaining('You will be able to use the service later')]);
  expect((await user.open('/healthz/ping')).status).toBe(200);
});

test('the rate limits refuse requests and submissions over their counts', async () => {
  const requests = await start({ rateLimits: { requests: { active: true, maxWindowRequestCount: 2, windowSizeInMinutes: 7 } } });
  const replies = [await requests.user.send('/start'), await requests.user.send('/start'), await requests.user.send('/start')];
  expect([replies.map(({ status }) => status), replies[2].text()]).toEqual([[302, 200, 429], expect.stringContaining('Try again in 7 minutes.')]);

  const { user } = await start({ rateLimits: { submissions: { active: true } } });
  const send = () => user.complete('/tools', { tool: 'Hoe' }, { 'tools-add-another': 'no' }, {}, {});
  expect([(await send()).status, (await send()).status]).toEqual([200, 429]);
});

test("Tag Manager is given HOF's data, and GA_4_TAG is loaded, only after consent", async () => {
  const { user } = await start({ gtm: { tagId: 'GTM-1', config: { event: 'pageLoad' } } }, { GA_4_TAG: 'G-2', DEINDEX_FORM: 'true' });
  expect((await user.open('/tools')).html).not.toContain('googletagmanager');
  const { html } = await user.post('/cookie-preferences', { usage: 'yes', returnTo: '/tools/tool' });
  for (const text of ['{"event":"pageLoad","pageName":"ToolsTool"}', 'id=G-2', 'noindex']) expect(html).toContain(text);
});
