import { describe, expect, test } from 'vitest';
import { behaviours, components, restoreState } from 'waymark-forms';
import { QUICK } from '../submissions/helpers.ts';
import { behaviour, project, yesNo } from '../support/service.ts';
import { pdf, servePlans } from '../uploads/helpers.ts';
import { ifYes, serveHof, showing, text } from './journey-helpers.ts';

const asking = (field, next, more) => ({ fields: [field], next, ...more });
const fields = { name: text, town: text, vet: text, pet: yesNo };

describe('in a HOF service, an upload', () => {
  const serveUploads = (field) => servePlans(field, { root: project({ 'hof.settings.json': {} }) });

  test('names each refused file, and links to its field', async () => {
    const { user } = await serveUploads({ accept: 'pdf' });
    const page = await user.upload({ plans: [new File([], 'empty.pdf'), pdf(), new File(['Words'], 'notes.txt')] });
    expect(page.errors).toEqual(['empty.pdf: The selected file is empty', 'notes.txt: The selected file must be a PDF']);
    expect(page.all('.govuk-error-summary__list a').map((link) => link.getAttribute('href'))).toEqual(['#plans', '#plans']);
  });
});

test("a HOF service's submission has the answers of pages that redirect without completing", async () => {
  const sent = [];
  const jumping = (target) => behaviour({ successHandler: (_inherited, _req, res) => res.redirect(target) });
  const steps = {
    '/name': { fields: ['name'], behaviours: jumping('/town') },
    '/town': { fields: ['town'], behaviours: jumping('/confirm') },
    '/confirm': { behaviours: behaviours.submit({ outputs: [({ data }) => sent.push(data.main)] }), next: '/done' },
    '/done': {},
  };
  const { user } = await serveHof([{ fields, steps }], { dataFolder: project(), delivery: QUICK });
  await user.complete('/name', { name: 'Ada' }, { town: 'Ash' }, {});
  await expect.poll(() => sent, { timeout: 20_000 }).toEqual([{ name: 'Ada', town: 'Ash' }]);
});

test("a HOF service's answers are kept when a record cannot be opened", async () => {
  const steps = {
    '/name': asking('name', '/confirm'),
    '/confirm': {},
    // JSON cannot hold this answer.
    '/record': { behaviours: behaviours.editRecord({ load: () => ({ name: 1n }) }) },
  };
  const { user } = await serveHof([{ fields, steps }]);
  await user.complete('/name', { name: 'Ada' });
  const [choice] = (await user.open('/record/1')).all('main [type=radio]');
  expect((await user.submit({ [choice.getAttribute('name')]: 'no' })).status).toBe(500);
  expect((await user.open('/name')).values.name).toBe('Ada');
});

test("a HOF service's draft, saved after the summary, has the answers that are withheld there", async () => {
  let saved;
  const restoring = behaviour({
    async get(inherited, req, res, next) {
      await restoreState(req, saved);
      inherited(req, res, next);
    },
  });
  const steps = {
    '/pet': asking('pet', '/name'),
    '/name': asking('name', '/confirm', { forks: [ifYes('pet', '/vet')] }),
    '/vet': asking('vet', '/confirm'),
    '/confirm': { behaviours: 'summary', next: '/town' },
    '/town': asking('town', '/done'),
    '/done': {},
    '/back': { behaviours: [showing((req) => req.sessionModel.get('vet')), restoring] },
  };
  const saving = behaviours.saveAndReturn({
    saveAndExit(_req, res, { state }) {
      saved = state;
      res.end();
    },
  });
  const { user, newUser } = await serveHof([{ name: 'form', fields, steps, behaviours: saving }]);
  await user.complete('/pet', { pet: 'yes' }, { name: 'Ada' }, { vet: 'Jo' }, '/pet/edit', { pet: 'no' }, {});
  await user.submit({ town: 'Ash', 'waymark-save': 'yes' });
  expect((await newUser().open('/back')).html).toBe('"Jo"');
});

describe("HOF's summary shows", () => {
  const confirm = { '/confirm': { behaviours: components.summary } };
  const shown = (page) => page.texts('.confirm-value');

  test("a loop's items, whose list page has a title", async () => {
    const loop = behaviours.loop({ storeKey: 'vets', subSteps: { vet: { fields: ['vet'] } } });
    const steps = { '/name': asking('name', '/vets'), '/vets': { behaviours: loop, next: '/confirm' }, ...confirm };
    const { user } = await serveHof([{ fields, steps }]);
    expect((await user.complete('/name', { name: 'Ada' }, { vet: 'Jo' })).texts('title')[0]).toMatch(/^You have added 1 item/);
    expect(shown(await user.submit({ 'vets-add-another': 'no' }))).toEqual(['Ada', '1 added', 'Jo']);
  });

  test('a question that was skipped', async () => {
    const steps = { '/name': asking('name', '/confirm', { behaviours: 'skippable' }), ...confirm };
    const { user } = await serveHof([{ fields, steps }]);
    expect(shown(await user.complete('/name', { 'skip-question': 'true' }))).toEqual(['Not provided']);
  });
});

test.each([
  [{ type: 'checkboxes', name: 'pets', options: ['cat', 'dog'] }, 'cat', 'cat'],
  [{ type: 'checkboxes', name: 'pets', options: ['cat', 'dog'] }, 'cat', ['cat', 'dog']],
  [{ mixin: 'checkbox-group', multiple: true, options: ['cat', 'dog'] }, 'cat', 'cat'],
  [{ type: 'wholeNumber', name: 'pets' }, 2, '2'],
])("a HOF service's fork on %j matches %j when given %j", async (pets, value, given) => {
  const forks = [{ target: '/vet', condition: { field: 'pets', value } }];
  const steps = { '/pets': asking('pets', '/name'), '/name': asking('name', '/done', { forks }), '/vet': {}, '/done': {} };
  const { user } = await serveHof([{ fields: { ...fields, pets }, steps }]);
  expect((await user.complete('/pets', { pets: given }, { name: 'Ada' })).path).toBe('/vet');
});

test('a HOF service draws loaded options as radios', async () => {
  const { user } = await serveHof([{ fields: { port: { optionsFrom: () => ['Ash'] } }, steps: { '/port': asking('port') } }]);
  expect((await user.open('/port')).texts('.govuk-radios__label')).toEqual(['Ash']);
});

test("a HOF service's address look-up stores a typed postcode in its usual form", async () => {
  const lookup = behaviours.addressLookup({ finder: { find: async () => [] } });
  const steps = {
    '/home': asking('home', '/show', { behaviours: lookup }),
    '/show': { behaviours: showing((req) => req.sessionModel.get('home').postcode) },
  };
  const { user } = await serveHof([{ fields: { home: {} }, steps }]);
  const typed = { 'home-line1': '1 Way', 'home-town': 'York', 'home-postcode': 'yo17hh' };
  expect((await user.complete('/home', { 'home-search': 'yo17hh' }, typed)).html).toBe('"YO1 7HH"');
});
