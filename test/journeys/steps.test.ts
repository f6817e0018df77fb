import { describe, expect, test } from 'vitest';
import { recorder, serve, serveRoute, yesNo } from '../support/service.ts';

async function leadsTo(exits, answer, field = {}) {
  const { user } = await serveRoute({ fields: { q: field }, steps: { '/q': { fields: ['q'], ...exits }, '/x': {}, '/y': {}, '/z': {} } });
  return (await user.complete('/q', { q: answer })).path;
}

describe('conditions', () => {
  test('the last matching fork wins', async () => {
    const forks = [{ target: '/x', condition: () => true }, { target: '/y', field: 'q', value: '1' }, { target: '/z', field: 'q', value: '2' }];
    expect(await leadsTo({ next: '/z', forks }, '1')).toBe('/y');
  });

  test('the first matching entry of a next list wins', async () => {
    const next = [{ field: 'q', op: '>', value: 10, next: '/x' }, { field: 'q', op: '>', value: 5, next: [{ fn: () => false, next: '/x' }, '/y'] }, '/z'];
    expect([await leadsTo({ next }, '11'), await leadsTo({ next }, '6'), await leadsTo({ next }, '5')]).toEqual(['/x', '/y', '/z']);
  });

  test.each([
    [{ values: ['a', 'b'] }, ['/x', '/x', '/z']],
    [{ excludedValue: 'a' }, ['/z', '/x', '/x']],
    [{ excludedValues: ['a', 'b'] }, ['/z', '/z', '/x']],
  ])('%o works in forks, next lists and keys', async (test, expected) => {
    const styles = [
      { next: '/z', forks: [{ target: '/x', condition: { field: 'q', ...test } }] },
      { next: [{ field: 'q', ...test, next: '/x' }, '/z'] },
      { next: '/z', '/x': { data: 'q', ...test } },
    ];
    for (const exits of styles) expect(await Promise.all(['a', 'b', 'c'].map((answer) => leadsTo(exits, answer)))).toEqual(expected);
  });

  test('a next function chooses the step', async () => {
    expect(await leadsTo({ next: (req) => `/${req.form.values.q}` }, 'y')).toBe('/y');
  });

  test('a function is not run while its page is only being shown', async () => {
    const forks = [{ target: '/x', condition: (req) => req.form.values.q.length > 2 }];
    expect(await leadsTo({ next: '/y', forks }, 'long')).toBe('/x');
  });

  test('a function that reads the request is not asked again', async () => {
    let isOpenDay = true;
    const { user } = await serveRoute({ steps: { '/q': { next: '/y', forks: [{ target: '/x', condition: () => isOpenDay }] }, '/x': {}, '/y': {} } });
    await user.complete('/q', {});
    isOpenDay = false;
    expect((await user.open('/y')).path).toBe('/x');
  });
});

test('steps run in written order when the route asks, and keep the query on request', async () => {
  const { user } = await serveRoute({
    inOrder: true,
    forwardQuery: true,
    fields: { skip: yesNo },
    steps: { '/': {}, '/skip': { fields: ['skip'], '/end': { data: 'skip', value: 'yes' } }, '/middle': {}, '/end': {} },
  });
  expect((await user.complete('/?from=letter', {}, {})).search).toBe('?from=letter');
  const middle = await user.submit({ skip: 'no' });
  expect([middle.path, middle.search, middle.back]).toEqual(['/middle', '?from=letter', '/skip?from=letter']);
  expect((await user.complete('/skip', { skip: 'yes' })).path).toBe('/end');
});

test('the query is dropped, and steps are unlinked, unless the route asks', async () => {
  const { user } = await serveRoute({ steps: { '/one': { next: '/two' }, '/two': {}, '/three': {} } });
  expect((await user.complete('/one?a=1', {}, {})).url).toBe(`${user.origin}/two`);
});

test('next may lead to another route or another site', async () => {
  const { user } = await serve({
    routes: [
      { baseUrl: '/a', steps: { '/one': { next: '/b/two' } } },
      { baseUrl: '/b', steps: { '/two': { next: 'https://www.gov.uk/done' } } },
    ],
  });
  expect((await user.complete('/a', {})).path).toBe('/b/two');
  expect((await user.submit()).headers.get('location')).toBe('https://www.gov.uk/done');
});

describe('changing an answer', () => {
  const route = (first = {}, more = {}) => ({
    fields: { one: { validate: 'required' }, two: {}, three: {} },
    steps: {
      '/one': { fields: ['one'], next: '/two', ...first },
      '/two': { fields: ['two'], next: '/three' },
      '/three': { fields: ['three'], next: '/check' },
      '/check': { behaviours: 'summary' },
    },
    ...more,
  });
  const filled = async (definition) => {
    const { user } = await serveRoute(definition);
    await user.complete('/one', { one: '1' }, { two: '2' }, { three: '3' }, '/one/edit');
    return user;
  };

  test.each([{}, { confirmStep: '/check' }, { params: '/:action?/:id?' }])('returns to the summary, also after an error, with %o', async (more) => {
    const user = await filled(route({}, more));
    expect(user.page.back).toBe('/check');
    expect((await user.submit({ one: '' })).path).toBe('/one/edit');
    expect((await user.submit({ one: 'new' })).answers.One).toBe('new');
  });

  test.each([{ continueOnEdit: true }, { forks: [{ target: '/two', condition: () => true, continueOnEdit: true }] }])('goes on one step with %o', async (first) => {
    const user = await filled(route(first));
    expect((await user.submit()).path).toBe('/two/edit');
    expect((await user.submit()).path).toBe('/check');
  });

  test('invalidates clears a later answer and asks for it again, only if this one changed', async () => {
    const definition = route();
    definition.fields.one.invalidates = ['three'];
    const user = await filled(definition);
    expect((await user.submit()).answers.Three).toBe('3');
    const page = await user.complete('/one/edit', { one: 'new' });
    expect([page.path, page.values]).toEqual(['/three/edit', { three: '' }]);
    expect((await user.submit({ three: '4' })).answers).toEqual({ One: 'new', Two: '2', Three: '4' });
  });
});

describe('useWhen', () => {
  test.each([['pet', 'true', { mixin: 'checkbox' }], [{ field: 'pet', value: 'yes' }, 'yes', {}]])('%o asks a field only while it holds', async (useWhen, yes, pet) => {
    const { sent, record } = recorder();
    const { user } = await serveRoute({
      fields: { pet, petName: { useWhen, validate: 'required' }, town: {} },
      steps: { '/pet': { fields: ['pet'], next: '/details' }, '/details': { fields: ['petName', 'town'], next: '/confirm' }, '/confirm': { behaviours: ['summary', record] } },
    });
    expect((await user.complete('/pet', {})).values).toEqual({ town: '' });
    await user.complete({ town: 'T', petName: 'unasked' }, '/pet/edit', { pet: yes });
    expect([user.page.path, user.page.values]).toEqual(['/details/edit', { petName: '', town: 'T' }]);
    await user.complete({ petName: 'Rex' }, '/pet/edit', { pet: null }, {});
    expect(sent).toEqual([{ pet: '', town: 'T' }]);
    expect((await user.complete('/pet/edit', { pet: yes })).values.petName).toBe('Rex');
  });
});

test('a dependent field is checked and kept only while its condition holds', async () => {
  const { user } = await serveRoute({
    fields: { call: yesNo, number: { dependent: { field: 'call', value: 'yes' }, validate: 'required' } },
    steps: { '/call': { fields: ['call', 'number'], next: '/confirm' }, '/confirm': { behaviours: 'summary' } },
  });
  expect((await user.open('/call')).all('.govuk-radios__conditional #number')).toHaveLength(1);
  expect((await user.submit({ call: 'yes' })).errors).toHaveLength(1);
  expect((await user.submit({ call: 'no', number: '1' })).answers).toEqual({ Call: 'no' });
});

describe('back links', () => {
  test.each([['start', '/f/start'], ['/start', '/f/start'], ['https://www.gov.uk/', 'https://www.gov.uk/'], [false, undefined]])('backLink %o gives %s', async (backLink, href) => {
    const { user } = await serveRoute({ baseUrl: '/f', steps: { '/start': { next: '/a' }, '/a': { next: '/b' }, '/b': { backLink } } });
    expect((await user.complete('/f/start', {}, {})).back).toBe(href);
  });

  test('backLinks picks the page that the user came from', async () => {
    const { user } = await serveRoute({ steps: { '/a': {}, '/b': {}, '/help': { backLinks: ['/a', '/b'] } } });
    expect((await user.open('/help', { headers: { referer: `${user.origin}/b` } })).back).toBe('/b');
  });
});

describe('the end of a journey', () => {
  const end = async (last) => {
    const { sent, record } = recorder();
    const served = await serveRoute({
      fields: { name: {} },
      files: { 'views/done.html': '{{<layout}}{{$content}}Thanks {{values.name}}{{/content}}{{/layout}}' },
      steps: { '/name': { fields: ['name'], next: '/confirm' }, '/confirm': { behaviours: [record, 'complete'], next: '/done' }, '/done': last },
    });
    await served.user.complete('/name', { name: 'Ann' });
    const summary = served.user.tab();
    await served.user.submit();
    return { ...served, sent, summary };
  };

  test('clearSession shows the answers once, then forgets them', async () => {
    const { user } = await end({ clearSession: true });
    expect([user.page.text(), user.page.back]).toEqual([expect.stringContaining('Thanks Ann'), undefined]);
    const again = await user.open('/done');
    expect([again.path, again.values]).toEqual(['/name', { name: '' }]);
  });

  test("'complete' keeps the last page, does not send twice, and starts afresh from any earlier one", async () => {
    const { user, sent, summary } = await end({});
    expect((await summary.submit()).path).toBe('/done');
    expect((await user.open('/done')).text()).toContain('Thanks Ann');
    const again = await user.open('/confirm');
    expect([again.path, again.values, sent.length]).toEqual(['/name', { name: '' }, 1]);
  });
});

describe("hmpo-form-wizard's step options", () => {
  test('noPost shows a link on, and skip shows nothing', async () => {
    const { user } = await serveRoute({ steps: { '/': { entryPoint: true, skip: true, next: 'read' }, '/read': { noPost: true, next: 'end' }, '/end': {} } });
    const page = await user.open('/');
    expect([page.path, page.back, page.find('main button')]).toEqual(['/read', undefined, null]);
    expect((await user.post('/read')).status).toBe(405);
    expect((await user.open(page.link('Continue'))).path).toBe('/end');
  });

  test('reset empties the answers', async () => {
    const { user } = await serveRoute({ steps: { '/start': { reset: true, next: 'q' }, '/q': { fields: { q: { default: 'usual' } } } } });
    expect((await user.complete('/start', {}, { q: 'mine' })).values).toEqual({ q: 'mine' });
    expect((await user.complete('/start', {})).values).toEqual({ q: 'usual' });
  });

  test('journeyKey shares an answer between routes', async () => {
    const route = (name) => ({ baseUrl: `/${name}`, fields: { [name]: { journeyKey: 'email' } }, steps: { '/q': { fields: [name] } } });
    const { user } = await serve({ routes: [route('a'), route('b')] });
    expect((await user.complete('/a/q', { a: 'shared' }, '/b/q')).values).toEqual({ b: 'shared' });
  });
});
