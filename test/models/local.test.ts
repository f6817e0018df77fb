import { describe, expect, test } from 'vitest';
import { LocalModel } from '../../models/local.ts';
import { keepAsText } from '../../models/typed-text.ts';

const heard = (model, event) => {
  const calls = [];
  model.on(event, (...values) => calls.push(values));
  return calls;
};

describe('LocalModel', () => {
  test('sets by key, object or Map, and gives a copy as JSON', () => {
    const model = new LocalModel({ a: 1 }).set('b', 2).set({ c: 3 }).set(new Map([['d', 4]]));
    model.toJSON().a = 9;
    expect(model.toJSON()).toEqual({ a: 1, b: 2, c: 3, d: 4 });
    expect(Object.getPrototypeOf(model.toJSON(true))).toBeNull();
    expect(model.get('constructor')).toBeUndefined();
  });

  test('announces only real changes, and none when silent', () => {
    const model = new LocalModel({ name: 'Sam', pets: ['cat'] });
    const [all, name] = [heard(model, 'change'), heard(model, 'change:name')];
    model.set({ name: 'Ash', pets: ['cat'] }).set('name', 'Kit', { silent: true }).unset(['name', 'absent']);
    expect(name).toEqual([['Ash', 'Sam'], [undefined, 'Kit']]);
    expect(all).toEqual([[{ name: 'Ash' }], [{ name: undefined }]]);
  });

  test('resets and increments', () => {
    const model = new LocalModel({ a: 1 });
    const [resets, a] = [heard(model, 'reset'), heard(model, 'change:a')];
    model.reset();
    model.increment('n');
    model.increment('n', 4);
    model.increment('n', 0);
    expect([model.toJSON(), resets.length, a]).toEqual([{ n: 5 }, 1, [[undefined, 1]]]);
    expect(() => model.increment()).toThrow(/name of an attribute/);
  });

  test('keeps a reference in step with its source until it is overwritten', () => {
    const model = new LocalModel({ home: '1 Main Street', contact: '$ref:home' });
    const contact = heard(model, 'change:contact');
    model.set('home', '2 Main Street');
    expect(model.toJSON()).toEqual({ home: '2 Main Street', contact: '2 Main Street' });
    model.set('contact', '1 Other Road').set('home', '3 Main Street');
    expect(contact).toEqual([['2 Main Street', '1 Main Street'], ['1 Other Road', '2 Main Street']]);
  });

  test('gives no value for references in a circle', () => {
    expect(new LocalModel({ a: '$ref:b', b: '$ref:a' }).toJSON()).toEqual({});
  });

  test('keeps literal and typed text as it is', () => {
    const model = new LocalModel({ secret: 's3' }).set('a', '$ref:secret', { literal: true });
    keepAsText(['$ref:secret'], () => model.set({ b: '$ref:secret', c: '$ref:a' }));
    expect(model.toJSON()).toEqual({ secret: 's3', a: '$ref:secret', b: '$ref:secret', c: '$ref:secret' });
  });
});
