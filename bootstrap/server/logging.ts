import { randomUUID } from 'node:crypto';
import { format } from 'node:util';
import type { Express, Request, RequestHandler } from 'express';
import { pino } from 'pino';
import type { LogLevel, RequestLog } from '../../behaviours/core/types.ts';
import type { Config } from '../config/index.ts';
import type { Logger } from '../config/options.ts';

const LEVELS: readonly LogLevel[] = ['fatal', 'error', 'warn', 'info', 'debug', 'trace'];

/** Winston's names, which services use, as pino's. */
const ALIASES: Record<string, LogLevel> = { warning: 'warn', http: 'debug', verbose: 'debug', silly: 'trace' };
const levelOf = (name: string): LogLevel => LEVELS.find((level) => level === name) ?? ALIASES[name] ?? 'info';

/** Not an error's every property: those of HTTP clients and parsers hold credentials and answers. */
function describeError(error: unknown, depth = 0): unknown {
  if (!(error instanceof Error)) return { message: typeof error === 'string' ? error : 'Something other than an Error was thrown' };
  const { name: type, message, stack, code, status, cause } = error as Error & { code?: unknown; status?: unknown };
  return { type, message, stack, code, status, cause: cause && depth < 3 ? describeError(cause, depth + 1) : undefined };
}

export function createLogger({ options, loglevel, appName }: Config): Logger {
  const level = loglevel === 'silent' ? loglevel : levelOf(loglevel);
  const settings = { level, name: appName, timestamp: pino.stdTimeFunctions.isoTime, formatters: { level: (label: string) => ({ level: label }) } };
  return options.logger ?? pino({ ...settings, serializers: { err: (error) => describeError(error) } });
}

/** `log(level, ...)` and `log.info(...)`: errors and objects become fields, and the rest the message. */
export function createLog(logger: Logger, fields: () => object): RequestLog {
  const log = (level: string, ...parts: unknown[]) => {
    const isDetail = (part: unknown) => typeof part === 'object' && part !== null;
    const err = parts.find((part) => part instanceof Error);
    const details = Object.assign({}, ...parts.filter((part) => isDetail(part) && part !== err)) as object;
    logger[levelOf(level)]({ ...details, ...fields(), ...(err && { err }) }, format(...parts.filter((part) => !isDetail(part))) || err?.message);
  };
  return Object.assign(log, Object.fromEntries(LEVELS.map((level) => [level, log.bind(undefined, level)])) as Record<LogLevel, RequestLog['info']>);
}

const ID = Symbol('request id');
const LOG = Symbol('log');
type Logged = Request & { [ID]?: string; [LOG]?: RequestLog };

/** One line for each request. It leaves out the query and the session's id, which may be secret. */
export function logRequests(app: Express, logger: Logger): RequestHandler {
  const property = {
    configurable: true,
    get(this: Logged) {
      return (this[LOG] ??= createLog(logger, () => ({ requestId: this[ID] })));
    },
    set(this: Logged, own: RequestLog) {
      this[LOG] = own;
    },
  };
  // On the prototype, since an accessor on each request would slow all that reads it.
  Object.defineProperty(app.request, 'log', property);
  return (req: Logged, res, next) => {
    const started = performance.now();
    const { method, path } = req;
    const requestId = (req[ID] = randomUUID());
    // An app that mounts this one may have set a log of its own, and puts its own prototype back afterwards.
    if ('parent' in app || Object.hasOwn(req, 'log')) Object.defineProperty(req, 'log', property);
    res.on('finish', () => logger.info({ requestId, method, path: (res.locals.loggedPath as string | undefined) ?? path, status: res.statusCode, ms: Math.round(performance.now() - started) }, 'request'));
    next();
  };
}
