import { join } from 'node:path';
import type { ErrorRequestHandler, Express, RequestHandler } from 'express';
import type { Behaviour } from '../../behaviours/core/types.ts';
import { capitalised, toList } from '../../components/field.ts';
import { isFile } from '../config/files.ts';
import type { Config } from '../config/index.ts';
import { BUILT_IN_VIEWS } from '../rendering/views.ts';
import { hofFields } from './fields/index.ts';
import { sanitising } from './fields/sanitise.ts';
import { middleware, rateLimitOf, showRateLimit } from './middleware.ts';
import './row-lambdas.ts';
import { isHofService, type HofOptions } from './settings.ts';
import { asHof, limitSubmissions } from './step.ts';
import { getEnvBoolean } from './utils/helpers.ts';

/** What a service gets only because it was written for HOF. */
export interface HofSupport {
  /** Under the service's views, and over ours. */
  views: string;
  /** Under every behaviour of the service's. */
  behaviours: Behaviour[];
  /** Adds what comes before the body and the session are read. */
  use(app: Express): void;
  showError: ErrorRequestHandler;
}

function paused(): RequestHandler {
  const show = middleware.serviceUnavailable();
  return (req, res, next) => (req.path === '/service-unavailable' ? show(req, res, next) : res.redirect(`${req.baseUrl}/service-unavailable`));
}

/** What the page tells Google Tag Manager. Only its first two segments name it, since the rest may hold an id. */
function tagManagerData(gtm: unknown): RequestHandler {
  const { config, composePageName } = (gtm ?? {}) as { config?: object; composePageName?(page: string, convert: typeof capitalised): string };
  return (req, res, next) => {
    const page = req.path.toLowerCase().split('/').slice(1, 3).join('/').replace(/[^a-z\d]+(.?)/g, (_, letter: string) => letter.toUpperCase());
    res.locals.gtmConfig = JSON.stringify({ ...config, pageName: composePageName?.(page, capitalised) ?? capitalised(page) }).replaceAll('<', '\\u003c');
    next();
  };
}

export function hofSupport({ options, root, gaTagId, gtmTagId, session }: Config): HofSupport | undefined {
  const settings = options as HofOptions;
  const isHof = isHofService(options);
  if (!isHof && !settings.rateLimits && !settings.serviceUnavailable) return undefined;
  const { env } = process;
  const { exitFormContent, saveExitFormContent, serviceUnavailable = getEnvBoolean(env.SERVICE_UNAVAILABLE) } = settings;
  return {
    views: join(BUILT_IN_VIEWS, 'compat/layer'),
    behaviours: [...(isHof ? [hofFields, asHof] : []), ...(settings.sanitiseInputs ? [sanitising] : []), ...toList(limitSubmissions(settings))],
    showError: showRateLimit,
    use(app) {
      Object.assign(app.locals, {
        exitFormContent,
        saveExitFormContent,
        sessionTimeoutWarningContent: options.sessionTimeoutWarningContent,
        sessionTimeOutWarning: options.sessionTimeOutWarning ?? env.SESSION_TIMEOUT_WARNING ?? 300,
        sessionTimeOut: Number(env.CUSTOM_SESSION_EXPIRY) || session.ttl,
        deIndex: getEnvBoolean(settings.deIndexForm ?? env.DEINDEX_FORM),
        hasGoogleAnalytics: settings.hasGoogleAnalytics ?? Boolean(gaTagId),
        gaContainerId: settings.ga4TagId ?? env.GA_4_TAG,
        hasOwnScript: isFile(join(root, 'public/js/bundle.js')),
      });
      if (gtmTagId) app.use(tagManagerData(options.gtm));
      if (serviceUnavailable) app.use(paused());
      if (rateLimitOf(settings, 'requests').active) app.use(middleware.rateLimiter(settings, 'requests'));
    },
  };
}
