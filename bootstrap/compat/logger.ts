import { format } from 'node:util';
import type { Config } from '../config/index.ts';
import { createLog, createLogger } from '../server/logging.ts';
import { surviveUncaughtErrors } from './uncaught.ts';

type Write = (...parts: unknown[]) => HofLogger;
const LEVELS = ['error', 'warn', 'info', 'http', 'verbose', 'debug', 'silly'] as const;
type Level = (typeof LEVELS)[number];

/** The part of winston's logger that services use. */
export interface HofLogger extends Record<Level, Write> {
  level: string;
  isLevelEnabled(level: string): boolean;
  log(levelOrEntry: string | { level: string; message?: unknown }, ...parts: unknown[]): HofLogger;
  child(fields: object): HofLogger;
  logSession(id?: string): (level: string, ...parts: unknown[]) => HofLogger;
  stream: { write(line: string): void };
}

/** `hof/lib/logger`. It writes the same JSON lines as the service's own log. As in hof, it does not read LOG_LEVEL. */
export function hofLogger({ env, loglevel }: { env?: string; loglevel?: string } = {}): HofLogger {
  const threshold = loglevel || 'info';
  const settings = { options: {}, loglevel: env === 'test' ? 'silent' : threshold, appName: process.env.APP_NAME };
  const lines = createLogger(settings as Config);
  if (env === 'production') surviveUncaughtErrors(lines);

  const withFields = (fields: object): HofLogger => {
    const write = createLog(lines, () => fields);
    const writerFor = (level: string): Write => (...parts) => {
      write(level, ...parts);
      return logger;
    };
    const logger: HofLogger = {
      ...(Object.fromEntries(LEVELS.map((level) => [level, writerFor(level)])) as Record<Level, Write>),
      level: threshold,
      isLevelEnabled: (level) => LEVELS.slice(0, LEVELS.indexOf(threshold as Level) + 1).includes(level as Level),
      log(entry, ...parts) {
        if (typeof entry === 'string') return writerFor(entry)(...parts);
        const { level, message, ...details } = entry;
        return writerFor(level)(message, details);
      },
      child: (more) => withFields({ ...fields, ...more }),
      // Whoever can read a session's id can take the session, so it is left out.
      logSession: () => (level, ...parts) => logger.log(level, format(...parts)),
      stream: { write: (line) => void logger[threshold === 'debug' ? 'debug' : 'info'](line.trimEnd()) },
    };
    return logger;
  };
  return withFields({});
}
