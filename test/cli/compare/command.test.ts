import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startApi } from '../../support/api.ts';
import { ROOT, startNode } from '../../support/processes.ts';
import { project, serveRoute } from '../../support/service.ts';
import { waymark, WAYMARK } from '../helpers.ts';

const PRELOAD = join(ROOT, 'bootstrap/cli/compare/record/record.cjs');

/** A service that emails a link, takes a file with code of its own, and sends in every way. FAULTY spoils each call. */
const ENTRY = `
import https from 'node:https';
const { FAULTY, API } = process.env;
const SECURE = API?.replace('http:', 'https:');
const spoilt = (text) => (FAULTY ? text + ' (wrong)' : text);
const postJson = (address, body) => fetch(address, { method: 'POST', body: JSON.stringify(body) });
const saving = (work) => (Base) => class extends Base {
  saveValues(req, res, next) {
    work(req).then(() => super.saveValues(req, res, next), next);
  }
};

const emailLink = saving((req) => new Promise((resolve, reject) => {
  const link = 'http://' + req.get('host') + '/home?token=' + crypto.randomUUID();
  https.request(SECURE + '/v2/notifications/email', { method: 'POST' }, resolve)
    .on('error', reject)
    .end(JSON.stringify({ personalisation: { link, greeting: spoilt('Hello') } }));
}));
const needsToken = (Base) => class extends Base {
  get(req, res, next) {
    if (req.query.token) req.sessionModel.set('verified', true);
    return req.sessionModel.get('verified') ? super.get(req, res, next) : res.redirect('/email');
  }
};
const send = saving(async (req) => {
  const town = req.sessionModel.get('town');
  const pdf = await postJson(SECURE + '/convert', { template: '<html><p class="' + FAULTY + '">' + spoilt('A permit') });
  const upload = new FormData();
  upload.append('document', await pdf.blob(), spoilt('permit.pdf'));
  const { url } = await (await fetch(SECURE + '/file', { method: 'POST', body: upload })).json();
  const { fee } = await (await fetch(SECURE + '/fees/permit')).json();
  await fetch(API + '/cases', { method: 'POST', body: new URLSearchParams({ url, fee: spoilt(fee), at: new Date().toISOString() }) });
  if (!FAULTY) await postJson(SECURE + '/events', { town });
});

export default {
  fields: { email: { type: 'email' }, home: { type: 'radios', options: ['House', 'Flat'] }, town: { type: 'text' } },
  steps: {
    '/email': { fields: ['email'], behaviours: emailLink, next: '/inbox' },
    '/inbox': {},
    '/home': { fields: ['home'], behaviours: needsToken, entryPoint: true, next: '/town' },
    '/town': {
      fields: ['town'],
      next: '/confirm',
      forks: [{ target: '/bala', condition: { field: 'town', value: 'Bala' } }, { target: '/never', condition: () => false }],
    },
    '/bala': { next: '/confirm' },
    '/never': { next: '/confirm' },
    '/confirm': { behaviours: ['summary', send], next: '/done' },
    '/done': {},
  },
};`;

async function recorded(env) {
  const api = await startApi();
  const cwd = project({ 'index.js': ENTRY, 'replies.yaml': '- address: https://*/fees/*\n  body: { fee: 12 }' });
  const start = (own) =>
    startNode(['--require', PRELOAD, ...WAYMARK, 'start'], { cwd, env: { API: api.url.replace(/\/$/, ''), ...own } });
  const sides = await Promise.all([start(), start(env)]);
  const args = ['compare', ...sides.map(({ origin }) => origin), '--record', '--replies', 'replies.yaml', '--json'];
  const { code, stdout } = await waymark(args, cwd);
  return { code, report: JSON.parse(stdout), api };
}

test('with --record it catches every call, follows an emailed link, and says which step it did not reach', async () => {
  const { code, report, api } = await recorded();
  expect([code, report.differences, api.requests]).toEqual([0, [], []]);
  expect(report.calls).toBeGreaterThan(5);
  expect(report.steps).toEqual({
    total: 8,
    missed: [{ step: '/never', reason: 'no answer that was tried leads there from /town' }],
  });
}, 180_000);

test('it finds a difference in JSON, in HTML for a PDF, in a file and in a form, and a call that is not made', async () => {
  const { code, report } = await recorded({ FAULTY: 'yes' });
  expect(code).toBe(1);
  expect(report.differences.map(({ waymark }) => waymark.join()).sort()).toEqual([
    '',
    'body.document.filename: "permit.pdf (wrong)"',
    'body.fee: "12 (wrong)"',
    'body.personalisation.greeting: "Hello (wrong)"',
    'body.template (HTML): A permit (wrong)',
  ]);
}, 180_000);

test('it sends nothing to a service whose calls it could not catch, and warns when it is not recording', async () => {
  const route = { steps: { '/': { next: '/done' }, '/done': {} } };
  const origins = [await serveRoute(route), await serveRoute(route)].map(({ origin }) => origin);
  const [recording, plain, strict] = await Promise.all([
    waymark(['compare', ...origins, '--record'], {}),
    waymark(['compare', ...origins], {}),
    waymark(['compare', ...origins, '--strict'], {}),
  ]);
  expect(recording).toMatchObject({
    code: 1,
    stdout: '',
    output: expect.stringMatching(/would really send.*\nStop both services[^]*--require .*record\.cjs[^]*again/),
  });
  expect(strict).toMatchObject({ code: 1, stdout: expect.stringContaining('This run is not complete') });
  expect(plain).toMatchObject({
    code: 0,
    output: expect.stringMatching(/no project in this folder[^]*really send the forms/),
  });
}, 180_000);

test.each([
  [['http://127.0.0.1:8080'], /needs two addresses/],
  [['localhost:8080', 'localhost:8081'], /not a whole address/],
  [['http://127.0.0.1:8080', 'http://127.0.0.1:8080'], /the same service/],
  [['http://127.0.0.1:8080', 'http://127.0.0.1:8081', '--accept', 'accept.yaml'], /entry 1 .* needs a `reason`/],
])('it refuses %j', async (args, message) => {
  const result = await waymark(['compare', ...args], { 'accept.yaml': '- hof: Anything' });
  expect(result).toMatchObject({ code: 2, output: expect.stringMatching(message) });
});
