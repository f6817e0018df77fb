import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/processes.ts';
import { behaviour } from '../../support/service.ts';
import { serveHof } from '../journey-helpers.ts';
import { openStep } from './helpers.ts';

/** What `ask` gives in a step that has these words. */
async function inStep(words, ask, files = {}) {
  let result;
  const asking = behaviour({
    locals(inherited, req, res) {
      result = ask(req);
      return inherited(req, res);
    },
  });
  await openStep({ words, files, step: { behaviours: asking } });
  return result;
}

test.each([
  [`fields['has-shed'].options[yes].label`, 'Yes'],
  [`fields["has-shed"].options.yes`, 'Yes'],
  ['list[1]', 'b'],
  ['list', ['a', 'b']],
  ['blank', 'blank'],
  [['absent', 'list.0'], 'a'],
  ['unpicked', ''],
])('`req.translate(%j)` gives %j', async (key, expected) => {
  const words = { fields: { 'has-shed': { options: { yes: { label: 'Yes' } } } }, list: ['a', 'b'], blank: '', unpicked: { who: { me: 'Mine' } } };
  expect(await inStep(words, (req) => req.translate(key))).toEqual(expected);
});

test('an object picks by an answer, even one that is missing, and `rawTranslate` gives it whole', async () => {
  const header = { who: { me: 'Mine', undefined: 'Nobody’s' }, default: 'Theirs' };
  const results = await inStep({ header }, (req) => [undefined, 'me', 'you'].map((who) => {
    req.sessionModel.set('who', who);
    return req.translate('header');
  }).concat(req.rawTranslate('header')));
  expect(results).toEqual(['Nobody’s', 'Mine', 'Theirs', header]);
});

test('`rawTranslate` takes a language and a default', async () => {
  const files = { 'apps/a/translations/cy/default.json': { hello: 'Helo' } };
  const ask = ({ rawTranslate }) => [rawTranslate('hello', { lang: 'cy' }), rawTranslate('bye', 'cy'), rawTranslate('absent', { default: 'None' })];
  expect(await inStep({ hello: 'Hello', bye: 'Bye' }, ask, files)).toEqual(['Helo', 'Bye', 'None']);
});

test("the browser's language is used, and there is a switch only if the service states its `languages`", async () => {
  const files = { 'apps/a/translations/cy/default.json': { pages: { ask: { header: 'Gofyn' } } } };
  const words = { pages: { ask: { header: 'Ask' } } };
  const { newUser, page } = await openStep({ words, files });
  expect(page.all('.waymark-languages')).toEqual([]);
  expect((await newUser({ headers: { 'accept-language': 'cy-GB,en;q=0.8' } }).open('/a/ask')).heading).toBe('Gofyn');
  expect((await openStep({ words, files, options: { languages: ['en', 'cy'] } })).page.link('Cymraeg')).toMatch(/[?&]lang=cy$/);
});

test("the default pages show a service's own words for HOF's keys, and ours for the rest", async () => {
  const words = {
    cookies: { 'intro-list': { items: ['Our first'] }, 'session-cookies-table': { rows: [['ours', 'Why', 'When']] } },
    terms: { 'countries-text': 'Our countries' },
    accessibility: { 'preparation-p1': 'Our date' },
    errors: { 404: { description: 'Our 404' } },
  };
  const { user } = await serveHof([{ steps: { '/one': {} }, baseUrl: '/a' }], { files: { 'translations/en/default.json': words }, getAccessibility: true });
  const expected = { '/cookies': /Our first keep your answers.*ours Why When/, '/terms-and-conditions': /Our countries/, '/accessibility': /Our date/, '/absent': /Our 404/ };
  for (const [path, own] of Object.entries(expected)) {
    const text = (await user.open(path)).text();
    expect(text).toMatch(own);
    expect(text).not.toMatch(/\b(cookies|terms|accessibility|errors|hof|waymark)\.[a-z]/);
  }
});

test("the words for HOF's keys have the same keys in Welsh as in English", () => {
  const keysOf = (value, path) => (typeof value === 'string' ? [path] : Object.entries(value).flatMap(([key, item]) => keysOf(item, `${path}.${key}`)));
  const [english, welsh] = ['en', 'cy'].map((language) => {
    const folder = join(ROOT, 'translations/compat/src', language);
    return readdirSync(folder).flatMap((file) => keysOf(JSON.parse(readFileSync(join(folder, file), 'utf8')), file));
  });
  expect(welsh).toEqual(english);
});
