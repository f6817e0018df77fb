import { describe, expect, test } from 'vitest';
import { behaviours, restoreState } from 'waymark-forms';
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
  const fragile = behaviour({
    validate: (inherited, req, res, next) => (req.form.values.name === 'Bad' ? next(new Error('Down')) : inherited(req, res, next)),
  });
  const steps = {
    '/name': asking('name', '/confirm', { behaviours: fragile }),
    '/confirm': {},
    '/record': { behaviours: behaviours.editRecord({ load: () => ({ name: 'Bad' }) }) },
  };
  const { user } = await serveHof([{ fields, steps }]);
  await user.complete('/name', { name: 'Ada' });
  const [choice] = (await user.open('/record/1')).all('main [type=radio]');
  expect((await user.submit({ [choice.getAttribute('name')]: 'no' })).status).toBe(500);
  expect((await user.open('/name')).values.name).toBe('Ada');
});

test("a HOF service's draft, saved on the summary, has the answers that are withheld there", async () => {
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
    '/confirm': { behaviours: 'summary', next: '/done' },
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
  await user.complete('/pet', { pet: 'yes' }, { name: 'Ada' }, { vet: 'Jo' }, '/pet/edit', { pet: 'no' }, { 'waymark-save': 'yes' });
  expect((await newUser().open('/back')).html).toBe('"Jo"');
});
