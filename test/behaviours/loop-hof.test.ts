import { describe, expect, it } from 'vitest';
import { components, Loop, SummaryWithLoopItems, views } from 'waymark-forms';
import { serveRoute, yesNo } from '../support/service.ts';
import { valuesOf } from './loop-helpers.ts';

const translations = {
  'translations/src/en/pages.json': {
    pets: { header: 'Your pets', 'summary-item': 'Pet', 'delete-text': 'Delete' },
    'pets-pet': { 'item-1-header': 'Your first pet', header: 'Another pet', 'item-1-intro': 'You can add more later.', intro: 'One at a time.' },
    'pets-more': { header: 'Pets so far' },
    confirm: { fields: { kind: { label: 'Sort of animal', changeLinkDescription: 'the sort' } } },
  },
  'translations/src/en/fields.json': {
    petName: { label: 'What is it called?', summary: 'Name', changeLinkDescription: 'its name' },
    born: { legend: 'When was {{values.petName}} born?' },
    kind: { label: 'Kind' },
    addPet: { legend: 'Any more?' },
  },
};
const fields = {
  petName: { validate: 'required' },
  born: components.date('born', { parse: (date) => date.slice(0, 4) }),
  kind: {},
  chip: { omitFromSummary: true },
  addPet: { ...yesNo, omitFromSummary: true },
};
const pet = (petName) => [{ petName, kind: 'cat', chip: 'c1' }, { 'born-day': '1', 'born-month': '2', 'born-year': '2020' }];

async function servePets(loop = {}, confirm = {}, files = {}) {
  const subSteps = { pet: { fields: ['petName', 'kind', 'chip'], next: 'birth' }, birth: { fields: ['born'], next: 'more' }, more: { fields: ['addPet'], template: 'more-pets' } };
  const { user, service } = await serveRoute({
    files: {
      ...translations,
      'views/more-pets.html': '{{<partials-page}}{{$page-content}}{{> partials-items-table}}{{#renderField}}addPet{{/renderField}}{{#input-submit}}continue{{/input-submit}}{{/page-content}}{{/partials-page}}',
      ...files,
    },
    options: { views: ['views', views] },
    params: '/:action?/:id?/:edit?',
    fields,
    steps: {
      '/pets': { behaviours: Loop, loop: { storeKey: 'pets', subSteps, loopCondition: { field: 'addPet', value: 'yes' }, ...loop }, next: '/confirm' },
      '/confirm': { behaviours: SummaryWithLoopItems, ...confirm },
    },
  });
  expect(service.warnings).toEqual([]);
  await user.open('/pets');
  return user;
}
const twoPets = (user) => user.complete(...pet('Tom'), { addPet: 'yes' }, ...pet('Kit'));

describe('a loop written for hof-behaviour-loop', () => {
  it("takes each item's header and intro from the translations", async () => {
    const user = await servePets();
    expect([user.page.heading, user.page.text('form p')]).toEqual(['Your first pet', 'You can add more later.']);
    const list = await user.complete(...pet('Tom'));
    expect([list.path, list.heading, list.text('.govuk-summary-card__title'), list.text('legend')]).toEqual(['/pets/more', 'Pets so far', 'Pet', 'Any more?']);
    const second = await user.submit({ addPet: 'yes' });
    expect([second.heading, second.text('form p')]).toEqual(['Another pet', 'One at a time.']);
  });

  it('lists items by their labels, with parse and omitFromSummary', async () => {
    const list = await twoPets(await servePets());
    expect(list.texts('dt')).toEqual(['Name', 'Kind', 'When was Tom born?', 'Name', 'Kind', 'When was Kit born?']);
    expect(valuesOf(list, 'When was Kit born?')).toEqual(['2020']);
    expect(list.link('Delete Pet 2')).toMatch(/^\/pets\/remove\/\w+$/);
  });

  it('heads items with headerField, and changes a whole item when editFieldsIndividually is false', async () => {
    const user = await servePets({ itemTable: { headerField: 'petName', editFieldsIndividually: false } });
    expect((await twoPets(user)).texts('#items a')).toEqual(['Change Tom', 'Delete Tom', 'Change Kit', 'Delete Kit']);
    expect((await user.click('Change Tom')).heading).toBe('Your first pet');
    expect((await user.submit({ petName: 'Tim' })).values['born-year']).toBe('2020');
    expect((await user.submit()).texts('.govuk-summary-card__title')).toEqual(['Tim', 'Kit']);
  });

  it('gives one line to an item whose only field is its header', async () => {
    const user = await servePets({ itemTable: { headerField: 'petName' }, subSteps: { pet: { fields: ['petName'] }, more: { fields: ['addPet'] } } });
    expect((await user.submit({ petName: 'Tom' })).texts('#items .govuk-summary-list__row')).toEqual(['Tom Change Tom Delete Tom']);
  });

  it('shows the items on the summary, spaced unless applySpacer is false', async () => {
    const [spaced, close] = [await servePets(), await servePets({ summary: { applySpacer: false } })];
    for (const user of [spaced, close]) await twoPets(user).then(() => user.submit({ addPet: 'no' }));
    expect([spaced.page.texts('main h2'), spaced.page.all('main dl').length, close.page.all('main dl').length]).toEqual([['Your pets'], 3, 1]);
    expect(spaced.page.texts('dt').slice(1, 4)).toEqual(['Name', 'Sort of animal', 'When was Tom born?']);
    expect(spaced.page.texts('main dd a').slice(1, 3)).toEqual(['Change its name (Pet 1)', 'Change the sort (Pet 1)']);
  });

  it("shows only the fields that the loop's section lists, under the section's header", async () => {
    const pages = { ...translations['translations/src/en/pages.json'], confirm: { sections: { pets: { header: 'Animals' } } } };
    const user = await servePets({}, { sections: { pets: ['petName'] } }, { 'translations/src/en/pages.json': pages });
    await twoPets(user);
    const summary = await user.submit({ addPet: 'no' });
    expect([summary.texts('main h2'), summary.texts('dt')]).toEqual([['Animals'], ['Animals', 'Name', 'Name']]);
  });

  it("lists the items on any of the loop's pages that includes the partial", async () => {
    const view = '{{<partials-page}}{{$page-content}}{{> partials-items-table}}{{#fields}}{{#renderField}}{{/renderField}}{{/fields}}{{/page-content}}{{/partials-page}}';
    const user = await servePets({}, {}, { 'views/pets-pet.html': view });
    expect(valuesOf(await user.complete(...pet('Tom'), { addPet: 'yes' }), 'Name')).toEqual(['Tom']);
  });
});
