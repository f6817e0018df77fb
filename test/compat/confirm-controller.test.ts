import { inherits } from 'node:util';
import { expect, test } from 'vitest';
import { controllers } from 'waymark-forms';
import { serveRoute } from '../support/service.ts';

async function confirm({ files, fields, controller = controllers.confirm, fieldsConfig } = {}) {
  const steps = {
    '/one': { fields: ['a', 'b'], locals: { section: 'you' }, next: '/two' },
    '/two': { fields: ['c'], locals: { section: 'pet' }, next: '/three' },
    '/three': { fields: ['d'], locals: { section: 'you' }, next: '/confirm' },
    '/confirm': { controller, fieldsConfig, next: '/done' },
    '/done': {},
  };
  const { user } = await serveRoute({ baseUrl: '/f', files, fields, steps });
  await user.complete('/f/one', { a: '1', b: '2' }, { c: 'cat' }, { d: '4' });
  return user;
}

test("answers are grouped by each step's section, with words from the translations", async () => {
  const words = {
    pages: { you: { summary: 'About you', header: 'Unused' }, pet: { header: 'Your pet' } },
    fields: { a: { summary: 'Summary', label: 'Unused' }, b: { label: 'Label', legend: 'Unused' }, d: { legend: 'Legend' } },
  };
  const user = await confirm({ files: { 'translations/en/default.json': words } });
  expect(user.page.texts('main h2, main dt')).toEqual(['About you', 'Summary', 'Label', 'Legend', 'Your pet', 'C']);
  expect((await user.submit()).path).toBe('/f/done');
});

test('a section with no words is named after its id', async () => {
  expect((await confirm()).page.texts('main h2')).toEqual(['You', 'Pet']);
});

test('a partial has the name, value, origValue and step of each answer', async () => {
  const files = {
    'views/confirm.html': '{{#rows}}{{> partials-summary-table}}{{/rows}}',
    'views/partials/summary-table.html': '{{#fields}}<p>{{name}}|{{value}}|{{origValue}}|{{step}}</p>{{/fields}}',
  };
  const fields = { c: { mixin: 'radio-group', legend: 'Pet', options: [{ value: 'cat', label: 'A cat' }] } };
  expect((await confirm({ files, fields })).page.texts('p')).toContain('Pet|A cat|cat|/two');
});

test('fieldsConfig can leave a field out, and its section goes with it', async () => {
  expect((await confirm({ fieldsConfig: { c: { includeInSummary: false } } })).page.texts('main h2, main dt')).toEqual(['You', 'A', 'B', 'D']);
});

test('it can be extended with util.inherits', async () => {
  function Own(...args) {
    controllers.confirm.apply(this, args);
  }
  inherits(Own, controllers.confirm);
  Own.prototype.locals = function (req, res) {
    const locals = controllers.confirm.prototype.locals.call(this, req, res);
    return { ...locals, rows: locals.rows.slice(1) };
  };
  expect((await confirm({ controller: Own })).page.answers).toEqual({ C: 'cat' });
});
