import { describe, expect, test } from 'vitest';
import { behaviour } from '../../support/service.ts';
import { openStep } from './helpers.ts';

const toggling = (child) => ({ mixin: 'radio-group', options: [{ value: 'yes', toggle: 'size', child }, 'no'] });
const size = { validate: 'required', dependent: { field: 'shed', value: 'yes' } };

describe('a field', () => {
  test("has HOF's ids and classes, and its `className` in place of the usual one", async () => {
    const { page } = await openStep({
      fields: {
        name: { className: ['wide', 'plain'], labelClassName: 'bold', validate: ['required'], attributes: [{ prefix: '£' }] },
        pet: { mixin: 'radio-group', className: 'inline', isPageHeading: true, options: ['big dog'] },
        agree: { mixin: 'checkbox', className: 'own-label' },
      },
    });
    expect(page.find('#name-group input#name').attributes).toMatchObject({ class: 'wide plain', 'aria-required': 'true' });
    expect(page.texts('#name-group label.govuk-label.bold, #name-group .govuk-input__prefix')).toEqual(['Name', '£']);
    expect(page.attribute('#pet-group.inline input', 'id')).toBe('pet-big dog');
    expect(page.texts('h1.govuk-fieldset__heading, label.own-label')).toEqual(['Pet', 'Agree']);
    expect(page.attribute('input[type="submit"].govuk-button', 'value')).toBe('Continue');
  });

  test('takes a label as a key or as words, but a hint only as a key', async () => {
    const { page } = await openStep({
      fields: { one: { label: 'Plain words', hint: 'Not a key' }, two: { label: 'own.label', hint: 'own.hint' } },
      words: { own: { label: 'A <b>label</b>', hint: 'A hint' } },
    });
    expect([page.texts('main label'), page.texts('label b'), page.texts('.govuk-hint')]).toEqual([['Plain words', 'A label'], ['label'], ['A hint']]);
  });

  test('shows text that a behaviour made as text, and a translation that it chose as markup', async () => {
    const relabel = behaviour({
      configure(inherited, req, res, next) {
        req.form.options.fields.pet.options = [{ value: 'a', label: '<b>{{route}}</b>' }, { value: 'b', label: req.translate('own') }];
        inherited(req, res, next);
      },
    });
    const { page } = await openStep({ fields: { pet: { mixin: 'radio-group', options: ['a'] } }, words: { own: '<i>{{route}}</i>' }, step: { behaviours: relabel } });
    expect(page.texts('#pet-group label')).toEqual(['<b>{{route}}</b>', 'ask']);
  });

  test('is drawn each time that the view asks for it', async () => {
    const { page } = await openStep({ fields: { name: {} }, body: '{{#renderField}}name{{/renderField}}{{#textarea}}name{{/textarea}}' });
    expect(page.all('[name="name"]').map(({ tagName }) => tagName)).toEqual(['INPUT', 'TEXTAREA']);
  });

  test("that is a textarea counts down from its limit, and draws its `child` above its box", async () => {
    const { page } = await openStep({
      fields: { story: { mixin: 'textarea', child: 'partials/guide', validate: [{ type: 'maxlength', arguments: 200 }] } },
      files: { 'apps/a/views/partials/guide.html': '<p id="guide">For {{id}}</p>' },
    });
    expect(page.texts('#guide, #story-info')).toEqual(['For story', 'You have 200 characters remaining']);
    expect(page.attribute('#guide + textarea', 'id')).toBe('story');
    expect(page.attribute('.govuk-character-count', 'data-maxlength')).toBe('200');
  });

  test("is drawn by the project's own template, with the names that HOF gives it", async () => {
    const { page } = await openStep({
      fields: { shed: toggling('input-text'), size },
      files: { 'shared/partials/forms/option-group.html': '<p id="{{key}}" role="{{role}}">{{#options}}{{value}}{{#renderChild}}{{/renderChild}}{{/options}}</p>' },
      options: { views: 'shared' },
    });
    expect(page.html).toMatch(/<p id="shed" role="radiogroup">yes<div[^>]* id="size-panel">/);
  });

  test("that has one of Waymark's types is drawn as Waymark draws it", async () => {
    const { page } = await openStep({ fields: { cost: { type: 'currency', name: 'the cost' } } });
    expect(page.text('.govuk-input__prefix')).toBe('£');
  });

  test('`input-date` draws the boxes alone', async () => {
    const { page } = await openStep({ body: '{{#input-date}}born{{/input-date}}' });
    expect(page.all('main input[type="text"]').map((box) => [box.id, box.getAttribute('maxlength')])).toEqual([['born-day', '2'], ['born-month', '2'], ['born-year', '4']]);
    expect([page.texts('main label'), page.all('fieldset')]).toEqual([['Day', 'Month', 'Year'], []]);
  });
});

describe("an option's `child`", () => {
  test.each([
    ['input-text', '#size-panel.govuk-radios__conditional input#size'],
    ['partials/size', '#own input#size'],
    ['<div id="written">{{#input-text}}{{toggle}}{{/input-text}}</div>', '#written input#size'],
  ])('%s draws the field once', async (child, selector) => {
    const files = { 'apps/a/views/partials/size.html': '<div id="own"><input id="size" name="size"></div>' };
    const { user } = await openStep({ fields: { shed: toggling(child), size }, files });
    const page = await user.submit({ shed: 'yes' });
    expect([page.errors.length, page.all(selector).length, page.all('[name="size"]').length]).toEqual([1, 1, 1]);
  });

  test('may be absent, and then the field is drawn only when its error would stop the user', async () => {
    const { user, page } = await openStep({ fields: { shed: toggling(), size } });
    expect(page.all('#size')).toEqual([]);
    expect((await user.submit({ shed: 'yes' })).all('#size')).toHaveLength(1);
    expect((await user.submit({ size: 'Small' })).path).toBe('/a/next');
  });
});

describe('the lambdas', () => {
  test.each([
    ['{{#currency}}1200.5{{/currency}} {{#currency}}3 each{{/currency}}', '£1200.50 £3'],
    ['{{#date}}2020-02-03|D MMM{{/date}}, {{#date}}March 4, 2021{{/date}}', '3 Feb, 4 March 2021'],
    ['{{#url}}../b/{{route}}/{{/url}}', '/b/ask'],
    ['{{#uppercase}}{{#time}}at 12:00pm{{/time}}{{/uppercase}}', 'AT MIDDAY'],
    ['{{#t}}no.such.key{{/t}}', 'no.such.key'],
    ['{{#t}}own{{/t}}', 'At /ask'],
  ])('%s gives %s', async (source, text) => {
    const { page } = await openStep({ body: `<p id="it">${source}</p>`, words: { own: 'At {{form.options.route}}' } });
    expect(page.text('#it')).toBe(text);
  });

  test('can be called from code, and replaced', async () => {
    const own = behaviour({
      locals(inherited, req, res) {
        res.locals['input-text'] = () => (key) => `<i id="replaced">${key}</i>`;
        return { ...inherited(req, res), header: res.locals.t().call(res.locals, 'buttons.back') };
      },
    });
    const { page } = await openStep({ fields: { name: {} }, step: { behaviours: own } });
    expect([page.heading, page.text('#replaced')]).toEqual(['Back', 'name']);
  });

  test('`markdown` adds no classes, and takes its folder from the settings', async () => {
    const { page } = await openStep({ body: '{{#markdown}}help{{/markdown}}', files: { 'apps/a/views/text/help.md': '## Help' }, options: { markdown: { dir: 'text' } } });
    expect(page.html).toContain('<h2>Help</h2>');
  });
});
