import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

type Collector = (options: { type: 'minor' }) => void;

const COLLECT_EVERY = 2 * 1024 * 1024;

let collector: Collector | undefined;
let uncollected = 0;

/** Node has no function for this. The flag is put back, so no other code gains a `gc`. */
function findCollector(): Collector {
  const exposed = () => runInNewContext('globalThis.gc') as Collector | undefined;
  const already = exposed();
  if (already) return already;
  setFlagsFromString('--expose-gc');
  const found = exposed();
  setFlagsFromString('--no-expose-gc');
  return found ?? (() => undefined);
}

/** Call it for each chunk that is streamed. Left alone, V8 lets 32 MB of spent chunks build up, or 128 MB on Node 24. */
export function freeSpent(chunk: Buffer): void {
  if ((uncollected += chunk.length) < COLLECT_EVERY) return;
  uncollected = 0;
  (collector ??= findCollector())({ type: 'minor' });
}
