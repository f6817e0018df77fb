import { describe, expect, test } from 'vitest';
import { behaviour } from '../support/service.ts';
import { ifYes, redirecting, serveForm, serveHof, text } from './journey-helpers.ts';

const fields = { name: { ...text, invalidates: ['about'] }, town: text, about: text, view: text };
const asking = (field, next, more) => ({ fields: [field], next, ...more });

describe('a change that `invalidates` an answer returns to the summary', () => {
  test('if a behaviour has filled the answer in again', async () => {
    const refill = behaviour({
      successHandler(inherited, req, res, next) {
        req.sessionModel.set('about', 'Unknown');
        inherited(req, res, next);
      },
    });
    const steps = { '/name': asking('name', '/about', { behaviours: refill }), '/about': asking('about', '/confirm') };
    const { user, sent } = await serveForm(fields, steps);
    await user.complete('/name', { name: 'Ada' }, { about: 'Me' }, '/name/edit', { name: 'Bo' }, {});
    expect(sent()).toEqual([{ name: 'Bo', about: 'Unknown' }]);
  });

  test('if a behaviour on the way might now go round its page', async () => {
    const behaviours = redirecting('/confirm', (req) => req.sessionModel.get('name') === 'Bo');
    const { user, sent } = await serveForm(fields, {
      '/name': asking('name', '/town'),
      '/town': asking('town', '/about', { behaviours }),
      '/about': asking('about', '/confirm'),
    });
    await user.complete('/name', { name: 'Ada' }, { town: 'Ash' }, { about: 'Me' }, '/name/edit', { name: 'Bo' }, {});
    expect(sent()).toEqual([{ name: 'Bo', town: 'Ash' }]);
  });
});

describe('the check before sending does not stop', () => {
  test('a survey that follows a summary which emptied the session', async () => {
    const empties = behaviour({
      successHandler(inherited, req, res, next) {
        req.sessionModel.reset();
        inherited(req, res, next);
      },
    });
    const steps = {
      '/town': asking('town', '/confirm'),
      '/confirm': { behaviours: empties, next: '/survey' },
      '/survey': asking('view', '/thanks'),
      '/thanks': {},
    };
    const { user } = await serveHof([{ fields, steps }]);
    expect((await user.complete('/town', { town: 'Ash' }, {}, { view: 'Good' })).path).toBe('/thanks');
  });

  test("the summary's button for saving and leaving", async () => {
    const steps = { '/town': asking('town', '/about'), '/about': asking('about', '/confirm'), '/save-and-exit': {} };
    const confirm = { prereqs: ['/town'], behaviours: redirecting('/save-and-exit') };
    const { user } = await serveForm(fields, steps, confirm);
    const page = await user.complete('/town', { town: 'Ash' }, '/confirm', { 'save-and-exit': 'true' });
    expect(page.path).toBe('/save-and-exit');
  });

  test('a route whose step has a namesake in another route of the same name', async () => {
    const ending = { '/about': asking('about', '/confirm'), '/confirm': { next: '/done' }, '/done': {} };
    const other = { '/town': asking('town', '/view'), '/view': asking('view', '/confirm'), ...ending };
    const { user } = await serveHof([
      { name: 'form', baseUrl: '/one', fields, steps: { '/town': asking('town', '/about'), ...ending } },
      { name: 'form', baseUrl: '/two', fields, steps: other },
    ]);
    await user.complete('/two/town', { town: 'Ash' }, { view: 'Good' }, '/one/town', {});
    expect((await user.complete('/two/confirm', {})).path).toBe('/two/done');
  });
});

test("a fork's condition is compared exactly, whatever other keys it has", async () => {
  const fork = ifYes('town', '/about');
  const forks = [{ ...fork, condition: { ...fork.condition, note: 'For towns' } }];
  const steps = { '/town': asking('town', '/confirm', { forks }), '/about': asking('about', '/confirm') };
  const { user } = await serveForm(fields, steps);
  await user.open('/town');
  expect((await user.post('/town', { town: ['yes', 'no'] })).path).toBe('/confirm');
});
