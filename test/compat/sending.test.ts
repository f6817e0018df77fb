import { describe, expect, test } from 'vitest';
import { behaviour, yesNo } from '../support/service.ts';
import { ifYes, leadingTo, optional, redirecting, serveForm, serveHof, text } from './journey-helpers.ts';

const fields = { name: text, colour: optional, postcode: text, address: text, about: text, pet: yesNo, vet: text, why: text };

describe('a HOF form is not sent', () => {
  test('after a shortcut past a required question', async () => {
    const steps = { '/name': { fields: ['name'], next: '/colour' }, '/colour': { fields: ['colour'], next: '/about' }, '/about': { fields: ['about'], next: '/confirm' } };
    const { user, sent } = await serveForm(fields, steps, { prereqs: ['/name'] });
    expect((await user.complete('/name', { name: 'Ada' }, '/confirm', {})).path).toBe('/colour');
    expect((await user.complete({}, '/confirm', {})).path).toBe('/about');
    expect(sent()).toEqual([]);
    expect((await user.complete({ about: 'Me' }, {})).path).toBe('/done');
  });

  test('when it was entered at its last section', async () => {
    const steps = { '/name': { fields: ['name'], behaviours: leadingTo('/about') }, '/about': { fields: ['about'], behaviours: leadingTo('/confirm') } };
    const { user, sent } = await serveForm(fields, steps);
    expect((await user.complete('/about', { about: 'Me' }, {})).path).toBe('/name');
    await user.complete({ name: 'Ada' }, {}, {});
    expect(sent()).toEqual([{ name: 'Ada', about: 'Me' }]);
  });

  test('when the user goes Back to the summary from a branch that a change opened', async () => {
    const steps = { '/pet': { fields: ['pet'], next: '/name', forks: [ifYes('pet', '/vet')] }, '/vet': { fields: ['vet'], next: '/name' }, '/name': { fields: ['name'], next: '/confirm' } };
    const { user } = await serveForm(fields, steps);
    await user.complete('/pet', { pet: 'no' }, { name: 'Ada' }, '/pet/edit', { pet: 'yes' });
    expect((await user.complete('/confirm', {})).path).toBe('/vet');
  });

  test('once a change `invalidates` a required answer', async () => {
    const steps = { '/name': { fields: ['name'], next: '/about' }, '/about': { fields: ['about'], next: '/confirm' } };
    const { user } = await serveForm({ ...fields, name: { ...text, invalidates: ['about'] } }, steps);
    expect((await user.complete('/name', { name: 'Ada' }, { about: 'Me' }, '/name/edit', { name: 'Bo' })).path).toBe('/about/edit');
    expect((await user.complete('/confirm', {})).path).toBe('/about');
  });
});

describe('a HOF form is sent', () => {
  const name = (step) => ({ '/name': { fields: ['name'], next: '/postcode', ...step } });
  const postcode = { '/postcode': { fields: ['postcode'], next: '/about' } };
  const about = (step) => ({ '/about': { fields: ['about'], next: '/confirm', ...step } });
  const skips = behaviour({ get: (_inherited, _req, res) => res.redirect('/about') });
  const gathers = behaviour({
    successHandler(inherited, req, res, next) {
      req.sessionModel.unset('postcode');
      inherited(req, res, next);
    },
  });
  const ADA = { name: 'Ada' };
  const ME = { about: 'Me' };

  test.each([
    ['after a shortcut past an optional page', { ...name({ next: '/colour' }), '/colour': { fields: ['colour'], behaviours: leadingTo('/confirm') } }, ['/name', ADA, '/confirm']],
    ['after a link to a page that goes round a question', { ...name(), ...postcode, '/manual': { fields: ['address'], next: '/about' }, ...about() }, ['/name', ADA, '/manual', { address: 'Here' }, ME]],
    ['after a link to a later question that its `prereqs` open', { ...name(), ...postcode, ...about({ prereqs: ['/name'] }) }, ['/name', ADA, '/about', ME]],
    ['after a redirect past a question', { ...name({ behaviours: redirecting('/about') }), ...postcode, ...about({ prereqs: ['/name'] }) }, ['/name', ADA, ME]],
    ['when a page skips itself', { ...name(), '/postcode': { ...postcode['/postcode'], behaviours: skips }, ...about({ prereqs: ['/name'] }) }, ['/name', ADA, ME]],
    ['when a behaviour has taken an answer away', { ...name(), ...postcode, ...about({ behaviours: gathers }) }, ['/name', ADA, { postcode: 'M1' }, ME]],
    ['by a second way in', { ...name({ next: '/confirm' }), ...about() }, ['/about', ME]],
  ])('%s', async (_, steps, actions) => {
    const { user } = await serveForm(fields, steps);
    expect((await user.complete(...actions)).path).toBe('/confirm');
    expect((await user.submit()).path).toBe('/done');
  });

  test('whatever is missing, by a step with `submits: false`', async () => {
    const steps = { ...name(), ...postcode, ...about() };
    const { user } = await serveForm(fields, steps, { prereqs: ['/name'], submits: false, behaviours: [] });
    expect((await user.complete('/name', ADA, '/confirm', {})).path).toBe('/done');
  });

  test('once, however often its button is pressed', async () => {
    const { user, sent } = await serveForm(fields, name({ next: '/confirm' }));
    await user.complete('/name', ADA);
    const pages = await Promise.all([user.tab().submit(), user.tab().submit()]);
    expect([...pages, await user.submit()].map(({ path }) => path)).toEqual(['/done', '/done', '/done']);
    expect(sent()).toEqual([ADA]);
  });
});

describe('a change that turns a later fork', () => {
  const stepsWith = (fork, vet) => ({
    '/pet': { fields: ['pet'], next: '/name' },
    '/name': { fields: ['name'], next: '/why', forks: [fork] },
    '/vet': { fields: ['vet'], next: '/about', ...vet },
    '/why': { fields: ['why'], next: '/about' },
    '/about': { fields: ['about'], next: '/confirm' },
  });
  const WITH_PET = ['/pet', { pet: 'yes' }, { name: 'Ada' }, { vet: 'Jo' }, { about: 'Me' }];

  test('asks the new branch, and withholds the old one', async () => {
    const { user, sent } = await serveForm(fields, stepsWith(ifYes('pet', '/vet')));
    expect((await user.complete(...WITH_PET, '/pet/edit', { pet: 'no' })).path).toBe('/why/edit');
    await user.complete({ why: 'Allergy' }, {});
    expect(sent()).toEqual([{ pet: 'no', name: 'Ada', why: 'Allergy', about: 'Me' }]);
  });

  test('gives the old branch back when it is undone', async () => {
    const { user, sent } = await serveForm(fields, stepsWith(ifYes('pet', '/vet')));
    await user.complete(...WITH_PET, '/pet/edit', { pet: 'no' }, { why: 'Allergy' }, '/pet/edit', { pet: 'yes' }, {});
    expect(sent()).toEqual([{ pet: 'yes', name: 'Ada', vet: 'Jo', about: 'Me' }]);
  });

  test('withholds nothing if the fork is a function', async () => {
    const { user, sent } = await serveForm(fields, stepsWith({ target: '/vet', condition: (req) => req.sessionModel.get('pet') === 'yes' }));
    await user.complete(...WITH_PET, '/pet/edit', { pet: 'no' }, { why: 'Allergy' }, {});
    expect(sent()).toEqual([{ pet: 'no', name: 'Ada', vet: 'Jo', why: 'Allergy', about: 'Me' }]);
  });

  test('withholds no page that a behaviour leads to', async () => {
    const steps = stepsWith(ifYes('pet', '/vet'));
    const { user, sent } = await serveForm(fields, { ...steps, '/why': { ...steps['/why'], behaviours: redirecting('/vet') } });
    await user.complete(...WITH_PET, '/pet/edit', { pet: 'no' }, { why: 'Allergy' }, '/confirm', {});
    expect(sent()[0].vet).toBe('Jo');
  });
});

test('a section that the user chose from a menu, and then left, does not stop the form', async () => {
  const steps = { '/pet': { fields: ['pet'], next: '/confirm', forks: [ifYes('pet', '/vet')] }, '/vet': { fields: ['vet'], next: '/pet' } };
  const { user } = await serveForm(fields, steps);
  expect((await user.complete('/pet', { pet: 'yes' }, '/confirm', {})).path).toBe('/done');
});

test("a survey that follows the form's confirmation can be sent at any time", async () => {
  const { user } = await serveHof([{
    fields,
    steps: {
      '/name': { fields: ['name'], next: '/about' },
      '/about': { fields: ['about'], next: '/confirm' },
      '/confirm': { behaviours: 'complete', next: '/done' },
      '/done': { next: '/survey' },
      '/survey': { fields: ['why'], prereqs: ['/name'], next: '/thanks' },
      '/thanks': {},
    },
  }]);
  expect((await user.complete('/name', { name: 'Ada' }, '/survey', { why: 'Slow' })).path).toBe('/thanks');
});

test('a draft that is saved from the summary has the answers that are withheld', async () => {
  const steps = {
    '/pet': { fields: ['pet'], next: '/name' },
    '/name': { fields: ['name'], next: '/confirm', forks: [ifYes('pet', '/vet')] },
    '/vet': { fields: ['vet'], next: '/confirm' },
    '/save-and-exit': {},
  };
  const { user, sent } = await serveForm(fields, steps);
  await user.complete('/pet', { pet: 'yes' }, { name: 'Ada' }, { vet: 'Jo' }, '/pet/edit', { pet: 'no' }, { 'save-and-exit': 'true' });
  expect(sent()).toEqual([{ pet: 'no', name: 'Ada', vet: 'Jo' }]);
});

test('a page that a redirect could not open does not stop the form', async () => {
  const { user } = await serveForm(fields, {
    '/name': { fields: ['name'], next: '/about', behaviours: redirecting('/vet') },
    '/about': { fields: ['about'], next: '/confirm', forks: [ifYes('pet', '/vet')] },
    '/vet': { fields: ['vet'], next: '/confirm' },
  });
  expect((await user.complete('/name', { name: 'Ada' }, { about: 'Me' }, {})).path).toBe('/done');
});

test('a form that asks nothing can be sent a second time', async () => {
  const { user, sent } = await serveForm(fields, { '/start': { next: '/confirm' } });
  await user.complete('/start', {}, {}, '/start', {}, {});
  expect(sent()).toHaveLength(2);
});
