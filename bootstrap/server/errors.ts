import type { ErrorRequestHandler, Request, RequestHandler, Response } from 'express';
import type { Locals, ServiceRequest } from '../../behaviours/core/types.ts';
import { ModelError } from '../../models/remote/index.ts';
import { pageOf } from '../rendering/index.ts';

export interface Failure {
  code?: unknown;
  status?: unknown;
  statusCode?: unknown;
  template?: unknown;
  /** Set by HTTP clients, whose `status` is another server's and not ours. */
  isAxiosError?: unknown;
}

export interface ErrorPage {
  status: number;
  template: string;
  /** Its words are under `errors.<key>`. */
  key: string;
  locals?: Locals;
}

const BY_CODE: Record<string, ErrorPage | undefined> = {
  SESSION_TIMEOUT: { status: 401, template: 'session-timeout', key: 'session' },
  NO_COOKIES: { status: 403, template: 'cookie-error', key: 'cookies-required' },
  NOT_STORED: { status: 503, template: 'error', key: 'not-sent' },
  TOO_MANY_TRIES: { status: 429, template: 'error', key: 'too-many-tries' },
  CSRF_ERROR: { status: 403, template: 'error', key: 'csrf' },
};
const KEY_BY_STATUS: Record<number, string | undefined> = { 400: '400', 401: '403', 403: '403', 404: '404', 405: '400', 413: '413', 429: '429', 503: '503' };

export function pageFor(error: Failure): ErrorPage {
  const given = error.isAxiosError || error instanceof ModelError ? 500 : Number(error.status ?? error.statusCode);
  const status = Number.isInteger(given) && given >= 400 && given < 600 ? given : 500;
  return BY_CODE[String(error.code)] ?? { status, template: status === 404 ? '404' : 'error', key: KEY_BY_STATUS[status] ?? 'default' };
}

export function showErrorPage({ status, template, key, locals: own }: ErrorPage, req: Request, res: Response): void {
  const page = pageOf(req);
  const title = page.find(`errors.${key}.title`)?.text();
  const message = page.find(`errors.${key}.message`, `errors.${key}.description`)?.text();
  // Nothing of the page that failed belongs on this one.
  const cleared = { errorlist: [], backLink: '', continueLink: '', captionHeading: '', subHeading: '', intro: '', header: '', timeoutWarning: false };
  const locals: Locals = { ...cleared, title, description: message, content: { title, message }, canRetry: status >= 500 || key === 'csrf' };
  locals.startLink = res.locals.journeyHeaderURL ?? '/';
  locals.retryLink = req.originalUrl.replace(/^[/\\]+/, '/');
  for (const name of ['Location', 'Content-Length', 'Content-Type', 'Content-Disposition', 'Content-Encoding']) res.removeHeader(name);
  res.status(status).set('Cache-Control', 'no-store');
  res.render(template, { ...locals, ...own }, (failure: unknown, html) => {
    if (!failure) return void res.send(html);
    (req as ServiceRequest).log.error('The error page could not be shown', failure);
    res.type('text').send(`${title}\n`);
  });
}

export const notFound: RequestHandler = (req, res) => showErrorPage(pageFor({ status: 404 }), req, res);

/** The user is told what to do. What went wrong goes only to the log. */
export const errorHandler = (choosePage: (error: Failure, req: Request) => ErrorPage): ErrorRequestHandler => (error: Failure, req, res, _next) => {
  const page = choosePage(error, req);
  const { log } = req as ServiceRequest;
  if (page.status >= 500) log.error(error instanceof Error ? error : new Error(typeof error === 'string' ? error : 'Something other than an Error was thrown'));
  else log.warn({ status: page.status, code: error.code }, 'The request was refused');
  if (!res.headersSent) showErrorPage(page, req, res);
  else if (!res.writableEnded) res.destroy();
};

export const showError = errorHandler((error, req) => {
  const { template } = error;
  const hasOwnView = typeof template === 'string' && pageOf(req).layer.views.find(template);
  return hasOwnView ? { ...pageFor(error), template } : pageFor(error);
});
