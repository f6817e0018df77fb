import { behaviours } from 'waymark-forms';
import { recorder, serveRoute, yesNo } from '../support/service.ts';

export const fields = {
  applicant: { validate: 'required' },
  name: { label: 'Name', validate: 'required' },
  'has-passport': { ...yesNo, legend: 'Passport?' },
  passport: { label: 'Passport number', validate: 'required' },
};

export const subSteps = {
  name: { fields: ['name'] },
  'has-passport': { fields: ['has-passport'], next: 'add-another', forks: [{ target: 'passport', condition: { field: 'has-passport', value: 'yes' } }] },
  passport: { fields: ['passport'] },
};

/** An applicant, a loop of people, and a summary that records what it sends. */
export async function servePeople(loop = {}, { steps, ...route } = {}) {
  const { sent, record } = recorder();
  const served = await serveRoute({
    fields,
    steps: {
      '/applicant': { fields: ['applicant'], next: '/people' },
      '/people': { behaviours: behaviours.loop, loop: { subSteps, ...loop }, next: '/confirm' },
      '/confirm': { behaviours: ['summary', record, 'complete'], next: '/done' },
      '/done': {},
      ...steps,
    },
    ...route,
  });
  await served.user.complete('/applicant', { applicant: 'Ada' });
  return { ...served, sent };
}

export const person = (name, passport) => [{ name }, { 'has-passport': passport ? 'yes' : 'no' }, ...(passport ? [{ passport }] : [])];
export const another = { 'people-add-another': 'yes' };
export const noMore = { 'people-add-another': 'no' };

/** The values of every row with this label, in order. */
export const valuesOf = (page, label) =>
  page.all('.govuk-summary-list__row').filter((row) => row.querySelector('dt').text.trim() === label).map((row) => row.querySelector('dd').text.trim());

export const withoutIds = (items) => items.map(({ id: _id, ...item }) => item);
