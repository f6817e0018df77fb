import { expect, test } from 'vitest';
import { checkPackages } from '../../bootstrap/cli/check/packages.ts';
import { scriptsIn } from '../../bootstrap/cli/check/source-files.ts';
import { project } from '../support/service.ts';
import { waymark } from './helpers.ts';

const MOVED = { hof: 'npm:waymark-forms' };
const installed = (name, version, dependencies) => ({ [`node_modules/${name}/package.json`]: { name, version, dependencies } });

function check(files, manifest) {
  const root = project({ 'package.json': { dependencies: MOVED, ...manifest }, ...files });
  return checkPackages(root, scriptsIn(root));
}

const commands = (...args) => check(...args).map(({ message }) => /`(.*)`/.exec(message)[1]);

test.each([
  ['server code', { 'lib/log.js': "const { Logger } = require('winston');" }, 'npm install "winston@^3.18.3"'],
  ['a deep import', { 'a.mjs': "import get from 'lodash/get.js';" }, 'npm install "lodash@^4.17.21"'],
  ['a late import', { 'a.ts': "export const load = (): unknown => import('axios');" }, 'npm install "axios@^1.12.2"'],
  ['a test', { 'test/a.spec.js': "require('reqres');" }, 'npm install -D "reqres@^3.0.1"'],
  ["Jest's mock", { 'a.test.js': "jest.mock('redis');" }, 'npm install -D "redis@^3.1.2"'],
  ['both', { 'test/a.js': "require('urijs');", 'a.js': "require('urijs');" }, 'npm install "urijs@^1.19.11"'],
  ['a browser script', { 'assets/js/index.js': "import 'jquery';" }, 'npm install "jquery@^3.7.1"'],
  ['Sass', { 'assets/scss/app.scss': '@import "mine", "dialog-polyfill/dist/dialog-polyfill";' }, 'npm install "dialog-polyfill@^0.5.6"'],
  ["Mocha's settings", { '.mocharc.json': { require: ['test/setup.js', 'dotenv/config'] } }, 'npm install -D "dotenv@^4.0.0"'],
  ['a service that has Yarn', { 'yarn.lock': '', 'a.js': "require('form-data');" }, 'yarn add "form-data@^4.0.4"'],
])('a package of hof is found in %s', (_, files, command) => {
  expect(commands(files)).toEqual([command]);
});

test.each([
  [{ debug: 'node -r dotenv/config server.js' }, 'npm install "dotenv@^4.0.0"'],
  [{ 'test:ui': 'NODE_ENV=test _mocha --require=dotenv/config "test/**"' }, 'npm install -D "dotenv@^4.0.0"'],
  [{ clean: 'echo go && NODE_ENV=x npx rimraf public' }, 'npm install "rimraf@^3.0.2"'],
  [{ shrink: 'cat a.js | ./node_modules/.bin/uglifyjs' }, 'npm install "uglify-js@^3.19.3"'],
])('a package of hof is found in the script %j', (scripts, command) => {
  expect(commands({}, { scripts })).toEqual([command]);
});

test.each([
  ['is declared', { 'a.js': "require('lodash'); require('uuid');" }, { devDependencies: { lodash: '4' }, optionalDependencies: { uuid: '8' } }],
  ['is named in a comment or a string', { 'a.js': "// require('lodash')\nconst help = \"require('uuid')\"; loader.require('debug');" }],
  ['is a file of its own', { 'a.js': "require('./debug');", 'app.scss': '@import "debug"; // @import "jquery";', '_debug.scss': '' }],
  ['never came with hof', { 'a.js': "require('left-pad'); require('node:fs'); require('constructor');" }],
  ['hof-build supplies', { 'assets/js/a.js': "require('govuk-frontend');", 'assets/a.scss': '@import "govuk-elements-sass/x";' }],
  ['is in built output or another package', { 'public/js/a.js': "require('jquery');", 'mock/package.json': {}, 'mock/a.js': "require('express');" }],
  ['is only a word in a script', {}, { scripts: { clean: 'rm -r debug && cp -r redis sass' } }],
  [
    "one of the service's own packages brings, and that hof did not name",
    { 'a.js': "require('form-data');", ...installed('axios', '1.0.0', { 'form-data': '4' }), ...installed('form-data', '4.0.0') },
    { dependencies: { ...MOVED, axios: '1' } },
  ],
])('nothing is said of a package that %s', (_, files, manifest = {}) => {
  expect(check(files, manifest)).toEqual([]);
});

test('a package that is there by chance is a warning, which says if its major version has changed', () => {
  const files = { 'a.js': "require('express'); require('moment');", ...installed('express', '5.1.0'), ...installed('moment', '2.31.0') };
  expect(check(files)).toMatchObject([
    { severity: 'warning', where: "package 'express'", message: expect.stringContaining('at 5.1.0, where hof had ^4.21.2') },
    { severity: 'warning', where: "package 'moment'", message: expect.stringContaining('another package needs it. Run') },
  ]);
});

test("the version is that of the service's hof, and both are given if that is not known", () => {
  const files = { 'a.js': "require('uuid');" };
  expect(commands(files, { dependencies: { hof: '~24.4.0' } })).toEqual(['npm install "uuid@^11.1.1"']);
  expect(check(files)[0].message).toMatch(/"uuid@\^8.3.2"`, or \^11.1.1 if the service was on hof 24$/);
});

const service = (first) => ({
  'package.json': { dependencies: MOVED },
  'server.js': `${first}; module.exports = { routes: [{ steps: { '/one': {} } }] };`,
  'test/a.js': "require('reqres');",
});

test('every package is named though the first that is missing stops the service from loading', async () => {
  const { code, stdout } = await waymark(['check', '--json'], { ...service("require('winston')"), 'hof.settings.json': {} });
  expect([code, JSON.parse(stdout).problems]).toMatchObject([1, [
    { severity: 'error', kind: 'undeclared-package', where: "package 'reqres'" },
    { severity: 'error', kind: 'undeclared-package', where: "package 'winston'", message: expect.stringContaining('server.js') },
    { severity: 'error', kind: 'start-up', message: expect.stringContaining("Cannot find module 'winston'") },
  ]]);
});

test('a service that was not written for HOF is not told of its packages', async () => {
  expect(await waymark(['check', '--strict'], service(''))).toMatchObject({ code: 0 });
});
