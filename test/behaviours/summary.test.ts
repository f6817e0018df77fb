import { describe, expect, test } from 'vitest';
import { components } from 'waymark-forms';
import { behaviour, serveRoute } from '../support/service.ts';

/** The summary after one page of `fields` has been answered. */
async function summaryOf(fields, answers, { confirm, words = {}, behaviours } = {}) {
  const files = Object.fromEntries(Object.entries(words).map(([name, strings]) => [`translations/src/en/${name}.json`, strings]));
  const steps = { '/one': { fields: Object.keys(fields), behaviours, next: '/confirm' }, '/confirm': { behaviours: components.summary, ...confirm } };
  const { user } = await serveRoute({ baseUrl: '/f', files, fields, steps });
  return Object.assign(await user.complete('/f/one', answers), { user });
}
const storing = (values) => behaviour({ saveValues: (inherited, req, res, next) => (Object.assign(req.form.values, values), inherited(req, res, next)) });

test('answers show in words: options by label, dates spelled out, lines kept and markup as text', async () => {
  const fields = {
    radio: { mixin: 'radio-group', options: ['a'] },
    boxes: { mixin: 'checkbox-group', options: [{ value: 'a', label: 'Apples' }, { value: 'b', label: 'Beans' }] },
    list: { mixin: 'select', options: [{ value: 'GB', label: 'Britain & more' }] },
    date: components.date('date'),
    agree: { mixin: 'checkbox' },
    note: { mixin: 'textarea' },
    blank: {},
  };
  const answers = { radio: 'a', boxes: ['a', 'b'], list: 'GB', 'date-day': '1', 'date-month': '3', 'date-year': '1999', agree: 'true', note: '<b>1</b>\r\n2' };
  const page = await summaryOf(fields, answers, { words: { fields: { radio: { legend: 'Which?', options: { a: { label: 'The first' } } } } } });
  expect(page.answers).toEqual({ 'Which?': 'The first', Boxes: 'Apples\nBeans', List: 'Britain & more', Date: '1 March 1999', Agree: 'Yes', Note: '<b>1</b>\n2' });
});

test.each([[undefined], [{ all: ['count', { field: 'agreed' }] }]])('0 and false show, with the sections %o', async (sections) => {
  const page = await summaryOf({ count: {}, agreed: {} }, {}, { behaviours: storing({ count: 0, agreed: false }), confirm: { sections } });
  expect(page.answers).toEqual({ Count: '0', Agreed: 'No' });
});

test.each(['09:30', '1.5', 'a b', 'constructor'])('the option %s has its label on its page and on the summary', async (value) => {
  const words = { fields: { slot: { options: { [value]: { label: 'Labelled' } } } } };
  const page = await summaryOf({ slot: { mixin: 'radio-group', options: [value] } }, { slot: value }, { words });
  expect(page.answers).toEqual({ Slot: 'Labelled' });
  expect((await page.user.click('Change Slot')).texts('main label')).toEqual(['Labelled']);
});

test("a row's label is the summary's own, then the field's summary, label or legend", async () => {
  const fields = { a: { summary: 'No', label: 'No' }, b: { summary: 'Summary', label: 'No' }, c: { label: 'Label', legend: 'No' }, d: { legend: 'Legend' } };
  const words = { fields, pages: { confirm: { fields: { a: { label: 'Own' } } } } };
  const page = await summaryOf({ a: {}, b: {}, c: {}, d: {} }, { a: '1', b: '2', c: '3', d: '4' }, { words });
  expect(Object.keys(page.answers)).toEqual(['Own', 'Summary', 'Label', 'Legend']);
});

describe('sections', () => {
  const plain = { a: {}, b: {}, c: {} };

  test('give the order and the headings, and an empty one is left out', async () => {
    const confirm = { sections: { second: ['b'], empty: ['c'], 'about-you': { steps: [{ step: '/one', field: 'a' }] } } };
    const page = await summaryOf(plain, { a: '1', b: '2' }, { confirm, words: { pages: { confirm: { sections: { second: { header: 'Later' } } } } } });
    expect(page.texts('main h2, main dt')).toEqual(['Later', 'B', 'About you', 'A']);
  });

  test('parse changes what a row shows, and may drop it', async () => {
    const rows = [{ field: 'a', parse: (value, req) => `${value}+${req.sessionModel.get('b')}` }, { field: 'b', parse: () => null }, 'c'];
    const page = await summaryOf({ ...plain, c: { parse: (value) => `£${value}` } }, { a: '1', b: '2', c: '3' }, { confirm: { sections: { rows } } });
    expect(page.answers).toEqual({ A: '1+2', C: '£3' });
  });

  test('omitFromSummary hides a field, a row or a section, and leaves no bare heading', async () => {
    const sections = { byField: ['a'], byRow: [{ field: 'b', omitFromSummary: true }], whole: { omitFromSummary: true, steps: ['c'] }, kept: ['d'] };
    const page = await summaryOf({ ...plain, a: { omitFromSummary: true }, d: {} }, { a: '1', b: '2', c: '3', d: '4' }, { confirm: { sections } });
    expect(page.texts('main h2, main dt')).toEqual(['Kept', 'D']);
  });

  test('a row can show state that no step asks for, with no Change link unless it names a step', async () => {
    const confirm = { sections: { all: ['fee', { field: 'town', step: '/one' }, { field: 'a', omitChangeLink: true }] } };
    const page = await summaryOf({ a: {} }, { a: '1' }, { confirm, behaviours: storing({ fee: 12, town: 'Ely' }) });
    expect(page.answers).toEqual({ Fee: '12', Town: 'Ely', A: '1' });
    expect(page.texts('main dd a')).toEqual(['Change Town']);
  });
});

test('a Change link opens its step to edit, and leads back', async () => {
  const { user } = await summaryOf({ name: { label: 'Your name' } }, { name: 'Jo' });
  expect(await user.click('Change Your name')).toMatchObject({ path: '/f/one/edit', back: '/f/confirm', values: { name: 'Jo' } });
  expect(await user.submit({ name: 'Al' })).toMatchObject({ path: '/f/confirm', answers: { 'Your name': 'Al' } });
});

test('the summary can ask a question of its own', async () => {
  const confirm = { fields: { agree: { mixin: 'checkbox', label: 'I agree', validate: 'required' } } };
  const { user } = await summaryOf({ a: {} }, { a: '1' }, { confirm });
  expect(await user.submit()).toMatchObject({ heading: 'Check your answers', answers: { A: '1' }, errors: [expect.any(String)] });
});

test('the summary builds on an async behaviour, and keeps a title that a behaviour gave', async () => {
  const earlier = behaviour({ locals: async (inherited, req, res) => ({ ...inherited(req, res), title: 'Nearly there' }) });
  const page = await summaryOf({ a: {} }, { a: '1' }, { confirm: { behaviours: [earlier, components.summary] } });
  expect([page.heading, page.answers, page.back]).toEqual(['Nearly there', { A: '1' }, '/f/one']);
});
