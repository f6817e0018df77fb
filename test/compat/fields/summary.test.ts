import { expect, test } from 'vitest';
import { components, utils } from 'waymark-forms';
import { behaviour } from '../../support/service.ts';
import { hofPage } from './helpers.ts';

const PETS = { mixin: 'checkbox-group', options: ['cat', 'dog'] };

/** The rows that a stub class gives, where each translation is its first key. */
function rowsOnDoubles(session, sections, extend = (Base) => Base) {
  const req = utils.reqres.req({ session, baseUrl: '/apply' });
  req.translate = (keys) => [keys].flat()[0];
  req.form.options = { sections, steps: { '/about': { fields: ['name', 'pets'] } }, fieldsConfig: { pets: PETS } };
  const Stub = class {
    locals() {}
  };
  return new (extend(components.summary(Stub)))().locals(req, {}).rows;
}

const values = (...given) => rowsOnDoubles(...given).flatMap(({ fields }) => fields.map(({ value }) => value));

test("the rows have HOF's shape, by step when there are no sections", () => {
  const row = (field) => ({
    field,
    step: '/about',
    label: `pages.confirm.fields.${field}.label`,
    changeLinkDescription: `fields.${field}.changeLinkDescription`,
  });
  expect(rowsOnDoubles({ name: 5, pets: ['cat', 'dog'] })).toStrictEqual([
    {
      section: 'pages.confirm.sections.about.header',
      omitFromPdf: false,
      fields: [
        { ...row('name'), value: 5 },
        {
          ...row('pets'),
          value: ['fields[pets].options.[cat]', 'fields[pets].options.[dog]'],
          changeLink: '/apply/about/edit#pets-cat,dog',
        },
      ],
    },
  ]);
});

test.each([
  ['parse runs even with no answer', { field: 'none', parse: (value) => value ?? 'Not given' }, ['Not given']],
  ['a falsy answer has no row', 'zero', []],
  ['useOriginalValue gives the stored answer', { field: 'pets', useOriginalValue: true }, ['cat']],
  ['dependsOn hides a row after a no', { field: 'name', dependsOn: 'has' }, []],
  [
    'a derivation joins those that are answered',
    { field: 'x', derivation: { fromFields: ['name', 'none', 'has'], combiner: (all) => all.join('+') } },
    ['Sam+no'],
  ],
  [
    'an aggregate gives a row for each answer',
    { field: 'others', addElementSeparators: true },
    ['A', 'separator', 'Bee'],
  ],
  [
    'a list gives a row for each item',
    { field: 'sites', multipleRowsFromAggregate: { labelCategory: 'at', valueCategory: 'use' } },
    ['fields.use.options.a.label'],
  ],
])('%s', (_, row, expected) => {
  const others = {
    aggregatedValues: [
      { fields: [{ field: 'n', value: 'A' }] },
      { fields: [{ field: 'n', value: 'B', parsed: 'Bee' }] },
    ],
  };
  const session = { name: 'Sam', zero: 0, pets: 'cat', has: 'no', others, sites: [{ at: 'Ash', use: 'a' }] };
  expect(values(session, { one: { steps: [row] } })).toEqual(expected);
});

test.each([
  ['getSectionSettings', () => ({ own: ['other'] }), ['Other']],
  ['parseSingleField', () => ({ value: 'Own' }), ['Own', 'fields[pets].options.[cat]']],
  ['translateCheckBoxOptions', () => 'Own', ['Sam', 'Own']],
  ['isCheckbox', () => false, ['Sam', 'cat']],
  ['dependencySatisfied', () => false, ['Sam']],
])('a service can override %s', (name, method, expected) => {
  const session = { name: 'Sam', pets: 'cat', other: 'Other' };
  expect(values(session, { one: ['name', { field: 'pets' }] }, behaviour({ [name]: method }))).toEqual(expected);
});

test("in a running service, our words stand in for missing keys, and Waymark's own kinds are put into words", async () => {
  let rows;
  const note = behaviour({ render: (inherited, req, res) => ((rows = res.locals.rows), inherited(req, res)) });
  const steps = { '/confirm': { behaviours: [components.summary, note], sections: { 'about-you': ['pets', 'fee'] } } };
  const words = { fields: { pets: { options: { cat: { label: 'A cat' } } } } };
  const { user } = await hofPage(
    { pets: PETS, fee: { type: 'currency' } },
    { words, steps, step: { next: '/confirm' } },
  );
  const page = await user.submit({ pets: ['cat', 'dog'], fee: '1,250' });
  expect(rows).toMatchObject([
    {
      section: 'About you',
      fields: [
        { label: 'Pets', value: ['A cat', 'dog'] },
        { label: 'Fee', value: '£1,250' },
      ],
    },
  ]);
  expect(page.text()).toContain('A cat,dog');
});
