import { Router, type ErrorRequestHandler, type Request, type RequestHandler } from 'express';

const isErrorHandler = (item: unknown) => typeof item === 'function' && item.length === 4;

export type Added = Pick<Additions, 'before' | 'after' | 'add'>;

/** What a service adds with `use()`: middleware for before the routes, and error handlers for after them. */
export class Additions {
  private readonly middleware = Router();
  private readonly failures = new WeakMap<Request, unknown>();
  // Express never enters a router with an error in hand, so the error is raised again inside.
  private readonly handlers = Router().use((req, _res, next) => next(this.failures.get(req)));

  // An empty router would cost each request a turn of the event loop.
  readonly before: RequestHandler = (req, res, next) => (this.middleware.stack.length ? this.middleware(req, res, next) : next());

  readonly after: ErrorRequestHandler = (error, req, res, next) => {
    this.failures.set(req, error);
    this.handlers(req, res, next);
  };

  /** Takes the arguments of Express's `use`. */
  add(args: readonly unknown[]): void {
    const hasPath = typeof args.flat(Infinity)[0] !== 'function';
    const path = (hasPath ? args[0] : '/') as string;
    const all = args.slice(hasPath ? 1 : 0).flat(Infinity);
    if (!all.length) throw new TypeError('use() needs a middleware function');
    for (const item of all) (isErrorHandler(item) ? this.handlers : this.middleware).use(path, item as ErrorRequestHandler);
  }
}
