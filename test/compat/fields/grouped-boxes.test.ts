import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { components } from 'waymark-forms';
import { boxes, hofPage } from './helpers.ts';

describe('components.date in a HOF service', () => {
  const words = {
    fields: { born: { legend: 'Born', hint: 'Like <b>1 2 2000</b>', parts: { day: 'Dydd' } } },
    validation: { date: 'Not a date' },
  };
  const datePage = (options, settings) =>
    hofPage(() => ({ born: components.date('born', options) }), { words, ...settings });

  test.each([
    [{}, boxes('born', '2', '6', '1990'), '1990-06-02'],
    [{}, boxes('born', '', '', ''), ''],
    [{}, { born: '2021-06-02' }, '2021-06-02'],
    [{ dayOptional: true }, boxes('born', '', '6', '1990'), '1990-06-01'],
    [{ monthOptional: true }, boxes('born', '', '', '1990'), '1990-01-01'],
    [{ inexact: true }, { 'born-month': '6', 'born-year': '1990' }, '1990-06-01'],
  ])('with %j stores %j as %j', async (options, posted, born) => {
    const { user, stored } = await datePage(options);
    await user.submit(posted);
    expect(stored()).toEqual({ born });
  });

  test('draws its legend, hint and boxes, and shows a stored date in them', async () => {
    const { user } = await datePage({ isPageHeading: true });
    const page = await user.complete(boxes('born', '2', '6', '1990'), '/ask');
    expect([page.heading, page.text('#born-hint b'), page.texts('main label')]).toEqual([
      'Born',
      '1 2 2000',
      ['Dydd', 'Month', 'Year'],
    ]);
    expect([page.values, page.attribute('#born-year', 'maxlength')]).toEqual([boxes('born', '02', '06', '1990'), '4']);
  });

  test.each([
    [boxes('born', '12', '', '1990')],
    [boxes('born', '12', 'Jan', '1990')],
    [boxes('born', '31', '04', '"><i>{{key}}')],
  ])('refuses %j with one error, and keeps each box as it was', async (posted) => {
    const page = await (await datePage()).user.submit(posted);
    expect([page.errors, page.all('.govuk-error-summary__list li').length, page.values]).toEqual([
      ['Not a date'],
      1,
      posted,
    ]);
    expect(page.all('.govuk-input--error')).toHaveLength(3);
  });

  test('has no legend unless the translations give one', async () => {
    expect((await datePage({}, { words: {} })).user.page.texts('main legend')).toEqual(['']);
  });

  test('is drawn by its own template, if it has one', async () => {
    const files = { 'views/my-date.html': '<div id="mine">{{legend}} {{#input-date}}{{key}}{{/input-date}}</div>' };
    const fields = (root) => ({ born: components.date('born', { template: join(root, 'views/my-date.html') }) });
    const { user } = await hofPage(fields, { words, files });
    expect([user.page.all('#mine input').length, user.page.text('#mine')]).toEqual([3, expect.stringMatching(/^Born/)]);
  });

  test('reads the boxes of a field that only names the mixin', async () => {
    const { user, stored } = await hofPage({ born: { mixin: 'input-date', validate: ['date'] } });
    await user.submit(boxes('born', '2', '6', '1990'));
    expect(stored()).toEqual({ born: '1990-06-02' });
  });
});

test('outside a HOF service, components.date has no hooks', () => {
  expect(components.date('born', {})).toEqual({ mixin: 'input-date', validate: ['date'] });
});

describe('components.amountWithUnitSelect in a HOF service', () => {
  const words = {
    fields: {
      load: {
        legend: 'Load',
        amountLabel: 'How much',
        options: [{ null: 'Pick' }, { label: 'Sacks', value: 'sacks' }],
      },
    },
    validation: { load: { required: 'Enter a load', max: 'At most {{max}}' }, 'load-unit': { default: 'Pick a unit' } },
  };
  const loadPage = (options) =>
    hofPage(
      () => ({ load: components.amountWithUnitSelect('load', { mixin: 'input-amount-with-unit-select', ...options }) }),
      { words },
    );
  const load = (amount, unit) => ({ 'load-amount': amount, 'load-unit': unit });

  test('takes its units from the translations, and stores the whole and both parts', async () => {
    const { user, stored, logs } = await loadPage({ validate: ['required'] });
    expect([user.page.texts('option'), user.page.texts('main label')]).toEqual([
      ['Pick', 'Sacks'],
      ['How much', 'Unit'],
    ]);
    await user.submit(load('-2', 'sacks'));
    expect(stored()).toEqual({ load: '-2-sacks', ...load('-2', 'sacks') });
    expect([(await user.open('/ask')).values, logs.filter(({ level }) => level === 'warn')]).toEqual([
      load('-2', 'sacks'),
      [],
    ]);
  });

  test.each([
    [load('', ''), 'Enter a load'],
    [load('10', ''), 'At most 9'],
    [load('2', ''), 'Pick a unit'],
  ])('refuses %j with the one error %j', async (posted, error) => {
    const page = await (await loadPage({ validate: ['required', { type: 'max', arguments: 9 }] })).user.submit(posted);
    expect([page.errors, page.values]).toEqual([[error], posted]);
  });

  test('refuses a unit that is not offered, and lets an optional one be left out', async () => {
    const { user, stored } = await loadPage({ validate: [], unitOptional: 'true' });
    expect((await user.submit(load('2', 'tons'))).errors).toEqual(['Pick a unit']);
    await user.submit(load('2', ''));
    expect(stored().load).toBe('2-');
  });
});
