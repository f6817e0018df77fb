import { inherits } from 'node:util';
import hmpo from 'hmpo-form-wizard';
import { describe, expect, test } from 'vitest';
import { controller, controllers } from 'waymark-forms';
import { behaviour, serveRoute } from '../support/service.ts';

const withView = (view, route) => serveRoute({ ...route, files: { 'views/one.html': view, ...route.files } });

test("the base controller and the error extend hmpo-form-wizard's", () => {
  expect(controller).toBe(controllers.base);
  expect(controllers.base.prototype).toBeInstanceOf(hmpo.Controller);
  expect(new controllers.error('a', { type: 'required' })).toBeInstanceOf(hmpo.Error);
});

describe('a view is given', () => {
  test('whether there is a single error or there are multiple', async () => {
    const { user } = await withView('{{#errorLength}}{{#single}}single{{/single}}{{#multiple}}multiple{{/multiple}}{{/errorLength}}', {
      csrf: false,
      fields: { a: { validate: 'required' }, b: { validate: 'required' } },
      steps: { '/one': { fields: ['a', 'b'] } },
    });
    expect([(await user.open('/one')).html, (await user.post('/one', { a: 'x' })).html, (await user.post('/one')).html]).toEqual(['', 'single', 'multiple']);
  });

  test.each([
    ['Title', { pages: { one: { title: 'Title' } }, fields: { a: { label: 'Label' } } }],
    ['Label', { fields: { a: { label: 'Label', legend: 'Legend' }, b: { label: 'Other' } } }],
    ['Legend', { fields: { a: { legend: 'Legend' } } }],
  ])('the title %s from %j', async (title, words) => {
    const { user } = await withView('{{title}}', { files: { 'translations/en/default.json': words }, steps: { '/one': { fields: ['a', 'b'] } } });
    expect((await user.open('/one')).html).toBe(title);
  });

  test("the route, the intro and the step's locals, which win over others", async () => {
    const { user } = await withView('{{route}} {{intro}} {{title}} {{foo}}', {
      files: { 'translations/src/en/pages.json': { one: { title: 'Translated', intro: 'Intro' } } },
      options: { middleware: [(_req, res, next) => ((res.locals.foo = 'earlier'), next())] },
      steps: { '/one': { locals: { title: 'Own', foo: 'bar' } } },
    });
    expect((await user.open('/one')).html).toBe('one Intro Own bar');
  });

  test("each field's key and mixin, for renderField", async () => {
    const { user } = await withView('<main>{{#fields}}<i>{{key}} {{mixin}}</i>{{#renderField}}{{/renderField}}{{/fields}}</main>', {
      fields: { a: { mixin: 'input-text' }, b: { mixin: 'radio-group', options: ['yes'] } },
      steps: { '/one': { fields: ['a', 'b'] } },
    });
    const page = await user.open('/one');
    expect(page.texts('i')).toEqual(['a input-text', 'b radio-group']);
    expect(page.all('input').map((input) => input.getAttribute('type'))).toEqual(['text', 'radio']);
  });
});

describe('a controller written with util.inherits', () => {
  function Greeter(...args) {
    this.before = 'Hello';
    controllers.base.apply(this, args);
    this.after = this.options.appConfig.mark;
    this.use((_req, res, next) => ((res.locals.used = this.after), next()));
  }
  inherits(Greeter, controllers.base);
  Greeter.prototype.locals = function (req, res) {
    return { ...controllers.base.prototype.locals.call(this, req, res), header: `${this.before}${this.after}${res.locals.used}` };
  };
  Greeter.prototype.saveValues = function (req, res, callback) {
    req.form.values.a = req.form.values.a.toUpperCase();
    controllers.base.prototype.saveValues.call(this, req, res, callback);
  };

  function Child(options) {
    Child.super_.call(this, options);
  }
  inherits(Child, Greeter);

  test.each([
    ['on its own', { controller: Greeter }],
    ['as the parent of another', { controller: Child }],
    ['under a behaviour', { controller: Child, behaviours: behaviour({ locals: (inherited, req, res) => inherited(req, res) }) }],
  ])('works %s', async (_, settings) => {
    const { user } = await serveRoute({ options: { appConfig: { mark: '!' } }, steps: { '/one': { fields: ['a', 'b'], next: '/two', ...settings }, '/two': {} } });
    expect((await user.open('/one')).heading).toBe('Hello!!');
    expect((await user.submit({ a: 'x' })).path).toBe('/two');
    expect((await user.open('/one')).values).toEqual({ a: 'X', b: '' });
  });

  test.each([['as its message', 'message'], ['from getMessage', 'getMessage']])('can have an error class of its own, with words %s', async (_, way) => {
    function OwnError(...args) {
      controllers.error.apply(this, args);
      if (way === 'message') this.message = `Check ${this.key}`;
    }
    inherits(OwnError, controllers.error);
    if (way === 'getMessage') OwnError.prototype.getMessage = (key) => `Check ${key}`;
    function Strict(...args) {
      controllers.base.apply(this, args);
      this.Error = OwnError;
    }
    inherits(Strict, controllers.base);
    const { user } = await serveRoute({ fields: { a: { validate: 'required' } }, steps: { '/one': { fields: ['a'], controller: Strict } } });
    expect((await user.complete('/one', {})).errors).toEqual(['Check a']);
  });
});
