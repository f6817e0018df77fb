import { describe, expect, test, vi } from 'vitest';
import { utils } from 'waymark-forms';
import { hofController } from '../../bootstrap/compat/controller/standalone.ts';

const Controller = hofController();
const step = () => ({ route: '/pet', template: 'pet', next: '/home', fields: { pet: { validate: 'required' } } });

function doubles(settings) {
  const [req, res] = [utils.reqres.req({ baseUrl: '/form', ...settings }), utils.reqres.res()];
  return [req, Object.assign(res, { locals: {}, redirect: vi.fn(), render: vi.fn() })];
}

describe("a HOF service's unit test can", () => {
  test('make a controller with no route, and configure a request', () => {
    const controller = new Controller({ fields: { pet: {} } });
    const [req, res] = doubles();
    const done = vi.fn();
    controller._configure(req, res, done);
    req.form.options.fields.pet.label = 'Changed';
    expect([done.mock.calls, controller.options.fields, controller.options.route]).toEqual([[[]], { pet: {} }, undefined]);
  });

  test('show a page', () => {
    const [req, res] = doubles({ session: { pet: 'Rex' } });
    new Controller(step()).get(req, res, vi.fn());
    expect(res.render).toHaveBeenCalledWith('pet');
    expect(res.locals).toMatchObject({ values: { pet: 'Rex' }, nextPage: '/form/home' });
  });

  test('post a page, and hear that it is complete', () => {
    const [req, res] = doubles({ method: 'POST', body: { pet: ' Rex ' } });
    const heard = vi.fn();
    new Controller(step()).on('complete', heard).post(req, res, vi.fn());
    expect([req.sessionModel.get('pet'), res.redirect.mock.calls, heard.mock.calls.length]).toEqual(['Rex', [['/form/home']], 1]);
  });

  test('have a page refused', () => {
    const [req, res] = doubles({ method: 'POST', body: {}, originalUrl: '/form/pet' });
    const controller = new Controller(step());
    controller.post(req, res, (error) => controller.errorHandler(error, req, res, vi.fn()));
    expect([req.sessionModel.get('errors').pet.type, res.redirect.mock.calls]).toEqual(['required', [['/form/pet']]]);
  });
});
