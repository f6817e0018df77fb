import { describe, expect, it } from 'vitest';
import bootstrap, { behaviours } from 'waymark-forms';
import { behaviour, project, recorder, serveRoute } from '../support/service.ts';

const fields = { name: { validate: 'required' }, phone: { validate: ['required', 'numeric'] } };
const skip = { 'skip-question': 'true' };

describe('a skippable question', () => {
  const serve = async (step) => {
    const { sent, record } = recorder();
    const { user } = await serveRoute({ fields, inOrder: true, steps: { '/phone': step, '/name': { fields: ['name'] }, '/confirm': { behaviours: ['summary', record] } } });
    await user.open('/phone');
    return { user, sent };
  };

  it('is complete with no answer, and can still be answered from the summary', async () => {
    const refusing = behaviour({ validate: (inherited, req, res, next) => (req.form.values.phone ? inherited(req, res, next) : next(new Error('Not to be run'))) });
    const { user } = await serve({ fields: ['phone'], behaviours: ['skippable', refusing] });
    expect(user.page.texts('main button')).toEqual(['Continue', 'Skip this question']);
    expect((await user.submit()).errors).toHaveLength(1);
    expect((await user.complete({ phone: 'half typed', ...skip }, { name: 'Ada' })).answers).toEqual({ Phone: 'Not provided', Name: 'Ada' });
    expect((await user.click('Change Phone')).values).toEqual({ phone: '' });
    expect((await user.submit({ phone: '1' })).answers.Phone).toBe('1');
  });

  it('stores the values that it was given, and no other page can be skipped', async () => {
    const { user, sent } = await serve({ fields: ['phone'], behaviours: behaviours.skippable({ values: { phone: 'unknown' } }) });
    expect((await user.complete(skip, skip)).errors).toHaveLength(1);
    await user.complete({ name: 'Ada' }, {});
    expect(sent).toEqual([{ phone: 'unknown', name: 'Ada' }]);
  });

  it('works in a loop', async () => {
    const subSteps = { name: { fields: ['name'] }, phone: { fields: ['phone'], behaviours: behaviours.skippable } };
    const { user } = await serve({ behaviours: behaviours.loop({ subSteps }) });
    expect((await user.complete({ name: 'Bo' }, skip)).answers).toEqual({ Name: 'Bo', Phone: 'Not provided' });
  });
});

describe.each([['a start page', {}], ['no start page', { skip: true }]])('carrying on, with %s', (_kind, settings) => {
  const serve = async () => {
    const steps = { '/start': { behaviours: behaviours.resume, ...settings }, '/name': { fields: ['name'] }, '/phone': { fields: ['phone'] }, '/confirm': { behaviours: ['summary', 'complete'] }, '/done': {} };
    const { user } = await serveRoute({ fields, inOrder: true, baseUrl: '/apply', steps });
    const begin = () => user.complete('/apply', ...(settings.skip ? [] : [{}]));
    return { user, begin };
  };

  it('asks nothing of a user with no answers, or one who has sent them', async () => {
    const { user, begin } = await serve();
    for (let time = 0; time < 2; time++) expect((await begin()).path).toBe('/apply/name');
    await user.complete({ name: 'Ada' }, { phone: '1' }, {});
    expect((await begin()).values).toEqual({ name: '' });
    expect((await user.open('/apply/carry-on')).path).not.toBe('/apply/carry-on');
  });

  it('goes to the first unanswered question, or deletes the answers', async () => {
    const { user, begin } = await serve();
    await begin();
    expect((await user.complete({ name: 'Ada' }, '/apply')).heading).toBe('Do you want to carry on where you left off?');
    expect((await user.submit()).errors).toEqual(['Select whether to carry on or start again']);
    expect((await user.submit({ 'carry-on': 'yes' })).path).toBe('/apply/phone');
    expect((await user.complete({ phone: '1' }, '/apply', { 'carry-on': 'yes' })).answers).toEqual({ Name: 'Ada', Phone: '1' });
    await user.complete('/apply', { 'carry-on': 'no' });
    expect((await begin()).values).toEqual({ name: '' });
  });
});

it('refuses `resume` on a page that asks a question', () => {
  const steps = { '/name': { fields: ['name'], behaviours: 'resume' } };
  expect(() => bootstrap({ root: project(), start: false, routes: [{ fields, steps }] })).toThrow(/start page with no fields/);
});
