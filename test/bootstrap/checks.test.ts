import { describe, expect, test } from 'vitest';
import bootstrap, { DefinitionError } from 'waymark-forms';
import { project, serveRoute } from '../support/service.ts';

const load = ({ files, ...route }) => bootstrap({ root: project(files), start: false, loglevel: 'silent', routes: [{ name: 'permit', ...route }] });
const field = (definition) => ({ fields: { a: definition }, steps: { '/one': { fields: ['a'] } } });
const step = (settings, files) => ({ files, fields: { colour: {} }, steps: { '/one': settings, '/address': {} } });
const ONE = "route 'permit', step '/one'";

function failure(work) {
  try {
    return void work();
  } catch (error) {
    return error;
  }
}

describe('the start is stopped by', () => {
  test.each([
    ['an unknown validator', field({ validate: ['requried'] }), `${ONE}, field 'a'`, "Did you mean 'required'?"],
    ['one written as an object', field({ validate: [{ type: 'maxLength', arguments: 3 }] }), `${ONE}, field 'a'`, "Did you mean 'maxlength'?"],
    ['an unknown mixin', field({ mixin: 'radio-grop' }), `${ONE}, field 'a'`, "Did you mean 'radio-group'?"],
    ['an unknown behaviour', step({ behaviours: 'compleet' }), ONE, "Did you mean 'complete'?"],
    ['a behaviour that is no function', step({ behaviours: [{}] }), ONE, 'must be a function'],
    ['a behaviour that returns no class', step({ behaviours: () => undefined }), ONE, 'did not return a class'],
    ['a controller of another kind', step({ controller: Map }), ONE, 'does not extend'],
    ['an unknown operator', step({ next: [{ field: 'colour', op: '=>', value: 1, next: '/address' }] }), ONE, "no operator '=>'"],
    ['a path with no slash', { steps: { one: {} } }, "route 'permit', step 'one'", "Did you mean '/one'?"],
    ["a page's missing template", { pages: { '/terms': 'term' } }, "route 'permit', page '/terms'", "Did you mean 'terms'?"],
    ['a page with no template', { pages: { '/terms': { title: 'Terms' } } }, "route 'permit', page '/terms'", 'template'],
    ['a missing partial', step({}, { 'views/one.html': '{{> partials-bak}}' }), ONE, "Did you mean 'partials-back'?"],
    ['an unclosed section', step({}, { 'views/one.html': '{{#open}}' }), ONE, 'one.html is not a valid template'],
    ['a missing views folder', { ...step({}), views: 'nowhere' }, "route 'permit'", 'cannot find views'],
    ['a missing fields file', { ...step({}), fields: 'nowhere' }, "route 'permit'", 'cannot find fields'],
    ['broken JSON', step({}, { 'translations/src/en/pages.json': '{\n"a": 1,\n}' }), 'project', 'pages.json, line 3'],
    ['translations that are no object', step({}, { 'translations/en/default.json': 'null' }), 'project', 'default.json must hold an object'],
    ['a step that is no object', step('/address'), ONE, 'must be an object'],
    ['a field list with a gap', step({ fields: ['colour', undefined] }), ONE, 'names'],
    ['steps in a list', { steps: [{ '/one': {} }] }, 'routes[0]', 'by path'],
    ['a route with nothing in it', {}, 'routes[0]', 'steps, pages or both'],
  ])('%s', (_, route, where, message) => {
    expect(failure(() => load(route))?.problems).toEqual([{ severity: 'error', where, message: expect.stringContaining(message) }]);
  });

  test.each([undefined, {}, { routes: [] }, { routes: {} }])('the options %o', (options) => {
    expect(() => bootstrap(options && { root: project(), ...options })).toThrow('list of routes');
  });
});

describe('there is only a warning for', () => {
  test.each([
    ['a next to nowhere', step({ next: '/adress' }), "its next '/adress' is not a step or a page. Did you mean '/address'?"],
    ['one in a list', step({ next: [{ field: 'colour', value: 'red', next: '/adress' }] }), "Did you mean '/address'?"],
    ['a fork to nowhere', step({ forks: [{ target: '/adress', condition: () => true }] }), "fork target '/adress'"],
    ['a prerequisite that is no step', step({ prereqs: '/adress' }), "Did you mean '/address'?"],
    ['a misspelt condition', step({ fields: ['colour'], forks: [{ target: '/address', field: 'color', value: 'red' }] }), "Did you mean 'colour'?"],
    ["a step's missing template", step({ template: 'confrim' }), "Did you mean 'confirm'?"],
    ['a field with no definition', step({ fields: ['color'] }), "Did you mean 'colour'?"],
    ['an unknown formatter', field({ formatter: 'upercase' }), "Did you mean 'uppercase'?"],
    ['a missing partial that may never show', step({}, { 'views/one.html': '{{#x}}{{> gone}}{{/x}}' }), "includes 'gone'"],
    ['missing Markdown', step({}, { 'views/one.html': '{{#markdown}}term{{/markdown}}' }), "Did you mean 'terms'?"],
  ])('%s', (_, route, message) => {
    expect(load(route).warnings).toEqual([{ severity: 'warning', where: expect.stringContaining(ONE), message: expect.stringContaining(message) }]);
  });

  test.each(['translations/src/en/pages.json', 'views/one.html', 'views/content/en/note.md'])('%s in a legacy code page', (file) => {
    const { warnings } = load(step({}, { [file]: Buffer.from('{\r\n"a": "café" }', 'latin1') }));
    expect(warnings).toMatchObject([{ message: expect.stringContaining(`${file}, line 2 is not UTF-8`) }]);
  });

  test('a translation with an unclosed section', () => {
    const { warnings } = load(step({}, { 'translations/src/en/pages.json': { one: { header: '{{#values.a}}Hello' } } }));
    expect(warnings).toMatchObject([{ message: expect.stringMatching(/'pages\.one\.header'.*values\.a/) }]);
  });
});

test('a warning is logged, and the service runs', async () => {
  const { user, logs } = await serveRoute({ name: 'permit', ...step({ next: '/adress', template: 'gone' }) });
  expect(logs.filter(({ level }) => level === 'warn').map(({ msg }) => msg)).toEqual([expect.stringContaining(`${ONE}: there is no template`), expect.stringContaining(`${ONE}: its next`)]);
  expect((await user.open('/one')).status).toBe(200);
});

test('every fault is in one error, across options and routes', () => {
  const routes = [
    { name: 'permit', fields: { a: { mixin: 'txetarea', validate: 'emial' } }, steps: { '/one': { fields: ['a'], next: '/on' } } },
    { baseUrl: '/renew', steps: { '/two': { behaviours: 'sumary' } } },
  ];
  const error = failure(() => bootstrap({ root: project(), start: false, protocol: 'ftp', routes }));
  expect(error).toBeInstanceOf(DefinitionError);
  expect(error.message.trim().split('\n')).toEqual([
    'The service cannot start:',
    "  - protocol: 'ftp' is not 'http' or 'https'.",
    `  - ${ONE}, field 'a': there is no mixin called 'txetarea'. Did you mean 'textarea'?`,
    `  - ${ONE}, field 'a': there is no validator called 'emial'. Did you mean 'email'?`,
    `  - (warning) ${ONE}: its next '/on' is not a step or a page. Did you mean '/one'?`,
    "  - route '/renew', step '/two': there is no behaviour called 'sumary'. Did you mean 'summary'?",
  ]);
});

test('a name that is like no other gets no suggestion', () => {
  expect(failure(() => load(field({ validate: 'zzzzzzzz' }))).message).not.toContain('Did you mean');
});

test('a sound route has no warning, though it leads to a page or another site', () => {
  const steps = { '/one': { next: '/help', forks: [{ target: 'https://example.test/', condition: () => false }] }, '/confirmation': {} };
  expect(load({ steps, pages: { '/help': 'terms' } }).warnings).toEqual([]);
});
