import { describe, expect, onTestFinished, test } from 'vitest';
import { Controller } from 'waymark-forms';
import { hofValidators } from '../../../bootstrap/compat/fields/validators.ts';
import { behaviour } from '../../support/service.ts';
import { boxes, hofPage } from './helpers.ts';

const TYPES = { validation: Object.fromEntries(['required', 'equal', 'even', 'postcode'].map((type) => [type, type])) };
const shed = { mixin: 'radio-group', options: [{ value: 'yes', toggle: 'size' }, 'no'] };

describe('reading', () => {
  test('stores what the formatters give, and re-spells nothing', async () => {
    const { user, stored } = await hofPage({
      postcode: { validate: 'postcode' },
      story: { mixin: 'textarea' },
      poem: { mixin: 'textarea', 'ignore-defaults': true, formatter: ['trim', ['uppercase'], 'unknown'] },
      pets: { mixin: 'checkbox-group', options: ['cat', 'dog'] },
    });
    await user.submit({ postcode: ' m11ae', story: 'One\r\ntwo – three', poem: 'a\r\nb ', pets: ['cat'] });
    expect(stored()).toEqual({ postcode: 'm11ae', story: 'One two - three', poem: 'A\r\nB', pets: 'cat' });
  });

  test('checks and stores a field that is only toggled', async () => {
    const { user, stored } = await hofPage({ shed, size: { validate: 'required' } }, { words: TYPES });
    expect((await user.submit({ shed: 'no' })).errors).toEqual(['required']);
    await user.submit({ shed: 'no', size: 'Large' });
    expect(stored()).toEqual({ shed: 'no', size: 'Large' });
  });

  test.each(['dependent', 'validationLink'])('blanks a field whose %s is not met', async (setting) => {
    const size = { validate: 'required', [setting]: { field: 'shed', value: 'yes' } };
    const { user, stored } = await hofPage({ shed, size }, { words: TYPES });
    expect((await user.submit({ shed: 'yes' })).errors).toEqual(['required']);
    await user.submit({ shed: 'no', size: 'Large' });
    expect(stored()).toEqual({ shed: 'no', size: '' });
  });

  test('takes only the options, even those that tidying or a number would put out of reach', async () => {
    const fields = {
      band: { mixin: 'select', options: ['1 – 5', { value: 6 }] },
      free: { options: ['a'], groupedFieldsWithOptions: true },
    };
    const { user, stored } = await hofPage(fields, { words: TYPES });
    expect((await user.submit({ band: '7', free: 'b' })).errors).toEqual(['equal']);
    for (const band of ['1 – 5', '6']) {
      await user.complete('/ask', { band, free: 'b' });
      expect(stored()).toEqual({ band, free: 'b' });
    }
  });

  test('refuses an exclusive checkbox with another', async () => {
    const { user } = await hofPage({
      pets: { mixin: 'checkbox-group', options: ['cat', { value: 'none', behaviour: 'exclusive' }] },
    });
    expect((await user.submit({ pets: ['cat', 'none'] })).errors).toEqual(['Select all that apply, or select ‘none’']);
  });

  test('leaves out and forgets a field whose useWhen is not met', async () => {
    const { user, stored } = await hofPage({ agrees: {}, why: { useWhen: 'agrees' } });
    expect(Object.keys(user.page.values)).toEqual(['agrees']);
    await user.complete({ agrees: 'true' }, '/ask', { agrees: 'no', why: 'Because' });
    expect(stored().why).toBe('Because');
    await user.complete('/ask', '/next');
    expect(stored()).toEqual({ agrees: 'no' });
  });

  test.each([
    ['the settings', { options: { sanitiseInputs: true } }],
    ['a step', { step: { sanitiseInputs: true } }],
  ])('sanitises answers, after they are checked, when %s asks', async (_, settings) => {
    const { user, stored } = await hofPage({ note: { validate: [{ type: 'maxlength', arguments: 3 }] } }, settings);
    await user.submit({ note: '<b>' });
    expect(stored()).toEqual({ note: '<-b>-' });
  });

  test("runs a field's hooks round each stage, whether one or a list", async () => {
    const seen = [];
    const note = (name) => (req, _res, next) => {
      seen.push(`${name} ${req.form.values.name ?? ''}`.trim());
      next();
    };
    const hooks = {
      'pre-process': note('before'),
      'post-process': [note('after')],
      'pre-saveValues': [note('a'), note('b')],
    };
    await (await hofPage({ name: { hooks } })).user.submit({ name: 'Sam' });
    expect(seen).toEqual(['before', 'after Sam', 'a Sam', 'b Sam']);
  });
});

describe('checking', () => {
  test('calls named functions, and validators that the service added', async () => {
    hofValidators.even = (value) => value % 2 === 0;
    onTestFinished(() => void (delete hofValidators.even && delete Controller.validators.even));
    const postcode = (value) => value === 'here';
    const fields = {
      a: { validate: ['even'] },
      b: { validate: [postcode] },
      c: { type: 'wholeNumber', validate: 'even' },
    };
    const { user, logs } = await hofPage(fields, { words: TYPES });
    expect((await user.submit({ a: '1', b: 'M1 1AE', c: '1' })).errors).toEqual(['even', 'postcode', 'even']);
    expect((await user.submit({ a: '2', b: 'here', c: '2' })).path).toBe('/next');
    expect(logs.filter(({ level }) => level === 'warn')).toEqual([]);
  });

  test("gives validateField HOF's validator and formatter, and takes back a rule or an error", async () => {
    const seen = [];
    const own = behaviour({
      validateField(inherited, key, req, validator, formatter) {
        if (key === 'b') return new this.ValidationError(key, { type: 'even', arguments: [undefined] });
        seen.push(formatter(key, ' x '), validator(key, '', {}), inherited(key, req));
        return undefined;
      },
    });
    const { user } = await hofPage({ a: { validate: 'required' }, b: {} }, { words: TYPES, step: { behaviours: own } });
    const refusal = { key: 'a', type: 'required', arguments: [undefined] };
    expect([(await user.submit()).errors, seen]).toEqual([['even'], ['x', refusal, refusal]]);
  });

  test("keeps the methods of a service's own controller", async () => {
    class Own extends Controller {
      validateField(key) {
        return { key, type: 'even' };
      }
    }
    const { user } = await hofPage({ a: {} }, { words: TYPES, step: { controller: Own } });
    expect((await user.submit()).errors).toEqual(['even']);
  });

  test("leaves a field of Waymark's own kind to Waymark's rules", async () => {
    const { user, stored } = await hofPage({
      own: { type: 'postcode' },
      born: { type: 'date', name: 'the date' },
      hofs: { validate: 'postcode' },
    });
    const page = await user.submit({ own: 'sw1a-1aa', ...boxes('born', '', 'Jan', '2020'), hofs: 'sw1a-1aa' });
    expect([page.errors, page.values['born-month']]).toEqual([
      ['The date must include a day', 'Enter a full UK postcode'],
      'Jan',
    ]);
    await user.submit({ 'born-day': '2', hofs: 'sw1a1aa' });
    expect(stored()).toEqual({ own: 'SW1A 1AA', born: '2020-01-02', hofs: 'sw1a1aa' });
  });
});

describe('an error', () => {
  const short = [{ type: 'maxlength', arguments: 1, message: 'Ignored' }];

  test("takes the most exact of HOF's keys, with the label and the limit", async () => {
    const words = {
      fields: { a: { validation: { maxlength: 'First' } }, d: { label: 'Your Pet' } },
      validation: {
        a: { maxlength: 'No' },
        b: { maxlength: 'Second', default: 'No' },
        c: { default: 'Third' },
        maxlength: '{{label}} over {{maxlength}}',
        default: 'Over {{diff}}',
      },
    };
    const fields = {
      a: { validate: short },
      b: { validate: short },
      c: { validate: short },
      d: { validate: short },
      e: { validate: [{ type: 'before', arguments: [18, 'years'] }] },
    };
    const page = await (await hofPage(fields, { words })).user.submit({ a: 'xx', b: 'xx', c: 'xx', d: 'x  x', e: 'x' });
    expect([page.errors, page.values.d]).toEqual([
      ['First', 'Second', 'Third', 'your pet over 1', 'Over 18 years'],
      'x x',
    ]);
  });

  test('has words of ours where the service wrote none, and links to the first control', async () => {
    const { user } = await hofPage({
      shed: { ...shed, options: ['a shed'], validate: 'required' },
      name: { validate: 'required' },
    });
    const page = await user.submit();
    const links = page.all('.govuk-error-summary__list a').map((link) => link.getAttribute('href'));
    expect([page.errors, links]).toEqual([
      ['Select an option', 'Enter an answer'],
      ['#shed-a shed', '#name'],
    ]);
  });

  test("escapes a user's text once, and never expands it", async () => {
    const offer = behaviour({
      getErrorMessage(inherited, error, req, res) {
        res.locals.typed = req.sessionModel.get('errorValues').a;
        return inherited(error, req, res);
      },
    });
    const { user } = await hofPage(
      { a: { validate: short } },
      { words: { validation: { default: 'Not {{typed}}' } }, step: { behaviours: offer } },
    );
    const page = await user.submit({ a: '<b>{{label}}' });
    expect([page.errors, page.all('main b').length]).toEqual([['Not <b>{{label}}'], 0]);
  });

  test('goes under its group', async () => {
    const { user } = await hofPage(
      { all: {}, a: { validate: [{ type: 'required', group: 'all' }] } },
      { words: { validation: { all: { required: 'Group' } } } },
    );
    expect((await user.submit()).errors).toEqual(['Group']);
  });
});

test('a service starts, with a warning for each, whatever mistakes HOF would start with', async () => {
  const fields = {
    a: { validate: ['requierd'] },
    b: { mixin: 'input-txet' },
    c: { options: { x: 'y' } },
    d: { validate: () => false },
    e: { type: 'emial', name: 'e' },
  };
  const steps = { '/wrong': { fields: [...Object.keys(fields), undefined] }, 'no-slash': {} };
  const { user, logs } = await hofPage(fields, { step: { fields: ['d'] }, steps });
  const warnings = logs
    .filter(({ level }) => level === 'warn')
    .map(({ msg }) => msg)
    .join('\n');
  for (const words of [
    "'requierd'",
    "'input-txet'",
    'not a list',
    'HOF never calls',
    "'emial'",
    'only their names',
    'a slash',
  ])
    expect(warnings).toContain(words);
  expect((await user.submit()).path).toBe('/next');
});
