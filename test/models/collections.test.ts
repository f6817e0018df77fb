import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Collection, ReferenceData } from '../../models/collections/index.ts';
import { LocalModel } from '../../models/local.ts';

const ids = (records) => records.map(({ id }) => id);

describe('Collection', () => {
  test('stores flat JSON records, apart from other collections', () => {
    const session = new LocalModel();
    const pet = new Collection(session, 'pets').create({ name: '$ref:cars', born: new Date(0) });
    const car = new Collection(session, 'cars', { idKey: 'ref' }).create({ id: 'an answer' });
    expect(session.toJSON()).toEqual({
      pets: [{ id: pet.id, name: '$ref:cars', born: '1970-01-01T00:00:00.000Z' }],
      cars: [{ ref: car.ref, id: 'an answer' }],
    });
  });

  test('changes the intended record after an earlier one is removed', () => {
    const pets = new Collection(new LocalModel(), 'pets');
    const [a, b, c] = ['a', 'b', 'c'].map((name) => pets.create({ name, age: 1 }));
    expect([pets.remove(a.id), pets.remove(a.id), pets.update(a.id, { name: 'back' })]).toEqual([true, false, undefined]);
    pets.update(b.id, { id: 'other', age: undefined, kind: 'cat' });
    pets.replace(c.id, { kind: 'dog' });
    expect(pets.all()).toEqual([{ id: b.id, name: 'b', kind: 'cat' }, { id: c.id, kind: 'dog' }]);
  });

  test('gives out copies, so a change reaches the holder only through a method', () => {
    const pets = new Collection(new LocalModel(), 'pets');
    const pet = pets.create({ toys: ['ball'] });
    pet.toys.push('rope');
    pets.find(pet.id).toys.push('bone');
    expect(pets.find(pet.id).toys).toEqual(['ball']);
  });

  test('keeps ids stable, URL-safe and never reused, with or without records that had none', () => {
    const legacy = fc.array(fc.record({ name: fc.constantFrom('a', 'b') }));
    fc.assert(fc.property(legacy, fc.array(fc.option(fc.nat())), (stored, actions) => {
      const pets = new Collection(new LocalModel({ pets: stored }), 'pets');
      const expected = ids(pets.all());
      const issued = [...expected];
      for (const action of actions) {
        if (action === null) issued.push((expected[expected.length] = pets.create({ name: 'a', id: issued[0] }).id));
        else pets.remove(expected.splice(action % expected.length, 1)[0]);
        expect(ids(pets.all())).toEqual(expected);
      }
      expect(new Set(issued).size).toBe(issued.length);
      expect(issued.join('')).toMatch(/^[0-9a-f]*$/);
    }));
  });

  test('opens records with numeric, repeated or missing ids, and writes nothing on a read', () => {
    const stored = [{ id: 0, name: 'a' }, { id: 0, name: 'b' }, { name: 'c' }];
    const session = new LocalModel({ pets: structuredClone(stored) });
    const found = ids(new Collection(session, 'pets').all()).map((id) => new Collection(session, 'pets').find(id).name);
    expect([found, session.get('pets')]).toEqual([['a', 'b', 'c'], stored]);
  });

  test('refuses a key that holds something else, without quoting it', () => {
    expect(() => new Collection(new LocalModel({ pets: 'Rex' }), 'pets').create({})).toThrow(/^"pets" holds something other(?!.*Rex)/);
  });
});

describe('where and count', () => {
  const data = new ReferenceData([
    { id: 1, code: 1, items: [1, 2] },
    { id: 2, code: 2, items: [2, 3] },
    { id: 3, code: 0, items: 3 },
  ]);

  test.each([
    [{ attribute: 'code', value: 0 }, [3]],
    [{ attribute: 'items', value: [1, 2] }, [1]],
    [{ attribute: 'code', values: [1, 2] }, [1, 2]],
    [{ attribute: 'code', values: [] }, []],
    [{ attribute: 'items', values: [1, 3] }, [1, 2, 3]],
    [{ attribute: 'items', contents: [2, 3] }, [2]],
    [{ attribute: 'items', contents: [3] }, [2, 3]],
    [[{ attribute: 'code', values: [1, 0] }, { attribute: 'items', contents: [2] }], [1]],
    [(record) => record.code > 1, [2]],
    [[], [1, 2, 3]],
  ])('%j matches %j', (conditions, expected) => {
    expect([ids(data.where(conditions)), data.count(conditions)]).toEqual([expected, expected.length]);
  });

  test('refuse a condition with nothing to compare', () => {
    expect(() => data.where({ code: 1 })).toThrow('A condition needs');
  });
});

describe('ReferenceData', () => {
  test('finds by an id given as text, and cannot be changed', () => {
    const source = [{ code: 44, names: ['UK'] }];
    const countries = new ReferenceData(source, { idKey: 'code' });
    expect([countries.find('44'), countries.has(undefined), countries.find('1')]).toEqual([source[0], false, undefined]);
    expect(() => countries.find(44).names.push('GB')).toThrow(TypeError);
    expect(Object.isFrozen(source[0])).toBe(false);
  });

  test('follows a source that changes', () => {
    const model = new LocalModel();
    const countries = new ReferenceData(() => model.get('data'));
    expect(countries.count()).toBe(0);
    model.set('data', [{ id: 'fr' }]);
    expect(countries.has('fr')).toBe(true);
  });
});

describe('validation', () => {
  const present = (value) => Boolean(value);
  const postcode = { '~standard': { validate: async (value) => (value.postcode ? { value } : { issues: [{ message: 'No postcode', path: [{ key: 'postcode' }] }] }) } };
  const buildings = new Collection(new LocalModel(), 'buildings', {
    rules: [
      { attribute: 'name', on: 'name', check: present, type: 'required', message: 'Enter a name' },
      { attribute: 'name', on: 'name', check: (name) => name.length < 5 || 'Too long' },
      { attribute: 'address', on: ['address'], when: (building) => building.address, check: postcode },
      { attribute: 'owners', rules: [{ attribute: 'name', on: 'owners', check: present }] },
      { on: 'area', check: async ({ inside, outside }) => inside + outside > 0, type: 'area' },
    ],
  });

  test("runs only the named step's rules, and stops at an attribute's first error", async () => {
    expect(await buildings.validate({}, 'name')).toEqual([{ path: 'name', type: 'required', message: 'Enter a name' }]);
    expect(await buildings.validate({ name: 'Longest' }, 'name')).toEqual([{ path: 'name', type: 'invalid', message: 'Too long' }]);
    expect(await buildings.validate({}, 'address')).toEqual([]);
  });

  test('checks nested records, one or many, for the same step', async () => {
    expect(await buildings.validate({ owners: [{ name: 'a' }, {}] }, 'owners')).toEqual([{ path: 'owners.1.name', type: 'invalid' }]);
    expect(await buildings.validate({ owners: {} }, 'owners')).toEqual([{ path: 'owners.name', type: 'invalid' }]);
    expect(await buildings.validate({ name: 'a', owners: [{}] }, 'name')).toEqual([]);
  });

  test('runs every rule, Standard Schemas included, when no step is named', async () => {
    expect(await buildings.validate({ name: 'a', address: {}, inside: 0, outside: 0 })).toEqual([
      { path: 'address.postcode', type: 'invalid', message: 'No postcode' },
      { path: '', type: 'area' },
    ]);
  });
});
