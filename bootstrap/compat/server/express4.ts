// HOF runs on Express 4, and services' middleware relies on what Express 5 dropped.
import express, { Router, type Express, type Request, type RequestHandler, type Response } from 'express';
import type { Added } from '../../server/additions.ts';

const PARAMETER = /([/.])?:(\w+)(?:\((.*?)\))?(\?)?|[*.]/g;

/** A path in Express 4's syntax, where `*` is any text and `?`, `+` and brackets are a regular expression's. */
export function pathPattern(path: unknown, isPrefix: boolean): unknown {
  if (Array.isArray(path)) return path.map((item) => pathPattern(item, isPrefix));
  if (typeof path !== 'string' || !/[*?+()[\]|!]/.test(path)) return path;
  // A star after a parameter stands for more segments, and takes nothing from the parameter.
  const plain = path.replace(/\/$/, '').replace(/(:\w+)\*/g, '$1([^/]+)(/*)?');
  const source = plain.replace(PARAMETER, (found, before: string = '', name?: string, shape = '[^/]+?', optional = '') => {
    if (!name) return found === '*' ? '(.*)' : '\\.';
    const allowed = (shape as string).replace(/^\*$/, '.*');
    return `(?:${before.replace('.', '\\.')}(?<${name}>${allowed}))${optional as string}`;
  });
  return new RegExp(isPrefix ? `^${source}(?=/|$)` : `^${source}/?$`, 'i');
}

/** HOF has one router for `use()`, before the routes. So an error handler in it hears only of the middleware before it. */
export function hofAdditions(): Added {
  const router = Router();
  return {
    before: (req, res, next) => (router.stack.length ? router(req, res, next) : next()),
    after: (error, _req, _res, next) => next(error),
    add([first, ...rest]) {
      const hasPath = typeof [first].flat(Infinity)[0] !== 'function';
      router.use(...([hasPath ? pathPattern(first, true) : first, ...rest] as RequestHandler[]));
    },
  };
}

/** `req.query` is parsed once, and keeps whatever is written to it. */
function keepQuery(request: Request): void {
  const keep = (req: Request, value: unknown) => Object.defineProperty(req, 'query', { value, writable: true, configurable: true, enumerable: true });
  Object.defineProperty(request, 'query', {
    configurable: true,
    get(this: Request) {
      return keep(this, Reflect.get(express.request, 'query', this)).query;
    },
    set(this: Request, value: unknown) {
      keep(this, value);
    },
  });
}

/** The `Referer` is the browser's to set, so it is followed only within this site. */
function previousPage({ headers: { referer = '' }, host }: Request): string {
  return URL.canParse(referer) && new URL(referer).host !== host ? '/' : referer || '/';
}

type Method = (this: Response, ...args: unknown[]) => Response;

function oldResponseMethods(response: Response): Record<string, Method> {
  const { location, redirect, status, send, json } = response as unknown as Record<'location' | 'redirect' | 'status' | 'send' | 'json', Method>;
  /** The status may come before or after the body. */
  const takingStatus = (method: Method): Method => function (...args) {
    if (args.length < 2) return method.apply(this, args);
    const [body, code] = typeof args[1] === 'number' ? args : args.toReversed();
    return method.call(this.status(code as number), body);
  };
  return {
    location(address) {
      return location.call(this, address === 'back' ? previousPage(this.req) : address);
    },
    redirect(...args) {
      return redirect.apply(this, typeof args[1] === 'number' ? args.toReversed() : args);
    },
    status(code) {
      return status.call(this, Number(code));
    },
    send: takingStatus(function (body) {
      return typeof body === 'number' ? this.sendStatus(body) : send.call(this, body);
    }),
    json: takingStatus(json),
  };
}

export function useExpress4Habits(app: Express): void {
  keepQuery(app.request);
  Object.assign(app.request, {
    param(this: Request, name: string, otherwise?: unknown): unknown {
      return this.params[name] ?? (this.body as Record<string, unknown> | undefined)?.[name] ?? this.query[name] ?? otherwise;
    },
  });
  Object.assign(app.response, oldResponseMethods(app.response));
}
