import express, { type Express, type RequestHandler, type Response } from 'express';
import type { ServiceRequest } from '../../behaviours/core/types.ts';
import { memoryCounter } from '../../models/stores/counter.ts';
import type { Config } from '../config/index.ts';

const tooLarge = (code: string) => Object.assign(new Error('The request is too large'), { status: 413, code });

/** Level by level, since a recursive walk could be made to overflow the stack. */
function excessIn(body: object, { fields, nesting }: Config['limits']): Error | undefined {
  let level: unknown[] = [body];
  for (let depth = 0, count = 0; level.length; depth++) {
    if (depth > nesting + 1) return tooLarge('TOO_DEEP');
    const inner = level.flatMap((value) => (typeof value === 'object' && value !== null ? (Object.values(value) as unknown[]) : []));
    count += inner.filter((value) => typeof value !== 'object' || value === null || !Object.keys(value).length).length;
    if (count > fields) return tooLarge('TOO_MANY_FIELDS');
    level = inner;
  }
  return undefined;
}

/** Reads a form or JSON, within the limits. A request with neither has an empty body. */
export function readBody({ limits }: Config): RequestHandler {
  const form = express.urlencoded({ extended: true, limit: limits.bodySize, parameterLimit: limits.fields, depth: limits.nesting });
  const json = express.json({ limit: limits.bodySize });
  return (req, res, next) => {
    const isJson = req.headers['content-type']?.includes('json');
    (isJson ? json : form)(req, res, (error?: { type?: string }) => {
      if (typeof req.body !== 'object' || req.body === null) req.body = {};
      next(error?.type === 'querystring.parse.rangeError' ? tooLarge('TOO_DEEP') : (error ?? (isJson ? excessIn(req.body as object, limits) : undefined)));
    });
  };
}

/** Express parses the query each time that `req.query` is read, even when there is none. */
export function readQueries(app: Express): void {
  const parse = app.set('query parser', 'extended').get('query parser fn') as (query: string) => object;
  app.set('query parser fn', (query: string | null) => (query ? parse(query) : {}));
}

/** Counted in each process, so that a page needs no more of Redis. People who share an address have a count each. */
export function limitRate({ limits }: Config): RequestHandler {
  const counter = memoryCounter();
  return async (req, res, next) => {
    const count = await counter.add((req as ServiceRequest).session?.exists ? req.sessionID : (req.ip ?? ''), 60_000);
    if (count <= limits.requestsPerMinute) return next();
    res.set('Retry-After', '60');
    next(Object.assign(new Error('Too many requests'), { status: 429, code: 'TOO_MANY_REQUESTS' }));
  };
}

/** By default only the nearest proxy is believed, and only from a private address, since anyone can send the headers. */
export function trustProxies(app: Express, { options }: Config): void {
  app.set('trust proxy', options.trustProxy ?? 'loopback, linklocal, uniquelocal, 100.64.0.0/10');
  const isPrivate = app.get('trust proxy fn') as (address: string, hop: number) => boolean;
  if (options.trustProxy === undefined) app.set('trust proxy', (address: string, hop: number) => hop === 0 && isPrivate(address, hop));
}

/** A browser takes `//host` and `/\host` for another site. Only a whole URL may lead to one. */
export function keepRedirectsOnSite(app: Express): void {
  app.response.location = function (this: Response, address: string) {
    express.response.location.call(this, String(address).replace(/^\s*[/\\][/\\\s]*/, '/'));
    return this;
  };
}
