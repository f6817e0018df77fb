import { createHash, randomBytes } from 'node:crypto';
import { asId, attributeOf } from './query.ts';

const BYTES = 8;

/** Random, since a counter kept with the records would start again when they are cleared. */
export const newId = (): string => randomBytes(BYTES).toString('hex');

/**
 * Gives an id to each record that has none of its own. It is worked out from the record and its place,
 * so that every request agrees on it without a write, and the next change stores it for good.
 */
export function withIds(records: readonly object[], idKey: string): object[] {
  const taken = new Set<string>();
  return records.map((record, index) => {
    let id = asId(attributeOf(record, idKey));
    if (id === undefined || taken.has(id)) id = createHash('sha256').update(JSON.stringify([index, record])).digest('hex').slice(0, BYTES * 2);
    taken.add(id);
    return { ...record, [idKey]: id };
  });
}
