import { createHmac } from 'node:crypto';
import { expect, test } from 'vitest';
import { soon } from '../submissions/helpers.ts';
import { startApi } from '../support/api.ts';
import { behaviour } from '../support/service.ts';
import { ENDING, load, serveYaml } from './helpers.ts';

const form = (fields, steps, more = '') => `${more}\ninOrder: true\nfields:\n${fields}\nsteps:\n${steps}${ENDING}`;

test('a definition loads as the route that code would give', () => {
  const route = load(`
name: bins
meta: { owner: waste }
fields:
  home: { type: radios, options: [House, Flat], meta: { code: H1 } }
steps:
  /home:
    fields: home
    next: /done
    forks: [{ target: /flat, field: home, value: Flat }]
  /flat: { next: /done }
  /done:
`);
  expect(route).toMatchObject({
    name: 'bins',
    meta: { owner: 'waste' },
    fields: { home: { type: 'radios', options: ['House', 'Flat'], meta: { code: 'H1' } } },
    steps: { '/home': { fields: ['home'], next: '/done', forks: [{ target: '/flat', condition: { field: 'home', value: 'Flat' } }] }, '/done': {} },
  });
});

test('a manifest has sections and a file to a question, with captions, and a section that can be passed over', async () => {
  const { user } = await serveYaml({
    'form.yml': `title: Moves\nsections: [sections/who.yml, sections/risk.yml]\nsteps:${ENDING}`,
    'sections/who.yml': 'title: The person\nsteps:\n  /risky: { fields: risky }',
    'sections/risk.yml': 'title: Risks\nwhen: { field: risky, value: yes }\nsteps:\n  /risk: { fields: risk }',
    'questions/risky.yml': 'type: yesNo\nlabel: Is there a risk?',
    'questions/risk.json': '{ "type": "textarea", "label": "What is it?", "summary": "Risk" }',
  });
  const first = await user.open('/');
  expect([first.text('.govuk-caption-l'), first.text('title')]).toEqual(['The person', 'Is there a risk? – Moves – GOV.UK']);
  expect((await user.submit({ risky: 'no' })).path).toBe('/confirm');
  const summary = await user.complete('/risky', { risky: 'yes' }, { risk: 'Escape' });
  expect([summary.texts('main h2'), summary.answers]).toEqual([['The person', 'Risks'], { 'Is there a risk?': 'Yes', Risk: 'Escape' }]);
});

test('sections become the tasks of a task list', async () => {
  const { user } = await serveYaml(`
sections:
  - steps: { /tasks: { behaviours: taskList } }
  - { title: You, summary: false, steps: { /name: { fields: { name: { type: text } } } } }
  - { title: Home, dependsOn: you, summary: false, steps: { /town: { fields: { town: { type: text } } } } }
steps:${ENDING}`);
  expect((await user.open('/')).texts('.govuk-task-list__item')).toEqual(['You Not yet started', 'Home Cannot start yet']);
  await user.click('You');
  await user.submit({ name: 'Sam' });
  await user.click('Home');
  expect((await user.complete({ town: 'Bala' }, {})).path).toBe('/confirm');
});

test.each([['17', '/young'], ['18', '/confirm'], ['65', '/old']])('with operators, an age of %s leads to %s', async (age, path) => {
  const { user } = await serveYaml(form('  age: { type: wholeNumber }', `  /age:
    fields: age
    next:
      - { field: age, op: '<', value: 18, next: /young }
      - { field: age, op: '>=', value: 65, next: /old }
      - /confirm
  /young:
  /old:`));
  expect((await user.complete('/age', { age })).path).toBe(path);
});

test('an option has follow-up questions, a comment and flags', async () => {
  const { user, sent } = await serveYaml(form(`  risk:
    type: radios
    label: Risk
    options:
      - { label: High, followUp: kind, flags: { type: alert, label: Escort needed } }
      - { label: Low, comment: { label: Why?, name: a reason } }
  kind: { type: checkboxes, label: Kind, name: a kind, options: [Escape, Violence] }`, '  /risk: { fields: risk }'));
  expect((await user.open('/risk')).all('.govuk-radios__conditional')).toHaveLength(2);
  expect((await user.submit({ risk: 'Low' })).errors).toEqual(['Enter a reason']);
  const summary = await user.submit({ risk: 'High', kind: 'Escape', 'risk-low-comment': 'Typed, then left' });
  expect(summary.text('.govuk-tag--red')).toBe('Escort needed');
  await user.submit();
  await soon(() => sent[0]?.main).toEqual({ risk: 'High', kind: ['Escape'], 'risk-low-comment': '' });
});

test('a list asks its questions about each of several things', async () => {
  const { user, sent } = await serveYaml(form(`  bags: { type: list, label: Your bags, itemName: bag, fields: [seal, contents], max: 2 }
  seal: { type: text, label: Seal }
  contents: { type: text, label: Contents }`, '  /bags: { fields: bags }'));
  const list = await user.complete('/bags', { seal: '01', contents: 'Shoes' });
  expect(list.text('legend')).toBe('Do you need to add another bag?');
  await user.complete({ 'bags-add-another': 'yes' }, { seal: '02', contents: 'Books' }, {}, {});
  await soon(() => sent[0]?.repeaters.bags).toMatchObject([{ seal: '01', contents: 'Shoes' }, { seal: '02', contents: 'Books' }]);
});

test('a group is one fieldset and one row, and `anyOf` needs one of its answers', async () => {
  const { user } = await serveYaml(form(`  contact: { type: group, label: How can we reach you?, summary: Contact, fields: [email, phone], anyOf: [email, phone] }
  email: { type: email, label: Email }
  phone: { type: ukPhone, label: Phone }`, '  /contact: { fields: contact }'));
  expect((await user.open('/contact')).text('fieldset legend h1')).toBe('How can we reach you?');
  expect((await user.submit()).errors).toEqual(['Answer at least one of these questions']);
  expect((await user.submit({ phone: '07700 900123' })).answers).toEqual({ Contact: 'Phone: 07700 900123' });
});

test('there are limits, units and a required value', async () => {
  const { user } = await serveYaml(form(`  share: { type: number, label: Share, name: your share, suffix: '%', max: 100, decimalPlaces: 1 }
  about: { type: textarea, label: About, name: your summary, maxWords: 2 }
  legal: { type: yesNo, label: Legal, requiredValue: 'yes' }`, '  /all: { title: All, fields: [share, about, legal] }'));
  expect((await user.complete('/all', { share: '101', about: 'one two three', legal: 'no' })).errors).toEqual([
    expect.stringContaining('100%'), expect.stringContaining('2 words'), 'You can only continue if your answer is ‘Yes’',
  ]);
  expect((await user.submit({ share: '12.5', about: 'one', legal: 'yes' })).answers.Share).toBe('12.5%');
});

const FROM_API = (url) => `contextFrom:\n  brief: { url: '${url}/briefs/{id}' }`;

test('context from an API decides the questions, gives the options, and repeats a question', async () => {
  const api = await startApi(({ path }) => (path === '/briefs/7' ? { json: { lot: 'specialists', places: ['Bala', 'Rhyl'], needs: ['Welsh', '<b>{{x}}</b>'] } } : { status: 404, json: {} }));
  const { user, newUser, sent } = await serveYaml(form(`  place: { type: radios, label: Place, optionsFrom: context.brief.places }
  rate: { type: currency, label: Rate, useWhen: { field: context.brief.lot, value: specialists } }
  team: { type: text, label: Team, useWhen: { field: context.brief.lot, value: outcomes } }
  meets: { type: yesNo, label: 'Do you have {{item}}?', forEach: context.brief.needs }`, '  /place: { fields: place }\n  /team: { fields: team }\n  /rate: { fields: rate }\n  /meets: { title: Needs, fields: meets }', FROM_API(api.url)));
  expect((await user.open('/place?id=7')).texts('.govuk-radios__label')).toEqual(['Bala', 'Rhyl']);
  expect((await user.submit({ place: 'Rhyl' })).path).toBe('/rate');
  expect((await user.submit({ rate: '300' })).texts('legend')).toEqual(['Do you have Welsh?', 'Do you have <b>{{x}}</b>?']);
  expect((await user.submit({ 'meets-1': 'yes', 'meets-2': 'no' })).answers).toMatchObject({ 'Do you have Welsh?': 'Yes' });
  await user.submit();
  await soon(() => sent[0]?.main).toEqual({ place: 'Rhyl', rate: '300', meets: [{ item: 'Welsh', answer: 'yes' }, { item: '<b>{{x}}</b>', answer: 'no' }] });
  expect([(await newUser().open('/place?id=8')).status, (await newUser().open('/place?id=..')).status]).toEqual([404, 404]);
});

test('an earlier record is offered, only where the question says so', async () => {
  const records = { last: ({ id }) => ({ name: `Sam ${id}`, town: 'Bala', pets: [{ pet: 'Rex' }] }) };
  const { user } = await serveYaml(form(`  name: { type: text, prefill: true }
  town: { type: text }
  pets: { type: list, fields: pet, prefill: true }
  pet: { type: text }`, '  /you: { fields: [name, town] }\n  /pets: { fields: pets }', 'contextFrom:\n  previous: { load: last, query: id }'), { registry: { records } });
  expect((await user.open('/you?id=7')).values).toEqual({ name: 'Sam 7', town: '' });
  expect((await user.submit({ town: 'Rhyl' })).text()).toContain('Rex');
});

test('Markdown has inset and warning blocks, and an answer in it is only text', async () => {
  const { user } = await serveYaml(form('  name: { type: text, hint: Your **full** name }', `  /name: { fields: name, contentAfter: '[Help](/help)' }
  /read:
    content: |
      Hello {{values.name}} and {{{answers.name}}} <script>1</script>

      :::inset
      Bring **ID**.
      :::

      :::warning
      Do not be late.
      :::
  /stop: { layout: interruption, title: Ring us first, content: Then *continue*. }`));
  const first = await user.open('/name');
  expect([first.text('.govuk-hint strong'), first.link('Help')]).toEqual(['full', '/help']);
  const page = await user.submit({ name: '[x](/y) <b>*b*</b> {{csrf-token}}' });
  expect(page.text('main p')).toBe('Hello [x](/y) <b>*b*</b> {{csrf-token}} and [x](/y) <b>*b*</b> {{csrf-token}} <script>1</script>');
  expect([page.text('.govuk-inset-text strong'), page.text('.govuk-warning-text__text')]).toEqual(['ID', 'Warning Do not be late.']);
  expect((await user.submit()).text('.govuk-panel--interruption')).toBe('Ring us first Then continue. Continue');
  expect((await user.submit()).path).toBe('/confirm');
});

test('words can be given in each language, here or in translation files', async () => {
  const { user } = await serveYaml({
    'form.yaml': form('  name: { type: text, label: { en: Name, cy: Enw }, hint: In full }', '  /name: { fields: name }'),
    'translations/src/cy/fields.yml': 'name:\n  hint: Yn **llawn**',
  });
  const page = await user.open('/name?lang=cy');
  expect([page.heading, page.text('.govuk-hint strong')]).toEqual(['Enw', 'llawn']);
});

test('behaviours, events, validators and outputs come from the registry, and secrets from the environment', async () => {
  const api = await startApi();
  const stamp = { create: ({ text }) => behaviour({ locals: (inherited, req, res) => ({ ...inherited(req, res), intro: text }) }) };
  const registry = { behaviours: { stamp }, events: { fee: () => ({ fee: 12 }) }, validators: { even: (value) => value % 2 === 0 } };
  const { user } = await serveYaml(`
inOrder: true
fields:
  count: { type: wholeNumber, validate: { type: even, message: Enter an even number } }
steps:
  /count: { fields: count, behaviours: { stamp: { text: Stamped } }, events: { onSave: fee } }
  /pay: { content: 'Pay {{context.data.fee}}' }
  /confirm:
    behaviours:
      - summary
      - submit: { outputs: { webhook: { url: '\${API}/forms', secret: '\${SECRET}' } } }
  /done:
`, { registry, env: { API: api.url, SECRET: 'hush' } });
  expect((await user.open('/count')).text()).toContain('Stamped');
  expect((await user.submit({ count: '3' })).errors).toEqual(['Enter an even number']);
  expect((await user.submit({ count: '4' })).text()).toContain('Pay 12');
  await user.complete({}, {});
  await soon(() => api.requests).toHaveLength(1);
  const [{ headers, body }] = api.requests;
  expect(headers['webhook-signature']).toBe(`v1,${createHmac('sha256', 'hush').update(`${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`).digest('base64')}`);
});

test('a form begins at its task list, even one that is written after the sections', async () => {
  const task = (name) => `  - { title: ${name}, steps: { /${name}: { fields: { ${name}: { type: text, label: ${name} } } } } }`;
  const { user } = await serveYaml(`sections:\n${task('one')}\n${task('two')}\nsteps:\n  /tasks: { behaviours: taskList }${ENDING}`);
  expect([(await user.open('/')).path, (await user.open('/two')).path]).toEqual(['/tasks', '/two']);
  expect((await user.complete('/one', { one: 'x' })).answers).toEqual({ one: 'x' });
});

test('a step with `when` can end the journey, and then has no button', async () => {
  const { newUser } = await serveYaml(form('  ok: { type: yesNo }', '  /ok: { fields: ok }\n  /stop: { when: { field: ok, value: no }, title: You cannot apply, next: false }'));
  const refused = newUser();
  const page = await refused.complete('/ok', { ok: 'no' });
  expect([page.heading, page.all('main button').length, (await refused.open('/confirm')).path]).toEqual(['You cannot apply', 0, '/stop']);
  expect((await newUser().complete('/ok', { ok: 'yes' })).path).toBe('/confirm');
});

test("a section's title is translated once, for all of its pages", async () => {
  const files = { 'form.yaml': 'sections: [{ title: About you, steps: { /a: { title: A }, /b: { title: B } } }]', 'translations/src/cy/pages.yaml': 'confirm: { sections: { about-you: { header: Amdanoch chi } } }' };
  const { user } = await serveYaml(files);
  const captionOf = async (language) => (await user.open(`/a?lang=${language}`)).text('[class*=govuk-caption]');
  expect([await captionOf('en'), await captionOf('cy')]).toEqual(['About you', 'Amdanoch chi']);
});
