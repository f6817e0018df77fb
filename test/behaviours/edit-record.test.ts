import { expect, test } from 'vitest';
import { behaviours, components, RemoteModel } from 'waymark-forms';
import { startApi } from '../support/api.ts';
import { behaviour, recorder, serveRoute, yesNo } from '../support/service.ts';
import { fields as peopleFields, noMore, subSteps, valuesOf } from './loop-helpers.ts';

const fields = {
  ...peopleFields,
  born: components.date('born', { validate: 'required' }),
  nickname: {},
  employed: yesNo,
  employer: { validate: 'required' },
  email: { validate: ['required', 'email'] },
  agree: { mixin: 'checkbox', validate: 'required' },
};
const RECORD = {
  applicant: '  Ada   Lovelace ',
  born: '1990-02-03',
  employed: 'no',
  employer: 'Left over',
  email: 'ada@example.com',
  'people-items': [{ id: 17, name: '$ref:applicant', 'has-passport': 'yes', passport: 123 }, { name: 'Bo', 'has-passport': 'no', passport: 'Left over' }],
  agree: 'true',
  secret: 'Not asked for',
};

async function serveRecords(records, { settings, steps: changes } = {}) {
  const api = await startApi(({ path }) => (path.slice(1) in records ? { json: records[path.slice(1)] } : { status: path === '/down' ? 500 : 404 }));
  const load = (id) => new RemoteModel({}, { url: `${api.url}/${encodeURIComponent(id)}`, retry: 0 }).fetch();
  const { sent, record } = recorder();
  const steps = {
    '/start': { next: '/applicant' },
    '/applicant': { fields: ['applicant', 'born'], next: '/nickname' },
    '/nickname': { fields: ['nickname'], next: '/employed' },
    '/employed': { fields: ['employed'], next: '/people', forks: [{ target: '/employer', condition: (req) => req.form.values.employed === 'yes' }] },
    '/employer': { fields: ['employer'], next: '/people' },
    '/people': { behaviours: behaviours.loop({ subSteps, max: 3 }), next: '/email' },
    '/email': { fields: ['email'], next: '/confirm' },
    '/confirm': { fields: ['agree'], behaviours: ['summary', record, 'complete'], next: '/done' },
    '/done': {},
    '/open': { behaviours: behaviours.editRecord({ load, ...settings }) },
  };
  for (const path in changes) Object.assign(steps[path], changes[path]);
  return { ...(await serveRoute({ fields, steps })), sent };
}

test('a valid record opens at the summary, tidied, and with nothing that its path does not ask for', async () => {
  const { user, sent } = await serveRecords({ 1: RECORD });
  const summary = await user.open('/open/1');
  expect(summary.path).toBe('/confirm');
  expect(summary.answers).toMatchObject({ Applicant: 'Ada Lovelace', Born: '3 February 1990' });
  expect((await user.submit()).errors).toHaveLength(1);
  await user.click('Change Email');
  expect((await user.complete({ email: 'new@example.com' }, { agree: 'true' })).path).toBe('/done');
  expect(sent[0]).toEqual({
    recordId: '1',
    applicant: 'Ada Lovelace',
    born: '1990-02-03',
    nickname: '',
    employed: 'no',
    email: 'new@example.com',
    'people-add-another': 'no',
    'people-items': [{ id: '17', name: '$ref:applicant', 'has-passport': 'yes', passport: '123' }, { id: expect.any(String), name: 'Bo', 'has-passport': 'no' }],
  });
  expect((await user.open('/open/1')).answers.Email).toBe('ada@example.com');
});

test('the user is asked only for what is missing or refused, and sees the refused answer', async () => {
  const { user } = await serveRecords({ 1: { ...RECORD, born: '1990-02-31', employed: 'yes', employer: undefined, email: 'nonsense' } });
  const first = await user.open('/open/1');
  expect([first.path, first.values['born-day']]).toEqual(['/applicant/edit', '31']);
  expect((await user.tab().open('/confirm')).path).toBe('/applicant');
  expect((await user.submit({ 'born-day': '3' })).path).toBe('/employer/edit');
  expect((await user.submit({ employer: 'Mill' })).values).toEqual({ email: 'nonsense' });
  const summary = await user.submit({ email: 'ada@example.com' });
  expect(valuesOf(summary, 'Name')).toEqual(['$ref:applicant', 'Bo']);
});

test('answers after an unanswered fork are kept', async () => {
  const { user } = await serveRecords({ 1: { ...RECORD, employed: undefined } });
  expect((await user.open('/open/1')).path).toBe('/employed/edit');
  const summary = await user.submit({ employed: 'no' });
  expect([summary.path, summary.answers.Email, summary.answers.Employer]).toEqual(['/confirm', 'ada@example.com', undefined]);
});

test('an incomplete item is not lost, and must be finished', async () => {
  const { user } = await serveRecords({ 1: { ...RECORD, 'people-items': [{ id: 'edit', name: 'Cy', 'has-passport': 'yes' }] } });
  expect(valuesOf(await user.open('/open/1'), 'Name')).toEqual(['Cy']);
  expect((await user.submit(noMore)).heading).toBe('Passport number');
  const summary = await user.complete({ passport: '9' }, noMore);
  expect([summary.path, valuesOf(summary, 'Passport number')]).toEqual(['/confirm', ['9']]);
});

test('more items than the loop allows must be removed', async () => {
  const { user } = await serveRecords({ 1: { ...RECORD, 'people-items': Array(4).fill({ id: 1, name: 'Cy', 'has-passport': 'no' }) } });
  expect(valuesOf(await user.open('/open/1'), 'Name')).toHaveLength(4);
  expect((await user.submit()).errors).toEqual(['You can only add up to 3']);
});

test.each([
  ['refuses the answer', { steps: { '/email': { behaviours: behaviour({ validate(_, req, res, next) { next({ email: new this.ValidationError('email', { type: 'taken' }) }); } }) } } }],
  ['replies by itself', { steps: { '/email': { behaviours: behaviour({ validate: (_, req, res) => res.status(302).redirect('/elsewhere') }) } } }],
  ['throws', { steps: { '/email': { behaviours: behaviour({ validate: () => Promise.reject(new Error('Down')) }) } } }],
  ['is in askAgain', { settings: { askAgain: ['/email'] } }],
])('a step that %s is left for the user', async (_, changes) => {
  const page = await (await serveRecords({ 1: RECORD }, changes)).user.open('/open/1');
  expect([page.path, page.values]).toEqual(['/email/edit', { email: 'ada@example.com' }]);
});

test('answers in progress are replaced only if the user says so', async () => {
  const { user } = await serveRecords({ 1: RECORD, 2: { ...RECORD, applicant: 'Grace' } });
  await user.complete('/open/1', '/nickname/edit', { nickname: 'Countess' });
  expect((await user.open('/open/1')).answers.Nickname).toBe('Countess');
  expect((await user.complete('/open/2', {})).errors).toHaveLength(1);
  expect((await user.submit({ 'carry-on': 'yes' })).answers.Nickname).toBe('Countess');
  const { answers } = await user.complete('/open/2', { 'carry-on': 'no' });
  expect([answers.Applicant, answers.Nickname]).toEqual(['Grace', undefined]);
});

test('a record that is missing, unavailable or misshapen loses nothing', async () => {
  const { user } = await serveRecords({ 1: RECORD, bad: { ...RECORD, applicant: 'Grace', 'people-items': 'many' } });
  await user.open('/open/1');
  const statuses = [];
  for (const address of ['/open', '/open/9', '/open/down']) statuses.push((await user.open(address)).status);
  expect(statuses).toEqual([404, 404, 500]);
  expect((await user.complete('/open/bad', { 'carry-on': 'no' })).status).toBe(500);
  expect((await user.open('/confirm')).answers.Applicant).toBe('Ada Lovelace');
});

test('a record fills in the tasks of a task list, and steps in written order pass the opening step by', async () => {
  const load = (id) => ({ applicant: 'Ada', ...(id === 'whole' && { email: 'ada@example.com' }) });
  const { user, newUser } = await serveRoute({
    fields,
    inOrder: true,
    steps: {
      '/start': {},
      '/open': { behaviours: behaviours.editRecord({ load }) },
      '/tasks': { behaviours: behaviours.taskList({ who: { steps: ['/applicant'] }, contact: { steps: ['/email'], dependsOn: ['who'] } }) },
      '/applicant': { fields: ['applicant'] },
      '/email': { fields: ['email'] },
      '/confirm': { behaviours: 'summary' },
    },
  });
  expect((await user.open('/open/part')).texts('.govuk-task-list__status')).toEqual(['Completed', 'Not yet started']);
  expect((await newUser().open('/open/whole')).answers).toEqual({ Applicant: 'Ada', Email: 'ada@example.com' });
  expect((await newUser().complete('/start', {})).path).toBe('/tasks');
});

test('wrong settings stop the start', async () => {
  const steps = { '/open': { behaviours: behaviours.editRecord({ askAgain: ['/nmae'] }) }, '/name': {} };
  await expect(serveRoute({ steps })).rejects.toThrow(/needs a `load`[^]*first step[^]*Did you mean '\/name'/);
});
