import { createCipheriv } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { expect, test, vi } from 'vitest';
import sessionBehaviour from '../../bootstrap/compat/imports/controller/behaviour-session.ts';
import isEmail from '../../bootstrap/compat/imports/controller/validation/email.ts';
import encryption from '../../bootstrap/compat/imports/lib/encryption.ts';
import reqres from '../../bootstrap/compat/imports/utilities/reqres.ts';
import checkProgress from '../../bootstrap/compat/imports/wizard/middleware/check-progress.ts';

const steps = {
  '/tenure': { fields: ['tenure'], next: '/owner', forks: [{ target: '/landlord' }] },
  '/owner': { fields: ['bought'], next: '/confirm' },
  '/landlord': { fields: ['landlord'], next: '/confirm' },
  '/confirm': {},
};

const controllerFor = (route, taken) =>
  Object.assign(new EventEmitter(), { options: { ...steps[route], fields: {} }, getForkTarget: () => taken });

test('check-progress opens a step once one that leads to it is complete', () => {
  const check = checkProgress('/owner', controllerFor('/owner'), steps, '/tenure');
  const next = vi.fn();
  for (const done of [[], ['/tenure']]) check(reqres.req({ session: { steps: done } }), reqres.res(), next);
  expect(next.mock.calls).toEqual([[expect.objectContaining({ code: 'MISSING_PREREQ' })], []]);
});

test('check-progress notes a completed step, and clears the branch that it did not take', () => {
  const controller = controllerFor('/tenure', '/owner');
  checkProgress('/tenure', controller, steps, '/tenure');
  const session = { steps: ['/tenure', '/landlord'], landlord: 'Ann' };
  const req = reqres.req({ method: 'POST', path: '/tenure', session });
  controller.emit('complete', req, reqres.res());
  expect(req.sessionModel.toJSON()).toEqual({ steps: ['/tenure'] });
});

test("behaviour-session makes a test's own class keep answers and errors in the session model", () => {
  const controller = new (sessionBehaviour(EventEmitter))();
  const req = reqres.req({ form: { values: { name: 'A' }, options: { fields: { name: {} } } } });
  const callback = vi.fn();
  controller.setErrors({ name: { type: 'minlength' }, other: {} }, req);
  expect(controller.getErrors(req)).toEqual({ name: { type: 'minlength' } });

  req.form.values = { name: 'Ann' };
  controller.saveValues(req, reqres.res(), () => controller.getValues(req, reqres.res(), callback));
  expect(callback).toHaveBeenCalledWith(null, expect.objectContaining({ name: 'Ann' }));
});

test('the email check refuses a blank, unlike the validator', () => {
  expect(['ann@example.com', 'ann', ''].map(isEmail)).toEqual([true, false, false]);
});

test("encryption opens its own text and text in hof's format, and needs a secret of 32 bytes", () => {
  const [secret, iv] = ['k'.repeat(32), Buffer.alloc(16)];
  const cipher = createCipheriv('aes-256-cbc', secret, iv);
  const stored = `${iv.toString('hex')}:${cipher.update('Siân', 'utf8', 'hex')}${cipher.final('hex')}`;
  const { encrypt, decrypt } = encryption(secret);
  expect([decrypt(stored), decrypt(encrypt('Siân'))]).toEqual(['Siân', 'Siân']);
  expect(() => encryption('short')).toThrow('32 bytes');
});
