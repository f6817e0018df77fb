import { randomBytes } from 'node:crypto';

const POOL_BYTES = 4096;
let pool = Buffer.alloc(0);
let used = 0;

/** Secure random bytes that are never given out twice. They are drawn in bulk, since each draw costs far more than its bytes. */
export function freshBytes(count: number): Buffer {
  if (used + count > pool.length) [pool, used] = [randomBytes(Math.max(count, POOL_BYTES)), 0];
  return pool.subarray(used, (used += count));
}
