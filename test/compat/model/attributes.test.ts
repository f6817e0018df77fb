import { expect, test } from 'vitest';
import { Model } from '../../../bootstrap/compat/model/index.ts';
import { SessionModel } from '../../../bootstrap/compat/model/session-model.ts';
import { keepAsText } from '../../../models/typed-text.ts';

function eventsOf(model, ...names) {
  const events = [];
  for (const name of names) model.on(name, (...values) => events.push([name, ...values]));
  return events;
}

test('get and toJSON give deep copies, in which dates and bytes keep their kind', () => {
  const model = new Model({ plots: [{ size: 1 }], since: new Date(0), file: Buffer.from('abc') });
  model.get('plots').push({ size: 2 });
  model.toJSON().plots[0].size = 3;
  expect(model.toJSON()).toStrictEqual({ plots: [{ size: 1 }], since: new Date(0), file: Buffer.from('abc') });
});

test('set announces a changed value and any object, but not the same text again', () => {
  const model = new Model({ name: 'Ann', plots: [1] });
  const events = eventsOf(model, 'change', 'change:name');
  model.set('name', 'Ann').set('name', 'Bo').set({ plots: [1] }).set('name', 'Cy', { silent: true });
  expect(events).toEqual([['change:name', 'Bo', 'Ann'], ['change', { name: 'Bo' }], ['change', { plots: [1] }]]);
});

test('unset, increment and reset announce what they change', () => {
  const model = new Model({ name: 'Ann' });
  const events = eventsOf(model, 'change:name', 'change:count', 'reset');
  model.unset(['name', 'absent']).increment('count', 2);
  model.reset();
  expect(events).toEqual([
    ['change:name', undefined, 'Ann'],
    ['change:count', 2, undefined],
    ['change:count', undefined],
    ['reset'],
  ]);
});

test('a reference follows the attribute that it names', () => {
  const model = new Model({ home: 'Ash', contact: '$ref:home' });
  const events = eventsOf(model, 'change:contact');
  model.set('home', 'Elm');
  expect([model.toJSON(), events]).toEqual([{ home: 'Elm', contact: 'Elm' }, [['change:contact', 'Elm', 'Ash']]]);
});

test('a reference that a user typed stays text, after their request too', () => {
  const model = new Model({ secret: 'hidden' });
  keepAsText(['$ref:secret'], () => model.set('name', '$ref:secret'));
  expect([model.get('name'), model.toJSON().name]).toEqual(['$ref:secret', '$ref:secret']);
});

test('a session model starts from its part of the session, and writes to it', () => {
  const session = { form: { name: 'Ann' } };
  const model = new SessionModel({}, { session, key: 'form' }).set('age', 3);
  expect([model.get('name'), session.form]).toEqual(['Ann', { name: 'Ann', age: 3 }]);
  model.reset();
  expect(session).toEqual({ form: {} });
});
