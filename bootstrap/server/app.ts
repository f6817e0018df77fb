import cookieParser from 'cookie-parser';
import express, { type Express, type RequestHandler } from 'express';
import { RESOURCES } from '../../behaviours/core/resources.ts';
import { toList } from '../../components/field.ts';
import { LINK_PATH } from '../../models/uploads/links.ts';
import type { HofServer, HofSupport } from '../compat/support.ts';
import type { Config } from '../config/index.ts';
import type { Logger } from '../config/options.ts';
import type { Site } from '../definitions/site.ts';
import { useRendering } from '../rendering/index.ts';
import type { Stores } from '../stores.ts';
import type { Added } from './additions.ts';
import { useAssets } from './assets/index.ts';
import { routeHandler } from './dispatch.ts';
import { notFound, showError } from './errors.ts';
import { serveLinkedFile } from './file-links.ts';
import { securityHeaders } from './headers.ts';
import { useHealth } from './health.ts';
import { interfaceLocals, useInterfaceRoutes, useStandardPages } from './interface.ts';
import { keepRedirectsOnSite, limitRate, readBody, readQueries, trustProxies } from './limits.ts';
import { logRequests } from './logging.ts';
import { useOwnMessages } from './messages.ts';
import type { Metrics } from './metrics.ts';
import { useSessionInit } from './session-init/index.ts';
import { sessionMiddleware } from './sessions/index.ts';

export interface Parts {
  config: Config;
  site: Site;
  logger: Logger;
  stores: Stores;
  metrics: Metrics | undefined;
  added: Added;
  hof: HofSupport | undefined;
  isStopping(): boolean;
}

const siteLocals: RequestHandler = (req, res, next) => {
  // Pages hold personal details, and a shared computer's Back button must not show them.
  res.setHeader('Cache-Control', 'no-store');
  Object.assign(res.locals, { siteRoot: req.baseUrl, assetPath: `${req.baseUrl}/public`, journeyHeaderURL: req.baseUrl || '/' });
  next();
};

function usePages(app: Express, { config, site, added }: Parts): void {
  app.use(added.before);
  useInterfaceRoutes(app);
  useStandardPages(app, config, site);
  for (const route of site.routes) app.use(route.baseUrl || '/', routeHandler(route));
  app.get('/', (req, res, next) => (site.routes.length === 1 && site.routes[0]?.baseUrl ? res.redirect(req.baseUrl + site.routes[0].baseUrl) : next()));
  app.use(notFound);
}

/** In HOF's order, where the standard pages come before a service's own middleware. */
function useHofPages(app: Express, { site, added }: Parts, hof: HofServer): void {
  hof.useStandardPages(app);
  useInterfaceRoutes(app);
  app.use(added.before, hof.checkCookies);
  for (const route of site.routes) app.use(route.baseUrl || '/', hof.enterRoute(route), routeHandler(route));
  app.use(hof.notFound);
}

/** Puts the service together, in the order in which a request passes through it. */
export function createApp(parts: Parts): Express {
  const { config, site, logger, stores, added, hof, metrics } = parts;
  const { options } = config;
  const app = express();
  app.disable('x-powered-by').disable('etag').set('env', config.env).set(RESOURCES, stores);
  useOwnMessages(app);
  readQueries(app);
  trustProxies(app, config);
  keepRedirectsOnSite(app);
  // An app that is mounted in another is never started, so its first request must set the deliveries and the sweeps going.
  if (stores.delivers || stores.sweeps) app.use((_req, _res, next) => (parts.isStopping() || stores.open(), next()));

  app.use(securityHeaders(config));
  hof?.server?.useAssets(app);
  useHealth(app, stores.check, parts.isStopping);
  useAssets(app, config);
  metrics?.use(app, stores.delivers);
  useRendering(app, site.layer);
  // HOF lets a service sign cookies of its own with the session's secret.
  const readCookies = cookieParser(hof?.server && config.session.secrets);
  app.use(logRequests(app, logger), siteLocals, readCookies, interfaceLocals(app, config, site));
  hof?.use(app, site);
  for (const middleware of toList(options.middleware)) app.use(middleware as RequestHandler);
  app.get(`${LINK_PATH}/:id`, serveLinkedFile);
  if (config.sessionInit) useSessionInit(app, config, config.sessionInit, site);
  app.use(readBody(config), sessionMiddleware(config, stores.sessions, showError), limitRate(config));
  if (hof?.server) useHofPages(app, parts, hof.server);
  else usePages(app, parts);
  app.use(added.after, ...toList(hof?.showError), hof?.server?.showError ?? showError);
  return app;
}
