import { newId, withIds } from './ids.ts';
import { Records } from './query.ts';
import { type AnyRule, type RecordError, type RecordRule, validateRecord } from './validation.ts';

export type { Condition, Conditions } from './query.ts';
export { ReferenceData, type ReferenceDataSettings } from './reference-data.ts';
export type { RecordCheck, RecordError, RecordRule, StandardSchema } from './validation.ts';

/** Where the records are kept, such as `req.sessionModel`. */
export interface Holder {
  get(key: string): unknown;
  set(key: string, value: unknown, options: { literal: true }): unknown;
}

export interface CollectionSettings<T, IdKey extends string = 'id'> {
  /** The property that holds a record's id: `id` unless set. */
  idKey?: IdKey;
  rules?: readonly RecordRule<T>[];
}

export type Stored<T, IdKey extends string = 'id'> = T & Record<IdKey, string>;

// Through JSON, so that a record reads the same before and after the session is saved.
const copy = <V>(value: V): V => JSON.parse(JSON.stringify(value)) as V;

const isRecord = (value: unknown): value is object => typeof value === 'object' && value !== null && !Array.isArray(value);

/** A list of records under one key of a model. It keeps no state of its own, and gives out copies. */
export class Collection<T extends object = Record<string, unknown>, IdKey extends string = 'id'> extends Records<Stored<T, IdKey>> {
  private readonly holder: Holder;
  private readonly key: string;
  private readonly rules: readonly AnyRule[];

  constructor(holder: Holder, key: string, settings: CollectionSettings<T, IdKey> = {}) {
    super(settings.idKey);
    this.holder = holder;
    this.key = key;
    this.rules = (settings.rules ?? []) as readonly AnyRule[];
  }

  all(): Stored<T, IdKey>[] {
    const records = this.holder.get(this.key) || [];
    if (!Array.isArray(records) || !records.every(isRecord)) {
      throw new TypeError(`"${this.key}" holds something other than a list of records: give the collection a key that no field uses`);
    }
    return withIds(copy(records), this.idKey) as Stored<T, IdKey>[];
  }

  /** Adds a record at the end, with a new id even if `values` has one. */
  create(values: T): Stored<T, IdKey> {
    const record = this.identified(values, newId());
    this.store([...this.all(), record]);
    return record;
  }

  /** Changes some attributes; `undefined` removes one. Gives `undefined` if the record has gone. */
  update(id: string, changes: Partial<T>): Stored<T, IdKey> | undefined {
    const record = this.find(id);
    return record && this.replace(id, { ...record, ...changes });
  }

  /** Changes every attribute, keeping the record's id and place. Gives `undefined` if the record has gone. */
  replace(id: string, values: T): Stored<T, IdKey> | undefined {
    if (!this.has(id)) return undefined;
    const record = this.identified(values, String(id));
    this.store(this.all().map((old) => (this.hasId(old, id) ? record : old)));
    return record;
  }

  /** Says whether there was such a record. */
  remove(id: string): boolean {
    if (!this.has(id)) return false;
    this.store(this.all().filter((record) => !this.hasId(record, id)));
    return true;
  }

  /** Checks values against the rules for one step, or against them all. Stores nothing. */
  validate(values: Partial<T>, step?: string): Promise<RecordError[]> {
    return validateRecord(values, this.rules, step);
  }

  private identified(values: T, id: string): Stored<T, IdKey> {
    return copy({ ...values, [this.idKey]: id }) as Stored<T, IdKey>;
  }

  private store(records: readonly object[]): void {
    this.holder.set(this.key, copy(records), { literal: true });
  }
}
