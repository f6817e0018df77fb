import { isDeepStrictEqual as isSame } from 'node:util';
import { isPlainObject } from '../../../models/remote/plain-object.ts';

type Data = Record<string, unknown>;

/** Theirs, with what we added and without what we removed. An item that has an id and that we changed keeps its place. */
function mergeLists(base: unknown[], ours: unknown[], theirs: unknown[]): unknown[] {
  const identity = (item: unknown) => JSON.stringify(isPlainObject(item) ? (item.id ?? item) : item);
  const [before, mine, other] = [base, ours, theirs].map((list) => new Map(list.map((item) => [identity(item), item]))) as [Map<string, unknown>, Map<string, unknown>, Map<string, unknown>];
  const kept = theirs.flatMap((item) => {
    const id = identity(item);
    return before.has(id) && !mine.has(id) ? [] : [mine.has(id) ? merged(before.get(id), mine.get(id), item) : item];
  });
  return [...kept, ...ours.filter((item) => !before.has(identity(item)) && !other.has(identity(item)))];
}

function merged(base: unknown, ours: unknown, theirs: unknown, key?: string): unknown {
  if (isSame(ours, base)) return theirs;
  if (isSame(theirs, base) || isSame(theirs, ours)) return ours;
  if (isPlainObject(ours) && isPlainObject(theirs)) {
    const before: Data = isPlainObject(base) ? base : {};
    const own = (from: Data, name: string) => (Object.hasOwn(from, name) ? from[name] : undefined);
    return Object.fromEntries(Object.keys({ ...theirs, ...ours }).map((name) => [name, merged(own(before, name), own(ours, name), own(theirs, name), name)]));
  }
  // Any other list is one answer, such as some ticked boxes, and a blend of two would be one that nobody gave.
  const isCollection = Array.isArray(ours) && Array.isArray(theirs) && (key === 'steps' || [...(ours as unknown[]), ...(theirs as unknown[])].every(isPlainObject));
  return isCollection ? mergeLists(Array.isArray(base) ? base : [], ours, theirs) : ours;
}

/** A request's changes to a session, laid over those that another has stored since it began. Where both changed one value, this one wins. */
export function mergeSessions(base: string, ours: string, theirs: string): string {
  const [before, mine, other] = [base, ours, theirs].map((json) => JSON.parse(json) as Data) as [Data, Data, Data];
  const result = merged(before, mine, other) as Data;
  for (const key of Object.keys(before).filter((name) => name.startsWith('waymark-'))) {
    const wasReset = (session: Data) => (session[key] as Data | undefined)?.epoch !== (before[key] as Data | undefined)?.epoch;
    const cleared = [other, mine].find(wasReset);
    if (!cleared) continue;
    // A form that has been cleared stays cleared. Only its receipt outlasts that.
    const answers = key.replace('waymark-', 'hof-wizard-');
    const { receipt } = (result[key] ?? {}) as Data;
    Object.assign(result, { [answers]: cleared[answers], [key]: cleared[key] && { ...(cleared[key] as Data), receipt } });
  }
  return JSON.stringify(result);
}
