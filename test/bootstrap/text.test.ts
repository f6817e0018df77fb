import Hogan from 'hogan.js';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { serveRoute } from '../support/service.ts';

const view = (content) => `{{<partials-page}}{{$page-content}}${content}{{/page-content}}{{/partials-page}}`;

test('two pages that fill the same block of one partial each show their own content', async () => {
  const filling = (words) => view(`{{<partials-box}}${words && `{{$inside}}${words}{{/inside}}`}{{/partials-box}}`);
  const files = {
    'views/partials/box.html': '<p id="box">{{$inside}}Default{{/inside}}</p>',
    'views/one.html': filling('First'),
    'views/two.html': filling('Second'),
    'views/three.html': filling(''),
  };
  const { user } = await serveRoute({ files, steps: { '/one': {}, '/two': {}, '/three': {} } });
  const shown = [];
  for (const path of ['/one', '/two', '/three', '/one']) shown.push((await user.open(path)).text('#box'));
  expect(shown).toEqual(['First', 'Second', 'Default', 'First']);
});

describe("a user's text", () => {
  const route = {
    steps: { '/one': { fields: ['name', 'other'], next: '/two' }, '/two': { next: '/confirm' }, '/confirm': { behaviours: 'summary' } },
    files: {
      'translations/src/en/default.json': { key: 'Expanded', pages: { two: { header: 'Hello {{values.name}}' } }, raw: '{{{values.name}}}' },
      'views/content/en/note.md': 'Dear {{values.name}}',
      'views/two.html': view('<div id="t">{{#t}}raw{{/t}}</div><div id="md">{{#markdown}}note{{/markdown}}</div><div id="raw">{{{header}}}</div>'),
    },
  };

  test.each(["O'Hara", '{{other}}', '{{values.other}}', '{{#open}}', '$t(key)', '$ref:other', '$& $1', '<b>"A" &amp; *B*</b>'])('%s is shown as typed', async (name) => {
    const { user } = await serveRoute(route);
    const page = await user.complete('/one', { name, other: 'Expanded' });
    expect(['h1', '#t', '#md', '#raw'].map(page.text)).toEqual([`Hello ${name}`, name, `Dear ${name}`, `Hello ${name}`]);
    expect(page.text('title')).toContain(`Hello ${name}`);
    expect((await user.submit()).answers.Name).toBe(name);
    expect((await user.open('/one')).values.name).toBe(name);
  });

  test('is never compiled, so no cache grows', async () => {
    const { user } = await serveRoute(route);
    const visit = (name) => user.complete('/one', { name }, {}, '/one');
    await visit('Ann');
    const scan = vi.spyOn(Hogan, 'scan');
    onTestFinished(() => scan.mockRestore());
    for (const name of ['{{a}}', '{{b}}', '$t(key)']) await visit(name);
    expect([scan.mock.calls, Object.keys(Hogan.cache)]).toEqual([[], []]);
  });
});

const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8 with a byte-order mark', (text) => `\uFEFF${text}`],
  ['UTF-16LE', (text) => utf16(`\uFEFF${text}`)],
  ['UTF-16BE', (text) => utf16(`\uFEFF${text}`).swap16()],
  ['UTF-16 with no mark', utf16],
  ['Windows-1252', (text) => Buffer.from(text.replaceAll('’', '\x92'), 'latin1')],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
])('translations, views, Markdown and JSON fields can be saved as %s', async (_, save) => {
  const files = {
    'translations/src/en/pages.json': save('{\n"one": { "header": "Siân’s £5" }\n}\n'),
    'fields.json': save('{\n"a": { "label": "Café" }\n}\n'),
    'views/content/en/note.md': save('## Siân’s\n\n- £5\n- £6\n'),
    'views/one.html': save('<h1>{{header}}’</h1>\n{{#markdown}}\nnote\n{{/markdown}}\n{{#renderField}}a{{/renderField}}'),
  };
  const page = await (await serveRoute({ files, steps: { '/one': { fields: ['a'] } } })).user.open('/one');
  expect(page.texts('h1, h2, li, label')).toEqual(['Siân’s £5’', 'Siân’s', '£5', '£6', 'Café']);
  expect(page.html).not.toMatch(/[\r\uFEFF]/);
});
