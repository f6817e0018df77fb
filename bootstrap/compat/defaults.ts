import { rateLimitDefaults } from './settings.ts';
import { getEnvBoolean } from './utils/helpers.ts';

const { env } = process;
const hasGoogleAnalytics = Boolean(env.GA_TAG || env.GA_4_TAG);

/** `hof/config/hof-defaults`, for a service to read. `configure()` is the way to change a default. */
export const hofDefaults = {
  ...rateLimitDefaults,
  env: env.NODE_ENV || 'development',
  appName: env.APP_NAME || 'HOF Application',
  root: process.cwd(),
  start: true,
  protocol: env.PROTOCOL || 'http',
  host: env.HOST || '0.0.0.0',
  port: env.PORT || '8080',
  loglevel: env.LOG_LEVEL || 'info',
  ignoreMiddlewareLogs: ['/healthz'],
  apis: { pdfConverter: env.PDF_CONVERTER_URL },

  redis: { host: env.REDIS_HOST || '127.0.0.1', port: env.REDIS_PORT || '6379' },
  session: {
    name: env.SESSION_NAME || 'hod.sid',
    secret: env.SESSION_SECRET,
    ttl: env.SESSION_TTL || 1800,
    sanitiseInputs: false,
  },
  sessionTimeOutWarning: env.SESSION_TIMEOUT_WARNING || 300,
  useCustomSessionTimeout: getEnvBoolean(env.USE_CUSTOM_SESSION_TIMEOUT),

  csp: { disabled: getEnvBoolean(env.DISABLE_CSP) },
  noCache: env.NO_CACHE || false,
  serveStatic: env.SERVE_STATIC_FILES !== 'false',
  serviceUnavailable: getEnvBoolean(env.SERVICE_UNAVAILABLE),
  deIndexForm: env.DEINDEX_FORM || 'false',

  htmlLang: 'en',
  translations: 'translations',
  viewEngine: 'html',
  getAccessibility: false,
  getCookies: true,
  getTerms: true,
  exitFormContent: false,
  saveExitFormContent: false,
  sessionTimeoutWarningContent: false,

  hasGoogleAnalytics,
  gaTagId: env.GA_TAG,
  ga4TagId: env.GA_4_TAG,
  gaCrossDomainTrackingTagId: env.GDS_CROSS_DOMAIN_GA_TAG,
  showCookiesBanner: env.SHOW_COOKIES_BANNER ? getEnvBoolean(env.SHOW_COOKIES_BANNER) : hasGoogleAnalytics,
  gtm: {
    tagId: env.GTM_TAG || false,
    config: {},
    composePageName: (page: string, convert: (page: string) => string) => convert(page),
  },
};
