import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { filesUnder } from '../../bootstrap/config/files.ts';
import { definitionSchema } from '../../bootstrap/definitions/schema/definition.ts';
import { ROOT } from '../support/processes.ts';
import { faultsIn, serveYaml } from './helpers.ts';

const FORM = `fields:
  code:
    type: radios
    label: Pa gôd?
    options: [Yes, No, 01, 1.10, 0x1F, 1e3, true, 2020-01-01, 09:30]
steps:
  /code:
    fields: code
    next:
      - { field: code, value: 1.10, next: /dotted }
      - /other
  /dotted:
  /other:
`;
const VALUES = ['Yes', 'No', '01', '1.10', '0x1F', '1e3', 'true', '2020-01-01', '09:30'];
const WORDS = 'code:\n  options:\n    1.10: { label: Un deg }\n    No: { label: Na }\n    01: { label: 007 }\n';

describe.each([
  ['plain UTF-8', (text) => text],
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['big-endian UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
])('saved with %s', (_, saved) => {
  test.each(['yaml', 'yml', 'YML'])('a .%s definition and its translations keep each value as it is written', async (ending) => {
    const { user } = await serveYaml({ [`form.${ending}`]: saved(FORM), [`translations/src/en/fields.${ending}`]: saved(WORDS) });
    const page = await user.open('/code');
    expect([page.heading, page.all('[type=radio]').map((radio) => radio.getAttribute('value'))]).toEqual(['Pa gôd?', VALUES]);
    expect(page.texts('.govuk-radios__label').slice(0, 4)).toEqual(['Yes', 'Na', '007', 'Un deg']);
    expect((await user.submit({ code: '1.10' })).path).toBe('/dotted');
  });

  test('so does JSON', async () => {
    const { user } = await serveYaml({ 'form.json': saved('{\n\t"fields": { "code": { "label": "Pa gôd?", "options": [1.10, "01"] } },\n\t"steps": { "/code": { "fields": ["code"] } }\n}') });
    const page = await user.open('/code');
    expect([page.heading, page.texts('.govuk-radios__label')]).toEqual(['Pa gôd?', ['1.10', '01']]);
  });
});

const changed = (from, to) => FORM.replace(from, to);

test.each([
  ['a misspelt setting', changed('label:', 'lable:'), "form.yaml:4: a question has no setting 'lable'. Did you mean 'label'?"],
  ['a misspelt type', changed('radios', 'radois'), "form.yaml:3: there is no type called 'radois'. Did you mean 'radios'?"],
  ['a misspelt step', changed('- /other', '- /ohter'), "form.yaml:11: there is no step '/ohter'. Did you mean '/other'?"],
  ['a misspelt field', changed('fields: code', 'fields: cod'), "form.yaml:8: there is no field called 'cod'. Did you mean 'code'?"],
  ['a value that is no option', changed('value: 1.10', 'value: 1.1'), "form.yaml:10: '1.1' is not one of the answers to 'code'. Did you mean '1.10'?"],
  ['a tab', changed('    label', '\tlabel'), 'form.yaml:4: this line is indented with a tab. Use spaces'],
  ['a no-break space', changed('label: ', 'label:\u00a0'), expect.stringMatching(/^form.yaml:4: this line has a no-break space/)],
  ['a Markdown fence', `\`\`\`yaml\n${FORM}\`\`\``, expect.stringMatching(/^form.yaml:1: this line is a Markdown fence/)],
  ['a follow-up that is written in place', `${FORM}    fields: { by: { options: [{ label: A, followUp: { b: {} } }] } }`, expect.stringMatching(/^form.yaml:14: `followUp` must be a list of names, of questions that are defined/)],
  ['a second colon', changed('Pa gôd?', 'Note: this'), expect.stringMatching(/^form.yaml:4: .*in quotes/)],
  ['a key written twice', changed('  /other:', '  /dotted:'), 'form.yaml:13: this key is written twice. Remove or rename one'],
  ['an unknown behaviour', `${FORM}    behaviours: sumary`, "form.yaml:14: there is no behaviour called 'sumary'. Did you mean 'summary'?"],
  ['a secret that is written out', `${FORM}    behaviours: { addressLookup: { key: hush } }`, expect.stringMatching(/^form.yaml:14: `key` is a secret(?!.*hush)/)],
  ['a variable that is not set', `${FORM}    behaviours: { addressLookup: { key: '\${NO_SUCH_KEY}' } }`, expect.stringMatching(/^form.yaml:14: the environment variable NO_SUCH_KEY is not set/)],
  ['an unknown answer in text', `${FORM}    content: You chose {{values.cdoe}}`, expect.stringMatching(/^form.yaml:14: there is no field called 'cdoe'/)],
  ['an answer in a link', `${FORM}    content: See [this](/{{values.code}})`, expect.stringMatching(/^form.yaml:14: a tag cannot be in a link/)],
  ['nothing in it', '', expect.stringMatching(/^form.yaml:1: a definition needs `steps`/)],
  ['a fault in a question of its own', { 'form.yaml': FORM, 'questions/age.yaml': 'type: number\nrows: many' }, 'questions/age.yaml:2: `rows` must be a whole number'],
  ['a section that is missing', `${FORM}sections: [gone.yaml]`, expect.stringMatching(/^form.yaml:14: there is no file at .*gone.yaml/)],
])('%s is reported with its file, its line and the fix', (_, files, fault) => {
  expect(faultsIn(files)).toEqual([fault]);
});

test('a fault that only start-up finds has its line too', async () => {
  await expect(serveYaml(changed('    type: radios', '    type: radios\n    regex: "("'))).rejects.toThrow(/form\.yaml:2, step '\/code', field 'code'/);
});

test('the JSON Schema accepts every file of the example, and refuses a misspelling', () => {
  const ajv = new Ajv({ strict: false }).addSchema(definitionSchema(), 'form');
  const folder = join(ROOT, 'apps/skip-permit');
  const schemaOf = (file) => (file.includes('/') ? `form#/definitions/${file.split('s/')[0]}` : 'form');
  const files = filesUnder(folder);
  expect(files.length).toBeGreaterThan(15);
  expect(files.filter((file) => !ajv.validate(schemaOf(file), parse(readFileSync(join(folder, file), 'utf8'))))).toEqual([]);
  expect([FORM, changed('label:', 'lable:')].map((text) => ajv.validate('form', parse(text)))).toEqual([true, false]);
});
