import { describe, expect, test } from 'vitest';
import { behaviour } from '../../support/service.ts';
import { serveHof } from '../journey-helpers.ts';
import { openStep, view } from './helpers.ts';

describe("a step's page", () => {
  test("has the ids that services' styles and scripts select on, and no heading that it did not write", async () => {
    const { page } = await openStep({ words: { journey: { header: 'Sheds' }, pages: { ask: { title: 'Title', subHeading: 'Sub' } } }, step: { locals: { feedbackUrl: '/say' } } });
    const ids = ['govuk-header', 'proposition-name', 'skip-to-main', 'step', 'gov-grid-row-content', 'page-header', 'feedback-link', 'js-modal-dialog'];
    expect(ids.filter((id) => !page.find(`#${id}`))).toEqual([]);
    expect([page.text('title'), page.text('#proposition-name'), page.all('h1')]).toEqual(['Title – Sheds – GOV.UK', 'Sheds', []]);
  });

  test('takes its locals from methods that a behaviour can override', async () => {
    const own = behaviour({ getHeader: (inherited, route, lookup, locals) => `${inherited(route, lookup, locals)} ${lookup(['none', 'more'], { n: 2 })}` });
    const { page } = await openStep({ words: { pages: { ask: { header: 'Shed' } }, more: 'of {{n}}' }, step: { behaviours: own } });
    expect(page.heading).toBe('Shed of 2');
  });

  test("draws a summary's rows, and a service's own list, in HOF's markup", async () => {
    const rows = [{ section: 'You', fields: [{ label: 'Pets', value: ['Cat', 'Dog'], step: '/pets', field: 'pets', changeLinkDescription: 'Pets' }] }];
    const items = [{ itemTitle: 'Rex', index: 0, fields: [{ field: 'colour', value: 'brown', showInSummary: true }] }];
    const { page } = await openStep({
      body: '{{#rows}}{{> partials-summary-table}}{{/rows}}{{> partials-items-table}}',
      words: { fields: { colour: { label: 'Colour' } } },
      step: { locals: { rows, items, hasItems: true } },
    });
    expect(page.texts('.section-header, .confirm-label, .confirm-value, #pets-change')).toEqual(['You', 'Pets', 'Cat,Dog', 'Change Pets from Cat,Dog']);
    expect(page.all('main a').map((link) => link.getAttribute('href'))).toEqual(['/a/pets/edit#pets', '/a/ask/edit/0', '/a/ask/delete/0']);
    expect(page.text('.loop-summary-table dl')).toBe('Colour brown');
  });

  test('draws nothing for a missing partial, or for the default of a block inside another', async () => {
    const { page } = await openStep({ body: '<p id="it">a{{> partials-absent}}{{$inner}}default{{/inner}}b</p>' });
    expect(page.text('#it')).toBe('ab');
  });
});

describe('a route', () => {
  const routes = [{ name: 'root', steps: { '/one': {} } }, { name: 'b', baseUrl: '/b', steps: { '/two': {}, '/three': {} } }, { name: 'c', baseUrl: '/c', steps: { '/two': {} } }];
  const files = {
    'apps/root/views/partials/box.html': '[root]',
    'apps/root/views/three.html': 'Only a partial here',
    'apps/b/views/partials/side.html': '[b]',
    'apps/b/views/two.html': view('<p id="it">{{> partials-box}}{{> partials-side}}</p>'),
    'apps/c/views/two.html': view('<p id="it">{{> partials-box}}{{> partials-side}}</p>'),
  };

  test("sees the partials of earlier routes above it, but not their pages or other routes' partials", async () => {
    const { user } = await serveHof(routes, { files });
    expect((await user.open('/b/two')).text('#it')).toBe('[root][b]');
    expect((await user.open('/c/two')).text('#it')).toBe('[root]');
    await user.open('/b/two');
    expect((await user.submit()).html).not.toContain('Only a partial here');
  });

  test("does not see the project's words, which are for the pages outside every route", async () => {
    const { user, page } = await openStep({
      words: { pages: { ask: { header: 'Ask' } }, terms: { header: "The route's" } },
      files: { 'translations/en/default.json': { pages: { ask: { intro: 'Elsewhere' } }, terms: { header: "The project's" } } },
    });
    expect(page.text()).not.toContain('Elsewhere');
    expect((await user.open('/terms-and-conditions')).heading).toBe("The project's");
  });

  test('serves its `pages` with their own locals', async () => {
    const { user } = await serveHof([{ name: 'a', baseUrl: '/a', pages: { '/help/:topic?': 'help' } }], { files: { 'apps/a/views/help.html': '{{title}} {{baseUrl}}' } });
    expect((await user.open('/a/help/sheds')).html).toBe('help /a');
  });
});

test("the service's name links to the route only on a page that has a step's locals", async () => {
  const files = { 'apps/a/views/plain.html': '[{{journeyHeaderURL}}]' };
  const rendering = (Base) => class extends Base {
    getValues(_req, res) {
      res.render('plain');
    }
  };
  const steps = { '/step': { template: 'plain' }, '/early': { behaviours: rendering } };
  const { user } = await serveHof([{ name: 'a', baseUrl: '/a', pages: { '/static': 'plain' }, steps }], { files });
  const shown = [];
  for (const path of ['/a/step', '/a/early', '/a/static']) shown.push((await user.open(path)).html);
  expect(shown).toEqual(['[/a]', '[]', '[]']);
});
