import type { Logger } from '../config/options.ts';

let isListening = false;

/** A service that failed as it started has nothing left to do, and must not seem to have ended well. */
function fail(): void {
  process.exitCode = 1;
}

/**
 * In production, hof's logger reports an uncaught error or rejection and lets the process carry on. Services lean on
 * that, as when an email is sent and never awaited, and to stop would cut off every other user's request.
 */
export function surviveUncaughtErrors(logger: Logger): void {
  if (isListening) return;
  isListening = true;
  process.on('uncaughtException', (err) => {
    logger.error({ err }, 'An error was not caught');
    if (!process.listeners('beforeExit').includes(fail)) process.once('beforeExit', fail);
  });
}
