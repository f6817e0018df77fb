import { join } from 'node:path';
import type { ErrorRequestHandler, Express, RequestHandler } from 'express';
import type { Behaviour } from '../../behaviours/core/types.ts';
import { toList } from '../../components/field.ts';
import type { Config } from '../config/index.ts';
import type { Route } from '../definitions/route.ts';
import type { Site } from '../definitions/site.ts';
import type { Sources } from '../definitions/sources.ts';
import { BUILT_IN_VIEWS } from '../rendering/views.ts';
import type { Added } from '../server/additions.ts';
import { hofBehaviours } from './controller/index.ts';
import { sanitising } from './fields/sanitise.ts';
import { middleware, rateLimitOf, showRateLimit } from './middleware.ts';
import { HofLayers, SITE_LAYER } from './rendering/layers.ts';
import './row-lambdas.ts';
import { analyticsLocals } from './server/analytics.ts';
import { useAssets } from './server/assets.ts';
import { notFound, showError } from './server/errors.ts';
import { hofAdditions, useExpress4Habits } from './server/express4.ts';
import { requestLocals } from './server/locals.ts';
import { enterRoute, useStandardPages } from './server/pages.ts';
import { isHofService, type HofOptions } from './settings.ts';
import { limitSubmissions } from './limit-submissions.ts';
import { getEnvBoolean } from './utils/helpers.ts';

/** The parts of the server that HOF has its own way of doing. */
export interface HofServer {
  added: Added;
  useAssets(app: Express): void;
  useStandardPages(app: Express): void;
  checkCookies: RequestHandler;
  enterRoute(route: Route): RequestHandler;
  notFound: RequestHandler;
  showError: ErrorRequestHandler;
}

/** What a service gets only because it was written for HOF, or has one of HOF's settings. */
export interface HofSupport {
  /** Under the service's views, and over ours. */
  views: string;
  /** Under every behaviour of the service's. */
  behaviours: Behaviour[];
  /** Adds what comes before the body and the session are read. */
  use(app: Express, site: Site): void;
  showError: ErrorRequestHandler;
  layers?: (project: Sources, common: Sources) => HofLayers;
  server?: HofServer;
}

function paused(): RequestHandler {
  const show = middleware.serviceUnavailable();
  return (req, res, next) => (req.path === '/service-unavailable' ? show(req, res, next) : res.redirect(`${req.baseUrl}/service-unavailable`));
}

/** HOF lets its own page through to a service's middleware and routes, whose locals and words it then has. */
const redirectWhilePaused: RequestHandler = (req, res, next) => {
  const isOpen = ['/assets', '/healthcheck', '/service-unavailable'].some((path) => req.path.startsWith(path));
  return isOpen ? next() : res.redirect(`${req.baseUrl}/service-unavailable`);
};

/** `rateLimits` and `serviceUnavailable`, which any service may set. */
function limitsOnly(settings: HofOptions, pause: () => RequestHandler): HofSupport {
  const { serviceUnavailable = getEnvBoolean(process.env.SERVICE_UNAVAILABLE) } = settings;
  return {
    views: join(BUILT_IN_VIEWS, 'compat/limits'),
    behaviours: [...toList(limitSubmissions(settings))],
    showError: showRateLimit,
    use(app) {
      if (rateLimitOf(settings, 'requests').active) app.use(middleware.rateLimiter(settings, 'requests'));
      if (serviceUnavailable) app.use(pause());
    },
  };
}

export function hofSupport(config: Config): HofSupport | undefined {
  const { options } = config;
  const settings = options as HofOptions;
  if (!isHofService(options)) return settings.rateLimits || settings.serviceUnavailable ? limitsOnly(settings, paused) : undefined;
  const limits = limitsOnly(settings, () => redirectWhilePaused);
  return {
    ...limits,
    behaviours: [...hofBehaviours, ...(settings.sanitiseInputs ? [sanitising] : []), ...limits.behaviours],
    layers: (project, common) => new HofLayers(project, common, options.viewEngine),
    use(app, site) {
      app.set(SITE_LAYER, site.layer);
      useExpress4Habits(app);
      app.use(requestLocals(app, config), ...analyticsLocals(config));
      limits.use(app, site);
    },
    server: {
      added: hofAdditions(),
      useAssets: (app) => useAssets(app, config),
      useStandardPages: (app) => useStandardPages(app, config),
      checkCookies: middleware.cookies(settings),
      enterRoute,
      notFound: settings.serviceUnavailable ? middleware.serviceUnavailable() : notFound,
      showError,
    },
  };
}
