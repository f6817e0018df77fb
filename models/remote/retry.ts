import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from './error.ts';
import type { Reply, Retry } from './types.ts';

const IDEMPOTENT = new Set(['GET', 'HEAD', 'OPTIONS', 'PUT', 'DELETE']);
const PASSING_STATUSES = new Set([408, 429, 500, 502, 503, 504]);
const PASSING_CODES = new Set(['ECONNRESET', 'ECONNREFUSED', 'EPIPE', 'ETIMEDOUT', 'ENETUNREACH', 'EHOSTUNREACH', 'EAI_AGAIN']);

interface Policy {
  method: string;
  retry: Retry | undefined;
  /** On the clock of `performance.now()`. */
  deadline: number;
  signal: AbortSignal;
}

function retryAfter({ headers: { 'retry-after': header } }: Reply): number {
  if (!header) return 0;
  return (/^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now()) || 0;
}

/** Tries again after a fault that may pass, unless the wait would outlast the deadline. */
export async function withRetries(attempt: () => Promise<Reply>, { method, retry, deadline, signal }: Policy): Promise<Reply> {
  const { limit = 2, delay = 200 } = typeof retry === 'number' ? { limit: retry } : (retry ?? {});
  for (let retries = 0; ; retries++) {
    // Uneven, so that processes that failed together do not all come back together.
    let wait = delay * 2 ** retries * (1 + Math.random() / 4);
    const isLast = (): boolean => !IDEMPOTENT.has(method) || retries >= limit || performance.now() + wait >= deadline;
    try {
      const reply = await attempt();
      wait = Math.max(wait, retryAfter(reply));
      if (!PASSING_STATUSES.has(reply.status) || isLast()) return reply;
    } catch (error) {
      if (!PASSING_CODES.has(codeOf(error)) || isLast()) throw error;
    }
    await sleep(wait, undefined, { signal });
  }
}
