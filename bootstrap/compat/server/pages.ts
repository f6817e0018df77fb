// The pages that HOF serves with no step behind them.
import { Router, type Express, type RequestHandler } from 'express';
import { coded } from '../../../behaviours/core/failures.ts';
import type { Locals, ServiceRequest } from '../../../behaviours/core/types.ts';
import type { Answers } from '../../../components/field.ts';
import type { Config } from '../../config/index.ts';
import type { Route } from '../../definitions/route.ts';
import { pageOf } from '../../rendering/index.ts';
import { STANDARD_PAGES } from '../../server/interface.ts';
import { giveTranslate } from '../rendering/translate.ts';
import type { HofOptions } from '../settings.ts';
import { firstSegment, notFound } from './errors.ts';
import { pathPattern } from './express4.ts';

/** The whole of a view's words are its locals. */
const standardPage = (view: string): RequestHandler => (req, res) => {
  const page = pageOf(req);
  const words = page.translate(view, undefined, true) as Locals;
  const markdown = `content/en/${view}.md`;
  res.render(view, { hasOwnMarkdown: !page.layer.views.isBuiltIn(markdown), ...words });
};

const sessionTimeout: RequestHandler = (req, res, next) => {
  const hasEnded = (req.cookies as Answers)['hof-wizard-sc'] && !(req as ServiceRequest).session.exists;
  return hasEnded ? next(coded('SESSION_TIMEOUT')) : notFound(req, res, next);
};

/** HOF's settings form names its radios otherwise than ours. */
const readCookieSettings: RequestHandler = (req, _res, next) => {
  const body = req.body as Answers;
  if (!('usage' in body || 'hide' in body)) {
    Object.assign(body, { usage: body['radio-group'] === 'accept' ? 'yes' : 'no', source: 'settings', returnTo: `${req.baseUrl}/cookies` });
  }
  next();
};

/** These come before a service's own middleware and routes, which therefore cannot replace them. */
export function useStandardPages(app: Express, { options }: Config): void {
  if (!(options as HofOptions).useCustomSessionTimeout) app.get('/session-timeout', sessionTimeout);
  for (const { option, path, view } of STANDARD_PAGES) {
    if (options[option] === true) app.get(path, standardPage(view));
  }
  app.post('/cookie-preferences', readCookieSettings);
}

/** Puts the route's views and words in place, and serves its `pages`. */
export function enterRoute({ baseUrl, layer, pages }: Route): RequestHandler {
  const router = Router();
  for (const [path, { template, title = template }] of Object.entries(pages)) {
    router.get(pathPattern(path, false) as string, (req, res) => {
      const words = pageOf(req).given(title)?.text();
      res.render(template, {
        baseUrl: firstSegment(req.originalUrl),
        refererUrl: req.headers.referer,
        title: words,
      });
    });
  }
  return (req, res, next) => {
    // Express 4 takes a doubled slash after a base URL for one, and services' links have them.
    if (baseUrl && req.url.startsWith('//')) req.url = req.url.slice(1);
    pageOf(req).layer = layer;
    giveTranslate(pageOf(req), true);
    return router.stack.length ? router(req, res, next) : next();
  };
}
