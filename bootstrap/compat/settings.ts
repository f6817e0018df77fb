import { basename, resolve } from 'node:path';
import type { CookieOptions, Store } from 'express-session';
import { findModule } from '../definitions/load-fields.ts';
import type { Options } from '../config/options.ts';
import { PACKAGE_ROOT } from '../config/package.ts';
import { merge, type Tree } from '../rendering/load-translations.ts';
import type { HofMarkdown } from './rendering/lambdas.ts';
import type { CookieCheckOptions } from './server/cookie-check.ts';
import { getEnvBoolean } from './utils/helpers.ts';

export interface RateLimit {
  active?: boolean;
  windowSizeInMinutes?: number;
  maxWindowRequestCount?: number;
  errCode?: string;
}

/** The settings that only HOF's services have. */
export interface HofOptions extends CookieCheckOptions {
  rateLimits?: { requests?: RateLimit; submissions?: RateLimit };
  /** HOF hands these to express-session. */
  session?: Options['session'] & { store?: Store; cookie?: CookieOptions };
  sanitiseInputs?: boolean;
  serviceUnavailable?: boolean;
  exitFormContent?: boolean;
  saveExitFormContent?: boolean;
  deIndexForm?: boolean | string;
  gaTagId?: string;
  ga4TagId?: string;
  gaCrossDomainTrackingTagId?: string;
  htmlLang?: string;
  noCache?: boolean | string;
  useCustomSessionTimeout?: boolean;
  markdown?: HofMarkdown;
  hasGoogleAnalytics?: boolean;
}

/** `hof/config/rate-limits`. */
export const rateLimitDefaults = {
  rateLimits: {
    requests: { active: false, windowSizeInMinutes: 5, maxWindowRequestCount: 100, errCode: 'DDOS_RATE_LIMIT' },
    submissions: { active: false, windowSizeInMinutes: 10, maxWindowRequestCount: 1, errCode: 'SUBMISSION_RATE_LIMIT' },
  },
};

/** A service that was written for HOF has installed us under its name, or has its settings file. */
export const isHofService = ({ root = '.' }: Options): boolean => basename(PACKAGE_ROOT) === 'hof' || findModule(resolve(root, 'hof.settings')) !== undefined;

/** Our options, from the settings and variables that HOF has for the same things. */
function fromHof(): Partial<Options> {
  const { env } = process;
  const { SHOW_COOKIES_BANNER, DISABLE_CSP } = env;
  return {
    getCookies: true,
    getTerms: true,
    getAccessibility: false,
    gaTagId: env.GA_TAG || undefined,
    ga4TagId: env.GA_4_TAG || undefined,
    gaCrossDomainTrackingTagId: env.GDS_CROSS_DOMAIN_GA_TAG,
    noCache: env.NO_CACHE,
    serveStatic: env.SERVE_STATIC_FILES !== 'false',
    serviceUnavailable: getEnvBoolean(env.SERVICE_UNAVAILABLE),
    useCustomSessionTimeout: getEnvBoolean(env.USE_CUSTOM_SESSION_TIMEOUT),
    // HOF has no limit, and some services keep an uploaded file in the session.
    limits: { sessionSize: 64 * 1024 * 1024 },
    showCookiesBanner: SHOW_COOKIES_BANNER ? getEnvBoolean(SHOW_COOKIES_BANNER) : undefined,
    ...(getEnvBoolean(DISABLE_CSP) && { csp: { disabled: true } }),
  };
}

let configured: Tree = {};

/** Sets options for every later call of `bootstrap()`. */
export function configure(key: string | Partial<Options>, value?: unknown): void {
  configured = { ...configured, ...(typeof key === 'string' ? { [key]: value } : key) };
}

export function withHofSettings(given: Options): Options {
  const options = merge(configured, given) as Options;
  if (!isHofService(options)) return options;
  const { store } = (options as HofOptions).session ?? {};
  return merge({ ...fromHof(), ...(store && { sessionStore: store }) }, options) as Options;
}
