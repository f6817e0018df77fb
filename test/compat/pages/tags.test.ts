import { describe, expect, test } from 'vitest';
import { components } from 'waymark-forms';
import { behaviour } from '../../support/service.ts';
import { hofProject } from '../fields/helpers.ts';
import { serveHof } from '../journey-helpers.ts';
import { view } from './helpers.ts';

const TAGGED = 'Help for {{values.name}}';

/** Gives a name, and then opens a step that has these fields and this view. */
async function afterName({ name = 'Sam <b>', fields = {}, words = {}, body, locals = () => ({}) }) {
  const adding = behaviour({ locals: (inherited, req, res) => ({ ...inherited(req, res), ...locals(req) }) });
  const steps = {
    '/name': { fields: ['name'], next: '/ask' },
    '/ask': { fields: Object.keys(fields), behaviours: adding, next: '/next' },
    '/next': {},
  };
  const files = { 'apps/a/translations/en/default.json': words, ...(body && { 'apps/a/views/ask.html': view(body) }) };
  const { user } = await serveHof([{ name: 'a', fields: { name: {}, ...fields }, steps }], { files });
  await user.open('/name');
  return (await user.complete({ name })).html;
}

describe('a translation that a view passes through a lambda', () => {
  const words = { heading: TAGGED };
  const locals = (req) => ({ keys: ['heading'], rows: [{ section: req.translate('heading') }], own: () => () => req.translate('heading') });

  test.each([
    ['{{#rows}}{{#t}}{{section}}{{/t}}{{/rows}}', 'Help for Sam &lt;b&gt;'],
    ['{{#rows}}{{#t}}1. {{section}}{{/t}}{{/rows}}', '1. Help for Sam &lt;b&gt;'],
    ['{{#rows}}{{#t}}heading{{/t}}{{/rows}}', 'Help for Sam &lt;b&gt;'],
    ['{{#rows}}{{#uppercase}}{{values.name}}{{/uppercase}}{{/rows}}', 'SAM &lt;B&gt;'],
    ['{{#keys}}{{#t}}{{.}}{{/t}}{{/keys}}', 'Help for Sam &lt;b&gt;'],
    ['{{#own}}{{/own}}', 'Help for Sam &lt;b&gt;'],
    ['{{#rows}}{{section}}{{/rows}}', TAGGED],
  ])('%s gives %s', async (source, expected) => {
    expect(await afterName({ words, locals, body: `[${source}]` })).toContain(`[${expected}]`);
  });

  test.each([TAGGED, `a ${TAGGED}`, '{{csrf-token}}'])('stays text when a user types %s', async (name) => {
    expect(await afterName({ name, words, body: '[{{#t}}{{values.name}}{{/t}}]' })).toContain(`[${name}]`);
  });
});

function date() {
  hofProject();
  return components.date('who');
}

describe.each([
  ['a hint', () => ({}), { hint: TAGGED }],
  ['an option’s hint', () => ({ mixin: 'radio-group', options: ['me'] }), { options: { me: { hint: TAGGED } } }],
  ['a date’s hint', date, { hint: TAGGED }],
  ['a date’s legend', date, { legend: TAGGED }],
])('the tags in %s', (_place, field, who) => {
  const words = { fields: { who } };

  test('see the answers when the view names the field', async () => {
    const body = '{{#renderField}}who{{/renderField}}';
    expect(await afterName({ fields: { who: field() }, words, body })).toContain('Help for Sam &lt;b&gt;');
  });

  test('see only the field within {{#fields}}', async () => {
    expect(await afterName({ fields: { who: field() }, words })).toMatch(/Help for \s*</);
  });
});

test('the tags in a label, and in a child’s hint, see the answers within {{#fields}}', async () => {
  const fields = {
    who: { mixin: 'radio-group', options: [{ value: 'me', toggle: 'why', child: 'input-text' }] },
    why: { dependent: { field: 'who', value: 'me' } },
  };
  const words = { fields: { why: { label: 'Why {{values.name}}?', hint: TAGGED } } };
  const html = await afterName({ name: 'Sam', fields, words });
  expect(html).toContain('Why Sam?');
  expect(html).toContain('Help for Sam');
});

test.each([
  ['dialogTitle', 'dialog-title'],
  ['dialogText', 'dialog-text'],
  ['timeoutContinueButton', 'timeout-continue-button'],
])('the local %s puts the service’s %s in the timeout dialog, and nothing else', async (flag, key) => {
  const keys = ['dialog-title', 'dialog-text', 'timeout-continue-button'];
  const words = { pages: { 'session-timeout-warning': Object.fromEntries(keys.map((name) => [name, `Own ${name}`])) } };
  const html = await afterName({ words, locals: () => ({ [flag]: true }) });
  expect(html.match(/Own [\w-]+/g)).toEqual([`Own ${key}`]);
});
