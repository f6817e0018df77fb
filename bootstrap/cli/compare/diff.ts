import type { Both } from './browser.ts';

export interface Alignment<T> {
  /** The items that both lists have, paired. */
  same: Both<T>[];
  /** Each run of items between those, which only one list has. */
  changes: Both<T[]>[];
}

/** Lines two lists up by their longest common subsequence. */
export function align<T>({ hof, waymark }: Both<readonly T[]>, keyOf: (item: T) => string): Alignment<T> {
  const [left, right] = [hof.map(keyOf), waymark.map(keyOf)];
  let start = 0;
  while (start < left.length && left[start] === right[start]) start++;

  // For each pair of positions after the common start, the length of the longest common subsequence from there on.
  const width = right.length - start + 1;
  const lengths = new Uint32Array((left.length - start + 1) * width);
  const lengthAt = (i: number, j: number) => lengths[(i - start) * width + j - start] ?? 0;
  for (let i = left.length - 1; i >= start; i--) {
    for (let j = right.length - 1; j >= start; j--) {
      const length =
        left[i] === right[j] ? lengthAt(i + 1, j + 1) + 1 : Math.max(lengthAt(i + 1, j), lengthAt(i, j + 1));
      lengths[(i - start) * width + j - start] = length;
    }
  }

  const same: Both<T>[] = [];
  const changes: Both<T[]>[] = [];
  let change: Both<T[]> | undefined;
  for (let i = 0, j = 0; i < left.length || j < right.length;) {
    if (left[i] === right[j]) {
      same.push({ hof: hof[i++] as T, waymark: waymark[j++] as T });
      change = undefined;
      continue;
    }
    if (!change) changes.push((change = { hof: [], waymark: [] }));
    const isOnlyLeft = j === right.length || (i < left.length && lengthAt(i + 1, j) >= lengthAt(i, j + 1));
    if (isOnlyLeft) change.hof.push(hof[i++] as T);
    else change.waymark.push(waymark[j++] as T);
  }
  return { same, changes };
}
