import { isDeepStrictEqual } from 'node:util';

type Item<V> = V extends readonly (infer I)[] ? I : V;

export type Condition<T> = {
  [K in keyof T & string]-?: { attribute: K } & (
    | { value: T[K] }
    | { values: readonly Item<T[K]>[] }
    | { contents: readonly Item<T[K]>[] }
  );
}[keyof T & string];

/** A condition, several that must all hold, or a function. */
export type Conditions<T> = Condition<T> | readonly Condition<T>[] | ((record: T) => boolean);

interface AnyCondition {
  attribute: string;
  value?: unknown;
  values?: readonly unknown[];
  contents?: readonly unknown[];
}

export const attributeOf = (record: object, name: string): unknown =>
  Object.hasOwn(record, name) ? (record as Record<string, unknown>)[name] : undefined;

function toTest(condition: AnyCondition): (record: object) => boolean {
  const { attribute, value, values, contents } = condition;
  // One ticked checkbox may be stored as a string, so a lone value counts as a list of one.
  const holdsIn = (record: object) => (wanted: unknown) => [attributeOf(record, attribute)].flat().some((item) => isDeepStrictEqual(item, wanted));
  if (values) return (record) => values.some(holdsIn(record));
  if (contents) return (record) => contents.every(holdsIn(record));
  if ('value' in condition) return (record) => isDeepStrictEqual(attributeOf(record, attribute), value);
  throw new TypeError('A condition needs an `attribute` and one of `value`, `values` and `contents`');
}

/** The ways of reading that a collection and reference data share. */
export abstract class Records<T extends object> {
  protected readonly idKey: string;

  constructor(idKey = 'id') {
    this.idKey = idKey;
  }

  abstract all(): readonly T[];

  /** An id from an address is always text, so `'1'` finds `1`. */
  find(id: string | number | undefined): T | undefined {
    return this.all().find((record) => this.hasId(record, id));
  }

  has(id: unknown): boolean {
    return this.all().some((record) => this.hasId(record, id));
  }

  where(conditions: Conditions<T>): T[] {
    const tests = typeof conditions === 'function' ? [conditions] : ([conditions].flat() as AnyCondition[]).map(toTest);
    return this.all().filter((record) => tests.every((test) => test(record)));
  }

  count(conditions: Conditions<T> = []): number {
    return this.where(conditions).length;
  }

  protected hasId(record: T, id: unknown): boolean {
    const wanted = asId(id);
    return wanted !== undefined && asId(attributeOf(record, this.idKey)) === wanted;
  }
}

export const asId = (value: unknown): string | undefined =>
  typeof value === 'number' || (typeof value === 'string' && value) ? String(value) : undefined;
