import { describe, expect, test } from 'vitest';
import { behaviour } from '../support/service.ts';
import { serveForm, text } from './journey-helpers.ts';

/** Calls the inherited method with its callback, and only then does `more`. */
const following = (method, more) =>
  behaviour({
    [method](inherited, req, res, next) {
      inherited(req, res, next);
      more(req, res);
    },
  });

const serveWith = (behaviours) => serveForm({ name: text }, { '/name': { fields: ['name'], next: '/confirm', behaviours } });

describe("in a HOF service, the code after a call of `super`'s", () => {
  test.each(['get', 'configure', 'getValues'])('%s runs before the page is drawn', async (method) => {
    const { user } = await serveWith(following(method, (req) => (req.form.options.fields.name.mixin = 'textarea')));
    expect((await user.open('/name')).all('main textarea')).toHaveLength(1);
  });

  test.each(['post', 'process', 'validate'])('%s runs before the answers are stored', async (method) => {
    const { user, sent } = await serveWith(following(method, (req) => (req.form.values.name += '!')));
    await user.complete('/name', { name: 'Ada' }, {});
    expect(sent()).toEqual([{ name: 'Ada!' }]);
  });

  test('saveValues runs before the user is sent on', async () => {
    const { user, sent } = await serveWith(following('saveValues', (req) => req.sessionModel.set('reference', 'A1')));
    await user.complete('/name', { name: 'Ada' }, {});
    expect(sent()).toEqual([{ name: 'Ada', reference: 'A1' }]);
  });

  test('saveValues can redirect', async () => {
    const { user } = await serveWith(following('saveValues', (_req, res) => res.redirect('/name?again')));
    expect((await user.complete('/name', { name: 'Ada' })).path).toBe('/name');
  });
});

test('an error that a callback throws in a later turn fails only its request', async () => {
  const fail = () => {
    throw new Error('Broken');
  };
  const { user } = await serveWith(behaviour({ saveValues: (inherited, req, res) => inherited(req, res, fail) }));
  expect((await user.complete('/name', { name: 'Ada' })).status).toBe(500);
});
