import { expect, test } from 'vitest';
import { components } from 'waymark-forms';
import { serveRoute } from '../support/service.ts';

const validate = ['required', 'before'];

test.each([{ mixin: 'input-date', validate }, components.date('born', { validate })])('a date must be whole before it is compared: %j', async (born) => {
  const { user } = await serveRoute({ fields: { born }, steps: { '/born': { fields: ['born'] } } });
  expect((await user.complete('/born', {})).errors).toEqual(['Enter a date']);
  expect((await user.submit({ 'born-year': '2999' })).errors).toEqual(['Date must be a real date']);
  expect((await user.submit({ 'born-day': '1', 'born-month': '1' })).errors).toEqual(['Date must be today or in the past']);
});
