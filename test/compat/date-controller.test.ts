import { inherits } from 'node:util';
import { expect, test } from 'vitest';
import { controllers } from 'waymark-forms';
import { recorder, serveRoute } from '../support/service.ts';

function Born(...args) {
  this.dateKey = 'born';
  controllers.date.apply(this, args);
}
inherits(Born, controllers.date);

function Optional(...args) {
  Born.apply(this, args);
}
inherits(Optional, Born);
Optional.prototype.validateField = function (key, req) {
  return controllers.date.prototype.validateField.call(this, key, req, false);
};

const files = { 'translations/src/en/validation.json': { born: { required: 'required', numeric: 'numeric', format: 'format', future: 'future', before: 'before' } } };

async function enter(date, { born = {}, controller = Born, name = 'Ann' } = {}) {
  const { sent, record } = recorder();
  const fields = { born, 'born-day': {}, 'born-month': {}, 'born-year': {}, name: { validate: 'required' } };
  const steps = { '/one': { controller, fields: Object.keys(fields), next: '/two' }, '/two': { behaviours: record, next: '/end' }, '/end': {} };
  const { user } = await serveRoute({ files, fields, steps });
  const [day = '', month = '', year = ''] = date.split('/');
  const page = await user.complete('/one', { 'born-day': day, 'born-month': month, 'born-year': year, name });
  return { page, user, sent };
}

test('three boxes are stored as one date, and spelled out too', async () => {
  const { user, sent } = await enter('3/2/1990');
  await user.submit();
  expect(sent).toMatchObject([{ born: '03-02-1990', 'born-formatted': '3 February 1990' }]);
  expect((await user.open('/one')).values).toMatchObject({ 'born-day': '3', 'born-month': '2', 'born-year': '1990' });
});

test.each([['', 'required'], ['x/2/1990', 'numeric'], ['30/2/1990', 'format'], ['3//1990', 'format'], ['3/2/90', 'format'], ['1/1/2999', 'future']])(
  "the date '%s' has the one error %s, and stays as typed",
  async (date, error) => {
    const { page } = await enter(date);
    expect([page.errors, page.values['born-day']]).toEqual([[error], date.split('/')[0]]);
  },
);

test("a date's error leads to its first box", async () => {
  expect((await enter('')).page.attribute('.govuk-error-summary__list a', 'href')).toBe('#born-day');
});

test.each([['', []], ['1/1/2999', []], ['x/1/1990', ['numeric']]])("validate replaces the default rules, so '%s' gives %j", async (date, errors) => {
  expect((await enter(date, { born: { validate: ['numeric'] } })).page.errors).toEqual(errors);
});

test('validate can name the ordinary date validators', async () => {
  const born = { validate: ['format', { type: 'before', arguments: '2000-01-01' }] };
  expect((await enter('2/1/2000', { born })).page.errors).toEqual(['before']);
  expect((await enter('31/12/1999', { born })).page.path).toBe('/two');
});

test.each([['', []], ['30/2/1990', ['format']]])("with isRequired false, '%s' gives %j", async (date, errors) => {
  expect((await enter(date, { controller: Optional })).page.errors).toEqual(errors);
});

test('the other fields of the page are checked as usual', async () => {
  expect((await enter('3/2/1990', { name: '' })).page.errors).toHaveLength(1);
});
