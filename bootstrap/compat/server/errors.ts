import type { ErrorRequestHandler, Request, RequestHandler } from 'express';
import { pageOf } from '../../rendering/index.ts';
import { errorHandler, pageFor, showErrorPage, type ErrorPage, type Failure } from '../../server/errors.ts';
import { siteViewsOf } from '../rendering/layers.ts';

/** HOF's guess at a route's base: `/apply` for `/apply/name`, and `/` for `/name`. */
export function firstSegment(address: string): string {
  const [, first = '', next] = address.split('/');
  // A browser takes `/\host` for another site.
  return next === undefined || first.startsWith('\\') ? '/' : `/${first}`;
}

/** HOF takes an error's view from the project, and its partials and words from the last route that was tried. */
function inProject(template: unknown, req: Request): string | undefined {
  return typeof template === 'string' ? siteViewsOf(pageOf(req)).find(template) : undefined;
}

export const notFound: RequestHandler = (req, res) => {
  const locals = { startLink: req.path.split('/')[1], journeyHeaderURL: req.baseUrl };
  showErrorPage({ status: 404, key: '404', template: inProject('404', req) ?? '404', locals }, req, res);
};

/** Statuses that are about the request itself, where our words tell the user what to change. */
const OWN_WORDS = new Set(['400', '413', '429']);

function hofPageFor(error: Failure, req: Request): ErrorPage {
  const usual = pageFor(error);
  const isByStatus = /^\d+$/.test(usual.key) && !OWN_WORDS.has(usual.key);
  const { status, key, template } = isByStatus ? { ...usual, key: 'default', template: 'error' } : usual;
  const page = pageOf(req);
  const say = (name: string) => page.find(`errors.${key}.${name}`)?.text();
  const base = req.baseUrl + firstSegment(req.path);
  const locals = {
    // The error's own message may hold personal data.
    error: { code: error.code ?? 'UNKNOWN', status, title: say('title'), message: say('message') },
    serviceName: key === 'default' ? undefined : page.find('journey.serviceName', 'journey.header')?.text(),
    startLink: base,
    baseUrl: base,
  };
  return { status, key, locals, template: inProject(error.template, req) ?? inProject(template, req) ?? template };
}

export const showError: ErrorRequestHandler = errorHandler(hofPageFor);
