import { setImmediate } from 'node:timers';
import type { Reply, Settings } from './types.ts';

/** Whatever a call failed with. `parseError()` gives a plain object. */
export interface Failure {
  message?: string;
  code?: unknown;
  status?: number;
  headers?: unknown;
}

/**
 * hof resolves with the error, so code that only awaits `save()` goes on to confirm a submission that nobody has.
 * That one case rejects. A read or a deletion loses nothing, and a write that the API accepted must not be sent again.
 */
export function isLostWrite({ method = 'GET' }: Settings, error: Failure | undefined, reply?: Reply): boolean {
  const isAccepted = reply !== undefined && reply.status < 400 && !(Number(error?.status) >= 400);
  return ['POST', 'PUT', 'PATCH'].includes(method.toUpperCase()) && !isAccepted;
}

function warn(reason: unknown): void {
  const { message } = Object(reason) as Failure;
  process.emitWarning(`A model could not send its data, and nothing caught the error: ${message}`);
}

let waiting = 0;

/**
 * Code that was written for hof has no reason to catch this rejection, and Node would end the process for that.
 * Node reports an unhandled rejection before the event loop's next turn, so the listener is needed only until then.
 */
export function rejectSafely(error: unknown): never {
  if (waiting++ === 0) process.on('unhandledRejection', warn);
  setImmediate(() => {
    if (--waiting === 0) process.off('unhandledRejection', warn);
  });
  throw error;
}
