import { describe, expect, it } from 'vitest';
import bootstrap, { answersOf, behaviours } from 'waymark-forms';
import { behaviour, project, serveRoute, yesNo } from '../support/service.ts';
import { another, fields, noMore, person, servePeople, subSteps, valuesOf, withoutIds } from './loop-helpers.ts';

describe('adding items', () => {
  it('takes each item through its own sub-steps, lists them, and sends them', async () => {
    const { user, sent, service } = await servePeople();
    expect(service.warnings).toEqual([]);
    expect([user.page.path, user.page.back]).toEqual(['/people/name', '/applicant']);
    const list = await user.complete(...person('Bo', '123'), another, ...person('Cy'));
    expect([list.path, list.heading, list.back]).toEqual(['/people/add-another', 'You have added 2 items', '/applicant']);
    expect(list.texts('.govuk-summary-card__title')).toEqual(['Item 1', 'Item 2']);

    const summary = await user.submit(noMore);
    expect(summary.answers).toMatchObject({ Applicant: 'Ada', People: '2 added' });
    expect([valuesOf(summary, 'Name'), valuesOf(summary, 'Passport number'), summary.texts('main h3')]).toEqual([['Bo', 'Cy'], ['123'], ['Item 1', 'Item 2']]);
    await user.submit();
    expect(withoutIds(sent[0]['people-items'])).toEqual([{ name: 'Bo', 'has-passport': 'yes', passport: '123' }, { name: 'Cy', 'has-passport': 'no' }]);
    expect(sent[0]).not.toHaveProperty('name');
  });

  it('keeps a half-entered item out of the list, and offers it again', async () => {
    const { user } = await servePeople();
    await user.complete(...person('Bo'), another, { name: 'Half' }, { 'has-passport': 'yes' });
    expect(valuesOf(await user.open('/people'), 'Name')).toEqual(['Bo']);
    expect((await user.submit(another)).values).toEqual({ name: 'Half' });
    expect(valuesOf(await user.complete('/people', noMore), 'Name')).toEqual(['Bo']);
  });

  it('goes back through the item, and drops the answers of a branch that was left', async () => {
    const { user, sent } = await servePeople({ subSteps: { ...subSteps, passport: { fields: ['passport'], next: 'last' }, 'has-passport': { ...subSteps['has-passport'], next: 'last' }, last: { fields: ['applicant'] } } });
    await user.complete(...person('Bo', '123'));
    expect(user.page.values).toEqual({ applicant: '' });
    expect((await user.click('Back')).values).toEqual({ passport: '123' });
    await user.click('Back');
    await user.complete({ 'has-passport': 'no' }, { applicant: 'Own' }, noMore, {});
    expect(sent[0].applicant).toBe('Ada');
    expect(withoutIds(sent[0]['people-items'])).toEqual([{ name: 'Bo', 'has-passport': 'no', applicant: 'Own' }]);
  });

  it('shows a refused answer on its own page only, and opens no sub-step out of turn', async () => {
    const { user } = await servePeople();
    expect((await user.submit({ name: '' })).errors).toHaveLength(1);
    expect((await user.open('/people/passport')).path).toBe('/people/name');
    await user.complete({ name: 'Bo' });
    expect((await user.post('/people/passport', { passport: '1' })).path).toBe('/people/has-passport');
    expect((await user.complete({ 'has-passport': 'no' })).errors).toEqual([]);
    expect((await user.submit()).errors).toEqual(['Select yes if you need to add another']);
    expect((await user.open('/people/nowhere')).status).toBe(404);
  });

  it('opens only when the route has reached it, and holds the summary back until it is finished', async () => {
    const { user, newUser, sent } = await servePeople();
    expect((await newUser().open('/people/name')).path).toBe('/applicant');
    await user.complete(...person('Bo'));
    expect((await user.post('/confirm')).path).toBe('/people/add-another');
    expect(sent).toEqual([]);
  });

  it('adds one item for a double click, and two for two identical items', async () => {
    const { user } = await servePeople({ subSteps: { name: subSteps.name } });
    const tab = user.tab();
    const body = new URLSearchParams({ 'x-csrf-token': user.page.token, name: 'Bo' });
    for (let click = 0; click < 2; click++) await tab.open('/people/name', { method: 'POST', body });
    expect(valuesOf(tab.page, 'Name')).toEqual(['Bo']);
    expect(valuesOf(await tab.complete(another, { name: 'Bo' }), 'Name')).toEqual(['Bo', 'Bo']);
  });

  it('keeps two loops apart, though they share field names', async () => {
    const { user, sent } = await servePeople({}, {
      steps: {
        '/people': { behaviours: 'loop', loop: { subSteps }, next: '/referees' },
        '/referees': { behaviours: behaviours.loop({ subSteps, storeKey: 'referees' }), next: '/confirm' },
      },
    });
    await user.complete(...person('Bo'), noMore);
    expect(user.page.values).toEqual({ name: '' });
    const summary = await user.complete(...person('Cy'), { 'referees-add-another': 'yes' }, ...person('Di'), { 'referees-add-another': 'no' });
    expect(summary.answers).toMatchObject({ People: '1 added', Referees: '2 added' });
    await user.submit();
    expect([sent[0]['people-items'], sent[0].referees].map((items) => items.map(({ name }) => name))).toEqual([['Bo'], ['Cy', 'Di']]);
  });

  it("keeps users' text as text in every place that names an item", async () => {
    const typed = '<b>{{applicant}}</b> $t(loop.full) $ref:applicant';
    const { user } = await servePeople({ itemTable: { headerField: 'name' } });
    const list = await user.complete(...person(typed));
    expect(list.text('.govuk-summary-card__title')).toBe(typed);
    const question = await user.click(`Remove ${typed}`);
    const refused = await user.submit();
    expect([question.heading, refused.errors]).toEqual([`Are you sure you want to remove ${typed}?`, [`Select yes if you want to remove ${typed}`]]);
    const summary = await user.complete('/people', noMore);
    for (const page of [list, question, refused, summary]) expect(page.find('b')).toBeNull();
  });
});

describe('limits', () => {
  it('says how many remain, and adds none past the maximum by any address', async () => {
    const { user } = await servePeople({ max: 2 });
    expect((await user.complete(...person('Bo'))).text()).toContain('You can add 1 more.');
    const stale = user.tab();
    const full = await user.complete(another, ...person('Cy'));
    expect([full.text().includes('You cannot add any more'), full.find('[type=radio]')]).toEqual([true, null]);
    expect((await user.open('/people/name')).path).toBe('/people/add-another');
    await user.post('/people/name', { name: 'Di' });
    await user.post('/people/has-passport', { 'has-passport': 'no' });
    expect(valuesOf(await stale.submit(another), 'Name')).toEqual(['Bo', 'Cy']);
  });

  it('asks for the minimum, and again once a removal goes under it', async () => {
    const { user, sent } = await servePeople({ min: 2 });
    expect((await user.complete(...person('Bo'))).text()).toContain('You need to add at least 1 more.');
    expect((await user.submit(noMore)).errors).toEqual(['You must add at least 2']);
    expect((await user.complete(another, ...person('Cy'))).errors).toEqual([]);
    await user.complete(noMore, '/people');
    await user.click('Remove Item 2');
    await user.submit({ 'confirm-removal': 'yes' });
    expect((await user.post('/confirm')).path).toBe('/people/add-another');
    expect(sent).toEqual([]);
  });

  it('may be left empty when the minimum is 0', async () => {
    const { user, sent } = await servePeople({ min: 0 });
    expect([user.page.heading, user.page.text('legend')]).toEqual(['You have not added anything', 'Do you need to add one?']);
    expect((await user.submit(noMore)).answers.People).toBe('None added');
    await user.submit();
    expect(sent[0]['people-items']).toEqual([]);
  });
});

describe('changing and removing', () => {
  it('returns to the list after one change, by way of any page that it calls for', async () => {
    const { user } = await servePeople();
    await user.complete(...person('Bo'), another, ...person('Cy'));
    expect((await user.click('Change Name (Item 2)')).values).toEqual({ name: 'Cy' });
    expect(valuesOf(await user.submit({ name: 'Cyd' }), 'Name')).toEqual(['Bo', 'Cyd']);
    await user.click('Change Passport? (Item 1)');
    expect((await user.submit({ 'has-passport': 'yes' })).heading).toBe('Passport number');
    expect(valuesOf(await user.submit({ passport: '9' }), 'Passport number')).toEqual(['9']);
  });

  it('leaves an item as it was when a change is abandoned half way', async () => {
    const { user, sent } = await servePeople();
    await user.complete(...person('Bo'), noMore);
    await user.click('Change Passport? (Item)');
    await user.complete({ 'has-passport': 'yes' }, '/confirm', {});
    expect(withoutIds(sent[0]['people-items'])).toEqual([{ name: 'Bo', 'has-passport': 'no' }]);
  });

  it('returns to the summary after a change that began there, and keeps the id', async () => {
    const { user } = await servePeople();
    const before = await user.complete(...person('Bo', '1'), noMore);
    expect((await user.click('Change Passport? (Item)')).back).toBe('/confirm');
    const after = await user.submit({ 'has-passport': 'no' });
    expect([after.path, valuesOf(after, 'Passport number')]).toEqual(['/confirm', []]);
    expect(after.link('Change Name (Item)')).toBe(before.link('Change Name (Item)'));
    await user.click('Change People');
    expect((await user.complete(another, ...person('Cy'), noMore)).answers.People).toBe('2 added');
  });

  it('removes only by a confirmed post, whose first choice is Yes, and only once', async () => {
    const { user } = await servePeople();
    await user.complete(...person('Bo'), another, ...person('Cy'), another, ...person('Di'));
    const question = await user.click('Remove Item 1');
    expect([question.heading, question.texts('.govuk-radios__label')]).toEqual(['Are you sure you want to remove Item 1?', ['Yes', 'No']]);
    expect(valuesOf(await user.submit({ 'confirm-removal': 'no' }), 'Name')).toEqual(['Bo', 'Cy', 'Di']);
    for (let time = 0; time < 2; time++) expect(valuesOf(await user.post(question.url, { 'confirm-removal': 'yes' }), 'Name')).toEqual(['Cy', 'Di']);
  });

  it('changes the intended item after another tab has removed one before it', async () => {
    const { user } = await servePeople();
    await user.complete(...person('Bo'), another, ...person('Cy'), another, ...person('Di'));
    const [other, third] = [user.tab(), user.tab()];
    await third.click('Change Name (Item 1)');
    await user.click('Remove Item 1');
    await user.submit({ 'confirm-removal': 'yes' });
    await other.click('Change Name (Item 2)');
    expect(valuesOf(await other.submit({ name: 'Cyd' }), 'Name')).toEqual(['Cyd', 'Di']);
    expect(valuesOf(await third.submit({ name: 'Gone' }), 'Name')).toEqual(['Cyd', 'Di']);
  });
});

describe('within the journey', () => {
  const abroad = (loop) => servePeople(loop, {
    fields: { ...fields, abroad: yesNo },
    steps: {
      '/applicant': { fields: ['applicant'], next: '/abroad' },
      '/abroad': { fields: ['abroad'], next: '/people', forks: loop ? [] : [{ target: '/confirm', condition: { field: 'abroad', value: 'no' } }] },
    },
  });

  it('sets the items aside with their branch, and offers them again', async () => {
    const { user, sent } = await abroad();
    await user.complete({ abroad: 'yes' }, ...person('Bo'), noMore, '/abroad/edit');
    expect((await user.submit({ abroad: 'no' })).text()).not.toContain('Bo');
    expect(valuesOf(await user.complete('/abroad/edit', { abroad: 'yes' }), 'Name')).toEqual(['Bo']);
    await user.complete(noMore, '/abroad/edit', { abroad: 'no' }, {});
    expect(sent).toEqual([expect.not.objectContaining({ 'people-items': expect.anything() })]);
  });

  it.each([
    ['a condition', { field: 'abroad', value: 'yes' }],
    ['a function', (req) => req.sessionModel.get('abroad') === 'yes'],
  ])("asks again when an answer outside the loop changes an item's path, through %s", async (_kind, condition) => {
    const { user, sent } = await abroad({ subSteps: { name: { fields: ['name'], next: 'add-another', forks: [{ target: 'passport', condition }] }, passport: subSteps.passport } });
    await user.complete({ abroad: 'no' }, { name: 'Bo' }, noMore, '/abroad/edit', { abroad: 'yes' });
    expect((await user.post('/confirm')).path).toBe('/people/add-another');
    expect((await user.submit(noMore)).heading).toBe('Passport number');
    expect(valuesOf(await user.complete({ passport: '7' }, noMore), 'Passport number')).toEqual(['7']);
    await user.complete('/abroad/edit', { abroad: 'no' }, noMore, {});
    expect(withoutIds(sent[0]['people-items'])).toEqual([{ name: 'Bo' }]);
  });

  it('remembers the decision of a fork that looks at the request', async () => {
    const condition = (req) => req.query.short !== undefined;
    const { user } = await servePeople({ subSteps: { name: { fields: ['name'], forks: [{ target: 'add-another', condition }] }, passport: subSteps.passport } });
    await user.complete('/people/name?short', { name: 'Bo' });
    expect((await user.submit(noMore)).path).toBe('/confirm');
  });

  it("runs the route's, the step's and the sub-step's behaviours on an item's page", async () => {
    const seen = [];
    const noting = (name) => behaviour({ saveValues: (inherited, req, res, next) => (seen.push([name, req.sessionModel.get('applicant')]), inherited(req, res, next)) });
    const counting = behaviour({ async saveValues(inherited, req, res, next) {
      req.sessionModel.increment('entered');
      req.form.values.initial = await Promise.resolve(req.form.values.name[0]);
      inherited(req, res, next);
    } });
    let answers;
    const reading = behaviour({ locals: (inherited, req, res) => ((answers = [answersOf(req), req.sessionModel.get('entered')]), inherited(req, res)) });
    const { user } = await servePeople({}, {
      behaviours: [noting('route'), reading],
      steps: { '/people': { behaviours: ['loop', noting('step')], loop: { subSteps: { name: { fields: ['name'], behaviours: counting } } }, next: '/confirm' } },
    });
    await user.submit({ name: 'Bo' });
    expect(seen.slice(1)).toEqual([['step', 'Ada'], ['route', 'Ada']]);
    await user.submit(noMore);
    expect(answers).toEqual([{ main: { applicant: 'Ada' }, repeaters: { 'people-items': [{ id: expect.any(String), name: 'Bo', initial: 'B' }] } }, 1]);
  });

  it('works under a base URL, as the first step, with a field called id', async () => {
    const { user } = await serveRoute({ baseUrl: '/apply', steps: { '/cards': { behaviours: behaviours.loop({ subSteps: { card: { fields: ['id'] } } }) } } });
    await user.complete('/apply', { id: 'same' }, { 'cards-add-another': 'yes' }, { id: 'same' });
    await user.click('Change Id (Item 2)');
    expect(valuesOf(await user.submit({ id: 'other' }), 'Id')).toEqual(['same', 'other']);
  });
});

it('reports a wrong loop at start-up, with the sub-step', () => {
  const loop = { min: 3, max: 2, itemTable: { headerField: 'nam' }, subSteps: { name: { fields: { name: { validate: 'requird' } }, next: 'agee' }, age: {}, remove: {}, last: { fields: { last: { label: 'Last' } } } } };
  const start = () => bootstrap({ root: project(), start: false, routes: [{ steps: { '/people': { behaviours: 'loop', loop }, '/empty': { behaviours: 'loop' } } }] });
  for (const message of [/`loop.min` is 3/, /'nam'.*Did you mean 'name'/, /sub-step 'name', field 'name'.*'requird'/, /'agee'.*Did you mean '\/age'/, /cannot be called 'remove'/, /'\/empty': a loop needs/]) {
    expect(start).toThrow(message);
  }
});
