import { describe, expect, test } from 'vitest';
import { components } from 'waymark-forms';
import { behaviour, recorder, serveRoute, yesNo } from '../support/service.ts';

const CONDITIONS = {
  'a field and value': { forks: [{ target: '/c', condition: { field: 'a', value: 'yes' } }], next: '/b' },
  'a function of the answers': { forks: [{ target: '/c', condition: (req) => req.form.values.a === 'yes' }], next: '/b' },
  'a function of the request': { forks: [{ target: '/c', condition: (req) => req.body.a === 'yes' }], next: '/b' },
  'a next list': { next: [{ field: 'a', value: 'yes', next: 'c' }, 'b'] },
};

describe.each(Object.entries(CONDITIONS))('a fork on %s', (_, exits) => {
  async function diamond() {
    const { sent, record } = recorder();
    const served = await serveRoute({
      baseUrl: '/form',
      fields: { a: yesNo, b: { validate: 'required' }, c: { validate: 'required' }, d: {}, e: {} },
      steps: {
        '/a': { fields: ['a'], ...exits },
        '/b': { fields: ['b'], next: '/d' },
        '/c': { fields: ['c'], next: '/d' },
        '/d': { fields: ['d'], next: '/e' },
        '/e': { fields: ['e'], next: '/confirm' },
        '/confirm': { behaviours: [components.summary, record, 'complete'], next: '/confirmation' },
        '/confirmation': {},
      },
    });
    await served.user.complete('/form', { a: 'yes' }, { c: 'C' }, { d: 'D' }, { e: 'E' });
    return { ...served, sent };
  }

  test('keeps every answer when the same one is given again', async () => {
    const { user } = await diamond();
    await user.click('Change A');
    const page = await user.submit();
    expect(page.path).toBe('/form/confirm');
    expect(page.answers).toEqual({ A: 'yes', C: 'C', D: 'D', E: 'E' });
  });

  test('asks only the new branch, and keeps the answers after the join', async () => {
    const { user, sent } = await diamond();
    await user.click('Change A');
    expect((await user.submit({ a: 'no' })).path).toBe('/form/b/edit');
    expect((await user.submit({ b: 'B' })).answers).toEqual({ A: 'no', B: 'B', D: 'D', E: 'E' });
    await user.submit();
    expect(sent).toEqual([{ a: 'no', b: 'B', d: 'D', e: 'E' }]);
  });

  test('offers a branch its old answer again', async () => {
    const { user } = await diamond();
    await user.complete('/form/a', { a: 'no' }, { b: 'B' }, '/form/a', { a: 'yes' });
    expect(user.page.path).toBe('/form/c');
    expect(user.page.values).toEqual({ c: 'C' });
  });

  test('does not open the branch that was not taken', async () => {
    const { user } = await diamond();
    expect((await user.open('/form/b')).path).toBe('/form/confirm');
    expect((await user.post('/form/b', { b: 'B' })).answers).not.toHaveProperty('B');
  });

  test('sends nothing while a new page is unanswered', async () => {
    const { user, sent } = await diamond();
    const summary = user.tab();
    await user.complete('/form/a/edit', { a: 'no' });
    expect((await summary.submit()).path).toBe('/form/b');
    expect(sent).toEqual([]);
  });

  test('leads Back along the branch that was taken', async () => {
    const { user } = await diamond();
    expect((await user.open('/form/d')).back).toBe('/form/c');
    await user.complete('/form/a', { a: 'no' }, { b: 'B' });
    expect(user.page.back).toBe('/form/b');
    expect((await user.open('/form/a')).back).toBeUndefined();
  });
});

test('an answer that was set aside is in no condition', async () => {
  const { user } = await serveRoute({
    fields: { a: yesNo, b: yesNo },
    steps: {
      '/a': { fields: ['a'], next: '/join', forks: [{ target: '/b', field: 'a', value: 'yes' }] },
      '/b': { fields: ['b'], next: '/join' },
      '/join': { next: '/end', forks: [{ target: '/x', field: 'b', value: 'yes' }, { target: '/y', condition: (req) => req.sessionModel.get('b') }] },
      '/x': {}, '/y': {}, '/end': {},
    },
  });
  expect((await user.complete('/a', { a: 'yes' }, { b: 'yes' }, {})).path).toBe('/y');
  expect((await user.complete('/a', { a: 'no' }, {})).path).toBe('/end');
});

describe('optional checkboxes', () => {
  const route = {
    fields: { extras: { mixin: 'checkbox-group', options: ['car', 'van'] }, agree: { mixin: 'checkbox' } },
    steps: {
      '/extras': { fields: ['extras', 'agree'], next: '/end', forks: [{ target: '/car', field: 'extras', value: 'car' }, { target: '/agreed', field: 'agree', value: true }] },
      '/car': {}, '/agreed': {}, '/end': {},
    },
  };

  test('complete their page with none ticked', async () => {
    const { user } = await serveRoute(route);
    expect((await user.complete('/extras', {})).path).toBe('/end');
  });

  test.each([[{ extras: ['car', 'van'] }, '/car'], [{ agree: 'true' }, '/agreed']])('lose %o when it is unticked', async (ticked, branch) => {
    const { user } = await serveRoute(route);
    expect((await user.complete('/extras', ticked)).path).toBe(branch);
    expect((await user.complete('/extras', { extras: null, agree: null })).path).toBe('/end');
    expect((await user.open(branch)).path).toBe('/end');
  });
});

test('a fork that leads back to an earlier step keeps the answers, and blocks sending until it is answered otherwise', async () => {
  const { sent, record } = recorder();
  const { user } = await serveRoute({
    fields: { name: {}, town: {}, right: yesNo, more: {} },
    steps: {
      '/name': { fields: ['name'], next: '/town' },
      '/town': { fields: ['town'], next: '/right' },
      '/right': { fields: ['right'], next: '/more', forks: [{ target: '/name', field: 'right', value: 'no' }] },
      '/more': { fields: ['more'], next: '/confirm' },
      '/confirm': { behaviours: ['summary', record] },
    },
  });
  await user.complete('/name', { name: 'N' }, { town: 'T' }, { right: 'yes' }, { more: 'M' });
  expect((await user.complete('/right', { right: 'no' })).values).toEqual({ name: 'N' });
  expect((await user.post('/confirm')).path).toBe('/right');
  expect((await user.complete({ right: 'yes' }, {})).answers).toEqual({ Name: 'N', Town: 'T', Right: 'yes', More: 'M' });
  expect(sent).toEqual([]);
});

test('a refused answer and its error show on their own page only', async () => {
  const { user } = await serveRoute({
    fields: { one: {}, two: { validate: 'numeric' } },
    files: { 'views/one.html': '{{<step}}{{$intro}}<p id="two">{{values.two}}</p>{{/intro}}{{/step}}' },
    steps: { '/one': { fields: ['one'], next: '/two' }, '/two': { fields: ['two'], next: '/confirm' }, '/confirm': { behaviours: 'summary' } },
  });
  await user.complete('/one', { one: '1' }, { two: '2' }, '/two', { two: ' two  words ' });
  expect(user.page.errors).toHaveLength(1);
  expect(user.page.values.two).toBe(' two  words ');
  const first = await user.open('/one');
  expect([first.errors, first.text('#two')]).toEqual([[], '2']);
  expect((await user.open('/confirm')).answers.Two).toBe('2');
});

test('a field that two pages share does not carry its error to the other', async () => {
  const { user } = await serveRoute({
    fields: { code: { validate: 'numeric' } },
    steps: { '/one': { fields: ['code'], next: '/two' }, '/two': { fields: ['code'] } },
  });
  await user.complete('/one', { code: '1' }, { code: 'x' }, '/one');
  expect([user.page.errors, user.page.values]).toEqual([[], { code: '1' }]);
});

describe('a step off the path', () => {
  const open = async (step) => {
    const { user } = await serveRoute({ steps: { '/one': { next: '/two' }, '/two': { next: '/three' }, '/three': { next: '/four' }, '/four': step, '/alone': {} } });
    return user;
  };

  test('stays shut, unless nothing leads to it', async () => {
    const user = await open({});
    expect([(await user.open('/four')).path, (await user.open('/alone')).path]).toEqual(['/one', '/alone']);
  });

  test.each([{ entryPoint: true }, { checkJourney: false }])('opens with %o', async (step) => {
    expect((await (await open(step)).open('/four')).path).toBe('/four');
  });

  test('opens once a prerequisite is complete', async () => {
    const user = await open({ prereqs: ['/one'] });
    expect((await user.open('/four')).path).toBe('/one');
    expect((await user.complete({}, '/four')).path).toBe('/four');
  });
});

test.each([{ checkJourney: false }, { entryPoint: true }, { prereqs: '/one' }])('a summary with %o opens early but sends nothing', async (settings) => {
  const { sent, record } = recorder();
  const { user } = await serveRoute({
    fields: { one: {}, two: {} },
    steps: { '/one': { fields: ['one'], next: '/two' }, '/two': { fields: ['two'], next: '/confirm' }, '/confirm': { behaviours: ['summary', record], ...settings } },
  });
  expect((await user.complete('/one', { one: '1' }, '/confirm')).answers).toEqual({ One: '1' });
  expect((await user.submit()).path).toBe('/two');
  expect(sent).toEqual([]);
});

describe('a redirect during a change, to a later step that is on the path,', () => {
  const redirecting = (targetFor) =>
    behaviour({
      successHandler(inherited, req, res, next) {
        const target = targetFor(req);
        if (!target) return inherited(req, res, next);
        this.emit('complete', req, res);
        res.redirect(target);
      },
    });
  async function line(targetFor) {
    const { sent, record } = recorder();
    const required = { validate: 'required' };
    const { user } = await serveRoute({
      fields: { a: required, b: required, c: required, extra: required },
      steps: {
        '/a': { fields: ['a'], next: '/b', behaviours: redirecting(targetFor) },
        '/extra': { fields: ['extra'], next: '/c' },
        '/b': { fields: ['b'], next: '/c' },
        '/c': { fields: ['c'], next: '/confirm' },
        '/confirm': { behaviours: [record, 'complete'], next: '/done' },
        '/done': {},
      },
    });
    return { user, sent };
  }

  test('keeps the answers that it jumps', async () => {
    const { user, sent } = await line((req) => req.isEditing && '/c');
    expect((await user.complete('/a', { a: '1' }, { b: 'B' }, { c: 'C' }, '/a/edit', { a: '2' })).path).toBe('/c');
    await user.complete({}, {});
    expect(sent).toEqual([{ a: '2', b: 'B', c: 'C' }]);
  });

  test.each(['/c', '/confirm'])('keeps the way that the behaviour first chose, when it goes to %s', async (target) => {
    const { user, sent } = await line((req) => (req.isEditing ? target : '/extra'));
    await user.complete('/a', { a: '1' }, { extra: 'E' }, { c: 'C' }, '/a/edit', { a: '2' }, '/confirm', {});
    expect(sent).toEqual([{ a: '2', extra: 'E', c: 'C' }]);
  });

  test('still skips a page that has no answer', async () => {
    const { user, sent } = await line((req) => req.isEditing && '/c');
    await user.complete('/a', { a: '1' }, '/a/edit', { a: '2' }, { c: 'C' }, {});
    expect(sent).toEqual([{ a: '2', c: 'C' }]);
  });
});
