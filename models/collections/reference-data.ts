import { Records } from './query.ts';

export interface ReferenceDataSettings<T> {
  /** The attribute that identifies a record: `id` unless set. */
  idKey?: keyof T & string;
}

function freeze<V>(value: V): V {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  for (const child of Object.values(Object.freeze(value))) freeze(child);
  return value;
}

/** Records that every user shares, and so nobody may change. A function as the source is asked on each read. */
export class ReferenceData<T extends object> extends Records<Readonly<T>> {
  private readonly source: () => readonly T[] | undefined;
  private readonly copies = new WeakMap<readonly T[], readonly T[]>();

  constructor(source: readonly T[] | (() => readonly T[] | undefined), settings: ReferenceDataSettings<T> = {}) {
    super(settings.idKey);
    this.source = typeof source === 'function' ? source : () => source;
  }

  all(): readonly Readonly<T>[] {
    const records = this.source() ?? [];
    const copy = this.copies.get(records) ?? freeze(structuredClone(records));
    this.copies.set(records, copy);
    return copy;
  }
}
