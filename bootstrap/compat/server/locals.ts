import { join } from 'node:path';
import type { Express, RequestHandler } from 'express';
import type { ServiceRequest } from '../../../behaviours/core/types.ts';
import { isFile } from '../../config/files.ts';
import type { Config } from '../../config/index.ts';
import { pageOf } from '../../rendering/index.ts';
import { lambdaGiver } from '../rendering/lambdas.ts';
import { giveTranslate } from '../rendering/translate.ts';
import type { HofOptions } from '../settings.ts';
import { getEnvBoolean } from '../utils/helpers.ts';
import { ACCESSIBILITY_STATEMENT } from './accessibility.ts';

/** HOF's footer has these whether or not it serves them, since a service's own middleware may. */
const FOOTER_LINKS = [
  { path: '/cookies', property: 'base.cookies' },
  { path: '/terms-and-conditions', property: 'base.terms' },
  { path: '/accessibility', property: 'base.accessibility' },
];

/** The settings that HOF shows to views. They go in `res.locals`, where services' code looks for them. */
function settingLocals({ options, appName, session, gaTagId }: Config) {
  const { env } = process;
  const settings = options as HofOptions;
  return {
    appName,
    htmlLang: settings.htmlLang,
    cookieName: session.name,
    sessionTimeOut: Number(env.CUSTOM_SESSION_EXPIRY) || session.ttl,
    sessionTimeOutWarning: options.sessionTimeOutWarning ?? env.SESSION_TIMEOUT_WARNING ?? 300,
    sessionTimeoutWarningContent: options.sessionTimeoutWarningContent ?? false,
    exitFormContent: settings.exitFormContent ?? false,
    saveExitFormContent: settings.saveExitFormContent ?? false,
    serviceUnavailable: settings.serviceUnavailable ?? false,
    deIndex: getEnvBoolean(settings.deIndexForm ?? env.DEINDEX_FORM),
    hasGoogleAnalytics: settings.hasGoogleAnalytics ?? Boolean(gaTagId ?? settings.ga4TagId),
    gaContainerId: settings.ga4TagId,
  };
}

function languagesAskedFor({ headers }: ServiceRequest): string[] | undefined {
  const header = headers['accept-language'];
  return header && header !== '*' ? header.split(',').map((item) => item.replace(/;.*/, '').trim()) : undefined;
}

/** What HOF gives every request before a service's own middleware sees it. */
export function requestLocals(app: Express, config: Config): RequestHandler {
  const settings = config.options as HofOptions;
  const fixed = settingLocals(config);
  const giveLambdas = lambdaGiver(settings.markdown);
  const hasOwnScript = isFile(join(config.root, 'public/js/bundle.js'));
  // HOF's `gaTagId` is the old kind of tag alone, and `analyticsLocals` gives it.
  Object.assign(app.locals, fixed, { isHofService: true, footerLinks: FOOTER_LINKS, hasCookiesPage: true, hasOwnScript, gaTagId: undefined });
  Object.assign(app.locals, { accessibilityStatement: ACCESSIBILITY_STATEMENT, itemActions: ['edit', 'delete'] });

  return (request, res, next) => {
    const req = request as ServiceRequest;
    Object.assign(res.locals, fixed, { baseUrl: req.baseUrl, journeyHeaderURL: req.baseUrl, govukAssetPath: `${req.baseUrl}/assets/` });
    // HOF has no language switch. A service asks for Waymark's by stating its `languages`.
    if (!config.languages) {
      req.lang ??= languagesAskedFor(req);
      res.locals.languageLinks = [];
    }
    giveTranslate(pageOf(req), false);
    giveLambdas(pageOf(req));
    if (settings.noCache && settings.noCache !== 'false') {
      res.set({ 'Cache-Control': 'no-store, no-cache, must-revalidate, proxy-revalidate', Pragma: 'no-cache' });
    }
    next();
  };
}
