import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { checkProject } from '../../bootstrap/cli/check/findings.ts';
import { project } from '../support/service.ts';
import { fork, radios, text, waymark } from './helpers.ts';

const home = radios('House', 'Flat');
const check = ({ files, options, ...route }) =>
  checkProject({ options: { root: project(files), routes: [{ name: 'a', fields: { home }, ...route }], ...options }, uses: [], locals: {} }).problems.map(({ severity, kind, where, message }) => `${severity} ${kind} ${where}: ${message}`);
const forking = (forks, more, own) => ({ steps: { '/home': { fields: ['home'], next: '/end', forks, ...own }, ...more, '/end': {} } });
const FLAT = { '/flat': { next: '/end' } };

test.each([
  ['a step that nothing leads to', forking([], FLAT), /^error unreachable .*'\/flat'/],
  ['a step with no next', { steps: { '/home': { fields: ['home'] } } }, /^error dead-end .*no `next`/],
  ['an answer with no way on', forking([fork('/end', 'home', 'Flat')], {}, { next: undefined }), /^error dead-end .*when home is House/],
  ['a next that is no step', forking([fork('/end', 'home', 'Flat')], {}, { next: '/edn' }), /^error .*Did you mean '\/end'/],
  ['a circle with no way out', { steps: { '/home': { fields: ['home'], next: '/b' }, '/b': { next: '/home' } } }, /^error dead-end .*\/home → \/b → \/home/],
  ['a value that is no option', forking([fork('/end', 'home', 'flat')]), /^error impossible-condition .*Did you mean 'Flat'/],
  ['two answers at once', forking([{ target: '/end', condition: { all: [{ field: 'home', value: 'Flat' }, { field: 'home', value: 'House' }] } }]), /^error impossible-condition/],
  ['a number beyond the limits', { ...forking([fork('/end', 'home', 10, '>')]), fields: { home: text({ type: 'wholeNumber', max: 10 }) } }, /^error impossible-condition/],
  ['a fork that a later one always beats', forking([fork('/end', 'home', 'Flat'), fork('/flat', 'home', 'Flat')], FLAT), /^error impossible-condition .*always wins/],
  ['a field that is asked later', { fields: { home }, steps: { '/a': { next: '/home', forks: [fork('/end', 'home', 'Flat')] }, ...forking([]).steps } }, /^error impossible-condition .*does not come before/],
  ['an answer that an earlier fork has sent elsewhere', forking([fork('/flat', 'home', 'Flat')], { '/flat': { next: '/end', forks: [fork('/end', 'home', 'House')] } }), /^error impossible-condition .*earlier forks/],
  ['a condition on no field', forking([fork('/end', 'hoem', 'Flat')]), /^error undefined-field .*Did you mean 'home'/],
  ['a field that no step asks for', { ...forking([]), fields: { home, age: text() } }, /^warning unused-field .*'age'/],
  ['the type radio', { ...forking([]), fields: { home: { ...home, type: 'radio' } } }, /^warning start-up .*Did you mean 'radios'/],
  ['a field with no label', { ...forking([]), fields: { home: { ...home, label: undefined } } }, /^warning missing-label .*'fields.home.label'/],
  ['a label that is a missing key', { ...forking([]), fields: { home: { ...home, label: 'fields.hoem.label' } } }, /^error missing-label/],
  ['a validator with no message', { ...forking([]), fields: { home: text({ validate: function plate() {} }) } }, /^warning missing-message .*'validation.home.plate'/],
  ['a string that one language lacks', {
    ...forking([]),
    fields: { home: { type: 'text', name: 'fields.home.name' } },
    words: { en: { fields: { home: { label: 'Home', name: 'a home' } }, validation: { home: { required: 'Say' } } }, cy: { fields: { home: { label: 'Cartref', name: 'cartref' } } } },
  }, /^warning missing-translation .*'cy' has no 'validation.home.required'/],
  ['a start-up error', forking([], {}, { behaviours: 'sumary' }), /^error start-up .*Did you mean 'summary'/],
])('it finds %s', (_, route, finding) => {
  expect(check(route)).toEqual([expect.stringMatching(finding)]);
});

test('it finds a field with no definition', () => {
  expect(check(forking([], {}, { fields: ['home', 'hoem'] }))).toContainEqual(expect.stringMatching(/^error undefined-field .*'hoem'/));
});

test.each([
  ['a fork', forking([fork('/flat', 'home', 'Flat')], FLAT)],
  ['a function', forking([{ target: '/flat', condition: (req) => req.session.isStaff }], FLAT)],
  ['a step that a behaviour redirects to', forking([], FLAT, { behaviours: (Base) => class extends Base { successHandler(req, res) { res.redirect('/flat'); } } })],
  ['a step that a view links to', { ...forking([], FLAT), files: { 'views/end.html': '<a href="/flat">Flat</a>' } }],
  ['a circle with a way out', forking([fork('/home', 'home', 'Flat')])],
])('it has nothing to say of %s', (_, route) => {
  expect(check(route)).toEqual([]);
});

test('the examples have no error and no warning', async () => {
  expect(await waymark(['check', '--strict'])).toMatchObject({ code: 0, stdout: expect.stringMatching(/^Checked \d+ steps: 0 errors, 0 warnings/) });
});

test('an error exits with 1, and --json gives its file and line', async () => {
  const { code, stdout } = await waymark(['check', 'form.yml', '--json'], { 'form.yml': 'steps:\n  /one:\n  /lost:\n' });
  expect([code, JSON.parse(stdout)]).toMatchObject([1, { ok: false, errors: 1, problems: [{ kind: 'unreachable', where: expect.stringContaining('form.yml:3') }] }]);
});

test.each(['check', 'map', 'schema'])('%s opens no port and no store', async (command) => {
  const connections = [];
  const taken = createServer((socket) => connections.push(socket.destroy()));
  await once(taken.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => taken.close());
  const { port } = taken.address();
  const cwd = project({
    'server.js': `import bootstrap, { behaviours } from 'waymark-forms';
      console.log('Starting');
      const steps = { '/confirm': { behaviours: behaviours.submit(), next: '/done' }, '/done': {} };
      const service = bootstrap({ host: '127.0.0.1', port: ${port}, redis: 'redis://127.0.0.1:${port}', routes: [{ steps }] });
      service.app.listen(${port}, '127.0.0.1');`,
  });
  const { code, stdout } = await waymark([command, '--json'], cwd);
  expect([code, typeof JSON.parse(stdout), connections, existsSync(join(cwd, '.data'))]).toEqual([0, 'object', [], false]);
});

test('steps that take turns by `when` are sound, and only their real ways are drawn and walked', async () => {
  const form = (value) => `inOrder: true
fields: { by: { type: radios, name: how, label: How?, options: [Email, Post] } }
steps:
  /by: { fields: by }
  /email: { title: Email, when: { field: by, value: Email } }
  /post: { title: Post, when: { field: by, value: ${value} } }
  /end: { title: End }`;
  const cwd = project({ 'sound.yaml': form('Post'), 'wrong.yaml': form('post') });
  const [sound, wrong, map, walked] = await Promise.all([['check', 'sound.yaml'], ['check', 'wrong.yaml'], ['map', 'sound.yaml', '--json'], ['walk', 'sound.yaml', '--strict']].map((args) => waymark(args, cwd)));
  expect([sound.output, wrong.output]).toEqual([expect.stringContaining('0 errors, 0 warnings'), expect.stringContaining("Did you mean 'Post'")]);
  expect([...map.stdout.matchAll(/"from": "(.*)",\s+"to": "(.*)"/g)].map(([, from, to]) => from + to)).toEqual(['/by/email', '/by/post', '/email/end', '/post/end']);
  expect([walked.code, walked.output]).toEqual([0, expect.stringContaining('4 of 4 steps')]);
});

test('an option that is shown by its value needs translating, and the finding names its field', () => {
  const words = (label) => ({ home: { label } });
  const files = { 'translations/src/en/fields.json': words('Home?'), 'translations/src/cy/fields.json': words('Cartref?') };
  const found = check({ ...forking([]), fields: { home: { ...home, label: undefined } }, files });
  expect(found).toEqual([expect.stringMatching(/^warning missing-translation .*field 'home': 'cy' has no 'fields.home.options.House.label', 'fields.home.options.Flat.label'/)]);
});

test('within a task too, a walk does not look for a way from one alternative to the other', async () => {
  const step = (value) => `      /${value}: { title: Page, when: { field: ok, value: ${value} } }`;
  const form = `sections:\n  - title: One\n    steps:\n      /ok: { fields: { ok: { type: yesNo, label: OK? } } }\n${step('no')}\n${step('yes')}\nsteps:\n  /tasks: { behaviours: taskList }\n  /end: { title: End }`;
  expect(await waymark(['walk', 'form.yaml', '--strict'], { 'form.yaml': form })).toMatchObject({ code: 0, output: expect.stringContaining('2 of 2 forks') });
});

test('map refuses to write text into a picture', async () => {
  expect(await waymark(['map', '--out', 'map.png'], {})).toMatchObject({ code: 2, output: expect.stringContaining('Use .svg') });
});
