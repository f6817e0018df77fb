import type { IncomingMessage, ServerResponse } from 'node:http';
import type { RequestHandler } from 'express';
import helmet from 'helmet';
import { toList } from '../../components/field.ts';
import { freshBytes } from '../../models/stores/random.ts';
import { HOF_HEADERS, hofSources } from '../compat/server/policy.ts';
import { isHofService } from '../compat/settings.ts';
import type { Config } from '../config/index.ts';
import { hasAnalytics } from './cookies.ts';

const NONCE = 'NONCE';
const POLICY = 'Content-Security-Policy';
const GOOGLE = ['https://*.googletagmanager.com', 'https://*.google-analytics.com', 'https://*.analytics.google.com'];

// There is no `form-action`, since browsers apply it to the redirect after a post, which may be to another site.
function directivesOf(config: Config): Record<string, string[]> {
  const { options } = config;
  const analytics = hasAnalytics(config) ? GOOGLE : [];
  const directives: Record<string, string[]> = {
    'default-src': ["'none'"],
    'base-uri': ["'self'"],
    'connect-src': ["'self'", ...analytics],
    'font-src': ["'self'", 'data:'],
    'frame-ancestors': ["'none'"],
    'img-src': ["'self'", 'data:', ...analytics],
    'manifest-src': ["'self'"],
    'script-src': ["'self'", `'nonce-${NONCE}'`, ...analytics.slice(0, 1)],
    'style-src': ["'self'"],
  };
  const inherited = isHofService(options) ? hofSources(Boolean(config.gaTagId || options.ga4TagId)) : {};
  for (const [written, sources] of [...Object.entries(inherited), ...Object.entries(options.csp || {})]) {
    if (written === 'disabled' || !sources) continue;
    const name = written.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const added = sources === true ? [] : toList(sources);
    const kept = (directives[name] ?? []).filter((source) => source !== "'none'" || !added.length);
    directives[name] = [...new Set([...kept, ...added])];
  }
  return directives;
}

/** helmet's headers, worked out once: only the nonce differs between requests. */
export function securityHeaders(config: Config): RequestHandler {
  const { csp } = config.options;
  const headers = new Map<string, string>();
  const recorder = { setHeader: (name: string, value: string) => headers.set(name, value), removeHeader: () => undefined };
  helmet({
    contentSecurityPolicy: csp !== false && !csp?.disabled && { useDefaults: false, directives: directivesOf(config) },
    referrerPolicy: { policy: 'same-origin' },
    ...(isHofService(config.options) && HOF_HEADERS),
    xFrameOptions: csp && (csp.frameAncestors ?? csp['frame-ancestors']) ? false : { action: 'deny' },
  })({} as IncomingMessage, recorder as unknown as ServerResponse, (error) => {
    if (error) throw error as Error;
  });
  const policy = headers.get(POLICY)?.replaceAll(';', isHofService(config.options) ? '; ' : ';');
  headers.delete(POLICY);

  return (_req, res, next) => {
    const nonce = (res.locals.nonce = freshBytes(16).toString('hex'));
    for (const [name, value] of headers) res.setHeader(name, value);
    if (policy) res.setHeader(POLICY, policy.replace(NONCE, nonce));
    next();
  };
}
