import { describe, expect, test } from 'vitest';
import { serve, serveRoute } from '../support/service.ts';

const view = (content) => `{{<partials-page}}{{$page-content}}${content}{{/page-content}}{{/partials-page}}`;
const one = { '/one': { fields: ['a'] } };
const twoRoutes = (steps = one) => ['own', 'plain'].map((name) => ({ name, baseUrl: `/${name}`, steps }));
const onBoth = async ({ user }, read) => [read(await user.open('/own/one')), read(await user.open('/plain/one'))];

describe("a route's files win over the project's, and those over the framework's", () => {
  test('views', async () => {
    const files = { 'views/step.html': view('project'), 'apps/own/views/step.html': view('route') };
    expect(await onBoth(await serve({ files, routes: twoRoutes() }), (page) => page.text('main form'))).toEqual(['route', 'project']);
  });

  test("partials, also where the framework's views include them", async () => {
    const files = { 'views/partials/back.html': '<p id="b">project</p>', 'apps/own/views/partials/back.html': '<p id="b">route</p>' };
    expect(await onBoth(await serve({ files, routes: twoRoutes() }), (page) => page.text('#b'))).toEqual(['route', 'project']);
  });

  test('a layout, which can extend the one that it overrides', async () => {
    const layout = (block) => `{{<layout}}{{$${block}}}<p class="added">${block}</p>{{/${block}}}{{/layout}}`;
    const files = { 'views/layout.html': layout('bodyEnd'), 'apps/own/views/layout.html': layout('step') };
    expect(await onBoth(await serve({ files, routes: twoRoutes() }), (page) => page.texts('.added'))).toEqual([['step', 'bodyEnd'], ['bodyEnd']]);
  });

  test('fields', async () => {
    const files = {
      'fields/index.js': "module.exports = { a: { label: 'Project A' }, b: { label: 'Project B' } };",
      'apps/own/fields.js': "module.exports = { a: { label: 'Route A' } };",
    };
    const served = await serve({ files, routes: twoRoutes({ '/one': { fields: ['a', 'b'] } }) });
    expect(await onBoth(served, (page) => page.texts('main label'))).toEqual([['Route A', 'Project B'], ['Project A', 'Project B']]);
  });

  test('translations, key by key', async () => {
    const files = {
      'translations/src/en/fields.json': { a: { label: 'Project', hint: 'Hint' } },
      'translations/src/en/buttons.json': { continue: 'Onward' },
      'apps/own/translations/src/en/fields.json': { a: { label: 'Route' } },
    };
    const served = await serve({ files, routes: twoRoutes() });
    expect(await onBoth(served, (page) => page.text())).toEqual(['Route Hint Onward', 'Project Hint Onward']);
  });

  test("and a route's do not reach the service's other pages", async () => {
    const { user } = await serve({ files: { 'apps/own/views/404.html': 'route' }, routes: twoRoutes() });
    expect((await user.open('/own/nothing')).html).toBe('route');
    expect((await user.open('/nothing')).heading).toBe('Page not found');
  });

  test("even when that route's baseUrl is the root", async () => {
    const files = { 'apps/own/translations/src/en/buttons.json': { continue: 'Own' } };
    const { user } = await serve({ files, routes: [{ name: 'own', steps: one }, { name: 'plain', baseUrl: '/plain', steps: one }] });
    expect((await user.open('/plain/one')).text('main .govuk-button')).toBe('Continue');
  });
});

describe.each(['project', 'route'])('a %s', (level) => {
  const serveWith = (files, given) => serve({ files, routes: [{ steps: one, ...(level === 'route' && given) }], ...(level === 'project' && given) });

  test('can name its folders, from the root', async () => {
    const files = {
      'x/first/one.html': view('{{> partials-extra}}{{#renderField}}a{{/renderField}}'),
      'x/second/partials/extra.html': 'Extra',
      'x/questions.js': "module.exports = { a: { hint: 'Hint' } };",
      'x/words/src/en/fields.json': { a: { label: 'Label' } },
    };
    const { user } = await serveWith(files, { views: ['./x/first', 'x/second'], fields: './x/questions', translations: 'x/words' });
    expect((await user.open('/one')).text()).toMatch(/Extra.*Label Hint/);
  });

  test('can give its fields as an object', async () => {
    expect((await (await serveWith({}, { fields: { a: { label: 'Given' } } })).user.open('/one')).heading).toBe('Given');
  });
});

test.each([
  ['fields.js', "module.exports = { a: { label: 'Loaded' } };"],
  ['fields.js', "export default { a: { label: 'Loaded' } };"],
  ['fields.mjs', "export const fields = { a: { label: 'Loaded' } };"],
  ['fields.mjs', "export const a = { label: 'Loaded' };"],
  ['fields/index.cjs', "exports.a = { label: 'Loaded' };"],
  ['fields.js', "const { components } = require('waymark-forms'); module.exports = { a: components.date('a', { legend: 'Loaded' }) };"],
  ['fields.ts', "import type { FieldDefinitions } from 'waymark-forms'; enum L { A = 'Loaded' } export default { a: { label: L.A } } as FieldDefinitions;"],
  ['fields/index.ts', "import { label } from './words'; export default { a: { label } };"],
  ['fields.json', '\uFEFF{ "a": { "label": "Loaded" } }'],
])('fields load from %s holding %s', async (file, source) => {
  const files = { [`apps/f/${file}`]: source, 'apps/f/fields/words.ts': "export const label: string = 'Loaded';" };
  const { user } = await serveRoute({ name: 'f', files, steps: one });
  expect((await user.open('/one')).heading).toBe('Loaded');
});

test('a route with no name finds its folder by its baseUrl', async () => {
  const { user } = await serveRoute({ baseUrl: '/f', steps: one, files: { 'apps/f/fields.json': { a: { label: 'Found' } } } });
  expect((await user.open('/f/one')).heading).toBe('Found');
});

describe('translations', () => {
  test('load from a compiled default.json, under their sources', async () => {
    const compiled = { 'translations/en/default.json': { fields: { a: { label: 'Compiled', hint: 'Hint' } } } };
    expect((await (await serveRoute({ steps: one, files: compiled })).user.open('/one')).text()).toContain('Compiled Hint');
    const files = { ...compiled, 'translations/src/en/fields.json': { a: { label: 'Source' } } };
    expect((await (await serveRoute({ steps: one, files })).user.open('/one')).text()).toContain('Source Hint');
  });

  test("follow the browser's language, with English for what is missing", async () => {
    const files = { 'translations/src/en/fields.json': { a: { label: 'Name', hint: 'Hint' } }, 'translations/src/fr/fields.json': { a: { label: 'Nom' } } };
    const { newUser } = await serveRoute({ steps: one, files });
    const page = await newUser({ headers: { 'accept-language': 'fr-FR,en;q=0.5' } }).open('/one');
    expect([page.attribute('html', 'lang'), page.text()]).toEqual(['fr', 'Nom Hint Continue']);
    expect((await newUser({ headers: { 'accept-language': 'de' } }).open('/one')).heading).toBe('Name');
  });
});

test("a step's view is its template, or the one named after it, or the default", async () => {
  const files = { 'views/one.html': view('by name'), 'views/shared/other.html': view('by template') };
  const { user } = await serveRoute({ files, steps: { '/one': {}, '/two': { template: 'shared/other' }, '/error': { fields: ['a'] } } });
  expect((await user.open('/one')).text('main form')).toBe('by name');
  expect((await user.open('/two')).text('main form')).toBe('by template');
  expect((await user.open('/error')).values).toEqual({ a: '' });
});
