import { expect, test } from 'vitest';
import { compare } from '../../../bootstrap/cli/compare/index.ts';
import { describeReport } from '../../../bootstrap/cli/compare/report.ts';
import { behaviour, serve } from '../../support/service.ts';
import { fork, radios, text } from '../helpers.ts';

const page = (body) => `{{<partials-page}}{{$page-content}}${body}{{/page-content}}{{/partials-page}}`;
const CONTINUE = '{{#input-submit}}continue{{/input-submit}}';
const withLocals = (locals) =>
  behaviour({ locals: (inherited, req, res) => ({ ...inherited(req, res), ...locals(req) }) });

/** A form with a fork, a page that only a link leads to, and a summary. `plant` may put a fault in it. */
function service(plant = () => undefined) {
  const files = {
    'views/town.html': page(
      `{{#fields}}{{#renderField}}{{/renderField}}{{/fields}}<a href="/help">Help</a>${CONTINUE}`,
    ),
    'views/help.html': page('<p>Ask your council.</p>'),
    'views/done.html': page('<p>Your reference is {{reference}}</p>'),
  };
  const route = {
    fields: { home: radios('House', 'Flat'), floor: text({ type: 'wholeNumber' }), town: text() },
    steps: {
      '/home': { fields: ['home'], next: '/town', forks: [fork('/floor', 'home', 'Flat')] },
      '/floor': { fields: ['floor'], next: '/town' },
      '/town': { fields: ['town'], next: '/confirm' },
      '/help': { checkJourney: false },
      '/confirm': { behaviours: ['summary'], next: '/done' },
      '/done': { behaviours: withLocals(() => ({ reference: crypto.randomUUID() })) },
    },
  };
  plant({ ...route, files });
  return serve({ files, routes: [route] });
}

async function compared(plantInOurs, plantInTheirs, settings) {
  const [hof, waymark] = await Promise.all([service(plantInTheirs), service(plantInOurs)]);
  const addresses = { hof: new URL('/home', hof.origin), waymark: new URL('/home', waymark.origin) };
  const usual = {
    project: 'There is no project',
    starts: [],
    answers: [],
    record: false,
    replies: [],
    accepted: [],
    seconds: 600,
  };
  return compare({ addresses, ...usual, onProgress: () => undefined, ...settings });
}

const inBoth = (plant, settings) => compared(plant, plant, settings);
const containing = (words) => [expect.stringContaining(words)];

test('two copies of a service do not differ, on any branch, link or change', async () => {
  const report = await compared();
  expect(report).toMatchObject({ ok: true, differences: [], stops: [] });
  expect(report.reached).toEqual(expect.arrayContaining(['/floor', '/help', '/home/edit', '/town/edit', '/done']));
  expect(report.warnings).toEqual([
    expect.stringMatching(/not known which steps/),
    expect.stringMatching(/calls were not compared/),
  ]);
});

test.each([
  [
    'a fork that is not taken',
    ({ steps }) => (steps['/home'].forks[0].condition.value = 'Boat'),
    { aspect: 'path', hof: ['/floor'], waymark: ['/town'] },
  ],
  [
    'a page that fails',
    ({ steps }) => (steps['/floor'].behaviours = withLocals((req) => req.no.such)),
    { aspect: 'status', waymark: ['500'] },
  ],
  [
    'a missing option',
    ({ fields }) => fields.home.options.push('Boat'),
    { aspect: 'control', hof: [], waymark: ['radio home=Boat'] },
  ],
  ['another error', ({ fields }) => (fields.town.name = 'a town'), { aspect: 'error', waymark: containing('a town') }],
  [
    'other text behind a link',
    ({ files }) => (files['views/help.html'] = page('<p>Ask us.</p>')),
    { aspect: 'text', pages: ['/help'], waymark: ['Ask us.'] },
  ],
  [
    'a link that leads elsewhere',
    ({ files }) => (files['views/town.html'] = files['views/town.html'].replace('/help', 'https://example.com/')),
    { aspect: 'link', hof: ['"Help" to /help'] },
  ],
  [
    'an answer that is missing when it is changed',
    ({ steps }) =>
      (steps['/town'].behaviours = behaviour({ getValues: (_inherited, _req, _res, next) => next(null, {}) })),
    { aspect: 'control', hof: containing('text town="Example'), waymark: ['text town=""'] },
  ],
  [
    'a reference that is missing',
    ({ steps }) => delete steps['/done'].behaviours,
    { aspect: 'text', waymark: ['Your reference is'] },
  ],
])('it finds %s', async (_, plant, difference) => {
  const report = await compared(plant);
  expect(report.ok).toBe(false);
  expect(report.differences).toContainEqual(expect.objectContaining({ ...difference, deliberate: undefined }));
});

test('an id that is the same for every user is not masked', async () => {
  const fixed =
    (reference) =>
    ({ steps }) =>
      (steps['/done'].behaviours = withLocals(() => ({ reference })));
  const { differences } = await compared(fixed('AB123456'), fixed('AB654321'));
  expect(differences).toMatchObject([{ hof: containing('AB654321'), waymark: containing('AB123456') }]);
});

test('nor is one on a page that a single journey would have seen', async () => {
  const quoting =
    (reference) =>
    ({ files }) =>
      (files['views/help.html'] = page(`<p>Quote ${reference}</p>`));
  const { differences } = await compared(quoting('AB123456'), quoting('AB654321'));
  expect(differences).toMatchObject([{ hof: ['Quote AB654321'], waymark: ['Quote AB123456'] }]);
});

test('it ends by saying that both sides failed, and that no form was finished', async () => {
  const report = await inBoth(({ steps }) => (steps['/done'].behaviours = withLocals((req) => req.no.such)));
  expect(report).toMatchObject({ ok: true, isComplete: false, failures: ['/done (500)'] });
  expect(describeReport(report)).toMatch(
    /0 differences.*\nThis run is not complete[^]*No journey reached a confirmation.*\n {2}Both sides failed at \/done/,
  );
});

test('it ends by saying that the time ran out', async () => {
  const report = await compared(undefined, undefined, { seconds: 0.001 });
  expect(describeReport(report)).toMatch(/This run is not complete[^]*The time ran out with at least \d+ thing/);
});

test('a difference that repeats is reported once, with the way there, and a team can accept it', async () => {
  const plant = ({ fields }) => (fields.floor.hint = 'Count from 0');
  const report = await compared(plant);
  expect(describeReport(report)).toMatch(
    /^\/floor.*: text\n {2}hof +\(nothing\)\n {2}Waymark +Count from 0\n {2}To see +Open \/home\n[^]*home="Flat"[^]* 1 difference to/,
  );

  const accepting = (entry) => compared(plant, undefined, { accepted: [{ reason: 'Our new hint', ...entry }] });
  expect(await accepting({ page: '/floor*', waymark: 'Count from *' })).toMatchObject({
    ok: true,
    differences: [{ accepted: 'Our new hint' }],
  });
  expect(await accepting({ page: '/town', waymark: 'Count from *' })).toMatchObject({ ok: false });
});

test('it says where it needs an answer, and takes one', async () => {
  const plant = ({ fields }) => (fields.town.validate = (value) => value === 'Bala');
  const without = await inBoth(plant);
  expect(without.stops).toEqual([
    { page: '/town', reason: expect.stringMatching(/refuses every answer .*--answers/) },
  ]);
  expect((await inBoth(plant, { answers: [{ town: 'Bala' }] })).reached).toContain('/done');
});

test("it takes an answer from a hint's example, and puts two dates in order", async () => {
  const report = await inBoth(({ fields, steps }) => {
    Object.assign(fields.town, { hint: 'For example, 12/XY/3456', regex: /^\d\d\/XY\/\d{4}$/ });
    Object.assign(fields, { first: text({ type: 'date' }), second: text({ type: 'date', lessThan: 'first' }) });
    steps['/town'].fields.push('first', 'second');
  });
  expect(report).toMatchObject({ ok: true, stops: [], reached: expect.arrayContaining(['/done']) });
});

test('it fails when no page opens, although the sides agree', async () => {
  const report = await inBoth(({ steps }) => (steps['/home'].behaviours = withLocals((req) => req.no.such)));
  expect(report).toMatchObject({
    ok: false,
    differences: [],
    warnings: expect.arrayContaining(containing('Nothing was compared')),
  });
});

test('a question that a change made necessary is a deliberate difference, and the journey goes on', async () => {
  const skipping = behaviour({
    getNextStep: (inherited, req, res) => (req.params.action ? '/confirm' : inherited(req, res)),
  });
  const report = await compared(
    undefined,
    ({ steps }) => {
      steps['/home'].behaviours = skipping;
      steps['/confirm'].checkJourney = false;
    },
    { starts: ['/home?again'] },
  );
  expect(report.differences).toContainEqual(
    expect.objectContaining({ hof: ['/confirm'], deliberate: 'unanswered-question' }),
  );
});

test('it uploads two files to a page that its script sends, and then presses its button', async () => {
  const box = '<input type="file" id="proof" name="proof"><button name="done" value="yes">Continue</button>';
  const ownUploads = behaviour({
    async post(_inherited, req, res) {
      const body = (await req.toArray()).join('');
      const count = req.sessionModel.get('proofs') ?? 0;
      const isPressed = body.includes('name="done"');
      if (isPressed && count >= 2) return res.redirect('/done');
      if (!isPressed && body.includes('%PDF')) req.sessionModel.set('proofs', count + 1);
      res.redirect(isPressed ? '/proof?missing' : '/proof');
    },
  });
  const report = await inBoth(({ steps, files }) => {
    files['views/proof.html'] =
      `<main>{{#isMissing}}<p id="proof-error" class="govuk-error-message">Upload two</p>{{/isMissing}}
      <form method="post" enctype="multipart/form-data">${box}</form></main>`;
    steps['/home'] = { next: '/proof' };
    steps['/proof'] = {
      csrf: false,
      behaviours: [ownUploads, withLocals((req) => ({ isMissing: 'missing' in req.query }))],
    };
    steps['/done'].checkJourney = false;
  });
  expect(report).toMatchObject({ ok: true, reached: expect.arrayContaining(['/done']) });
});

test('it adds a second item to a loop, and leaves it', async () => {
  const counting =
    (step) =>
    ({ steps, fields }) => {
      fields.more = radios('yes', 'no');
      Object.assign(steps['/town'], {
        fields: ['town', 'more'],
        forks: [fork('/town', 'more', 'yes')],
        behaviours: behaviour({
          saveValues(inherited, req, res, next) {
            req.sessionModel.set('count', (req.sessionModel.get('count') ?? 0) + step(req.sessionModel.get('count')));
            inherited(req, res, next);
          },
        }),
      });
      steps['/done'].behaviours = withLocals((req) => ({ reference: req.sessionModel.get('count') }));
    };
  const report = await compared(
    counting((count) => (count ? 0 : 1)),
    counting(() => 1),
  );
  expect(report.differences).toContainEqual(
    expect.objectContaining({ pages: ['/done'], waymark: ['Your reference is 1'] }),
  );
});

test('a change is to another option than the one that the team asked for', async () => {
  const changes = [];
  const noting = behaviour({
    saveValues(inherited, req, res, next) {
      if (req.params.action) changes.push([req.sessionModel.get('home'), req.form.values.home]);
      inherited(req, res, next);
    },
  });
  const answers = [{ home: 'House' }, { home: 'House' }];
  await compared(({ steps }) => (steps['/home'].behaviours = noting), undefined, { answers });
  expect(changes[0]).toEqual(['House', 'Flat']);
});
