import { afterEach, expect, test, vi } from 'vitest';
import { toCondition } from '../../components/conditions.ts';
import { serveRoute } from '../support/service.ts';

afterEach(() => vi.useRealTimers());

const answers = { age: '9', fee: '1250.50', born: '2010-06-15', since: '2026-03', goods: ['food', 'crafts'], none: '', home: { town: 'Bath' } };

test.each([
  [{ field: 'age', op: '<', value: 18 }, true],
  [{ field: 'age', op: '<', value: '18' }, true],
  [{ field: 'age', op: '>=', value: 9 }, true],
  [{ field: 'fee', op: '>', value: 1250.5 }, false],
  [{ field: 'none', op: '<', value: 18 }, false],
  [{ field: 'born', op: 'after', value: '18 years ago' }, true],
  [{ field: 'born', op: '<=', value: '16 years ago' }, true],
  [{ field: 'born', op: 'before', value: '2010-06-15' }, false],
  [{ field: 'since', op: 'before', value: 'today' }, true],
  [{ field: 'goods', op: '!=', value: 'food' }, false],
  [{ field: 'goods', op: 'not in', value: ['flowers', 'other'] }, true],
  [{ field: 'home.town', value: 'Bath' }, true],
  [{ field: 'home.constructor' }, false],
  [{ all: [{ field: 'age', value: 9 }, { field: 'none' }] }, false],
  [{ any: [{ field: 'age', value: 9 }, { field: 'none' }] }, true],
  [{ field: 'age', none: [{ field: 'goods', value: 'crafts' }] }, false],
])('%j is %s', (condition, result) => {
  vi.setSystemTime('2026-06-15T12:00:00Z');
  expect(toCondition(condition).holds((field) => answers[field])).toBe(result);
});

test('a fork and a next list take comparisons and combinations', async () => {
  const { user } = await serveRoute({
    steps: {
      '/age': {
        fields: ['age', 'job'],
        forks: [{ target: '/child', condition: { field: 'age', op: '<', value: 18 } }],
        next: [{ any: [{ field: 'age', op: '>', value: 65 }, { field: 'job', value: 'none' }], next: '/retired' }, '/adult'],
      },
      '/child': {},
      '/retired': {},
      '/adult': {},
    },
  });
  const after = async (given) => (await user.complete('/age', given)).path;
  expect([await after({ age: '9' }), await after({ age: '100' }), await after({ age: '30' })]).toEqual(['/child', '/retired', '/adult']);
});

test('a blank passes no comparison in a next list', async () => {
  const { user } = await serveRoute({ steps: { '/age': { fields: ['age'], next: [{ field: 'age', op: '<', value: 18, next: '/child' }, '/adult'] }, '/child': {}, '/adult': {} } });
  expect([(await user.complete('/age', {})).path, (await user.complete('/age', { age: '0' })).path]).toEqual(['/adult', '/child']);
});

const wrong = { field: 'age', op: '=>', value: 18 };
test.each([
  { forks: [{ target: '/age', condition: wrong }] },
  { next: [{ any: [wrong], next: '/age' }] },
  { fields: { age: {}, job: { dependent: { none: [wrong] } } } },
  { fields: { job: { useWhen: wrong } } },
])('an unknown operator stops the start: %j', async (step) => {
  await expect(serveRoute({ steps: { '/age': step } })).rejects.toThrow(/step '\/age'.*there is no operator '=>'/);
});
