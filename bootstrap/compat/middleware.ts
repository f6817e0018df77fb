import { createHash } from 'node:crypto';
import type { ErrorRequestHandler, RequestHandler } from 'express';
import { resourcesOf } from '../../behaviours/core/resources.ts';
import type { ServiceRequest } from '../../behaviours/core/types.ts';
import { inTime } from '../../models/stores/deadline.ts';
import { pageOf } from '../rendering/index.ts';
import { notFound, showError } from '../server/errors.ts';
import { cookieCheck } from './server/cookie-check.ts';
import { rateLimitDefaults, type HofOptions } from './settings.ts';

type Kind = 'requests' | 'submissions';

export const rateLimitOf = ({ rateLimits }: HofOptions, kind: Kind) => ({ ...rateLimitDefaults.rateLimits[kind], ...rateLimits?.[kind] });

/** Counts by address. If the count cannot be kept, the user carries on. */
function rateLimiter(options: HofOptions, kind: Kind): RequestHandler {
  const { windowSizeInMinutes: minutes, maxWindowRequestCount: most, errCode: code } = rateLimitOf(options, kind);
  return (req, _res, next) => {
    const key = `${kind}:${createHash('sha256').update(req.ip ?? '').digest('base64url')}`;
    inTime(resourcesOf(req).counter.add(key, minutes * 60_000)).then(
      (count) => next(count > most ? Object.assign(new Error('Too many requests'), { code, status: 429, kind, minutes }) : undefined),
      (error: unknown) => {
        (req as ServiceRequest).log.error('The rate limit could not be checked', error);
        next();
      },
    );
  };
}

/** Also shows the page for a service's own limiter, which raises the same codes. */
export const showRateLimit: ErrorRequestHandler = (error: { code?: unknown; kind?: Kind; minutes?: number }, req, res, next) => {
  const kind = error.kind ?? (error.code === 'DDOS_RATE_LIMIT' ? 'requests' : error.code === 'SUBMISSION_RATE_LIMIT' && 'submissions');
  if (!kind || res.headersSent) return next(error);
  const timeToWait = error.minutes ?? rateLimitOf({}, kind).windowSizeInMinutes;
  const say = (name: string) => pageOf(req).find(`errors.${kind === 'requests' ? 'ddos' : 'submission'}-rate-limit.${name}`)?.text();
  const content = { title: say('title'), message: say('message'), preTimeToWait: say('pre-time-to-wait'), timeToWait, postTimeToWait: say('post-time-to-wait') };
  const serviceName = pageOf(req).find('journey.serviceName', 'journey.header')?.text();
  res.status(429).set('Retry-After', String(Math.ceil(timeToWait * 60)));
  res.render('rate-limit-error', { content, serviceName, title: content.title, header: '', errorlist: [], backLink: '' });
};

const serviceUnavailable = (): RequestHandler => (req, res) => {
  const words = ['title', 'message', 'answers-saved', 'contact', 'alternative'].map((name) => [name, pageOf(req).find(`errors.service-unavailable.${name}`)?.text()]);
  const serviceName = pageOf(req).find('journey.serviceName', 'journey.header')?.text();
  res.status(503).render('service-unavailable', { serviceName, ...(Object.fromEntries(words) as object) });
};

// Every request in a route is given conditional translations already.
const builtIn = (): RequestHandler => (_req, _res, next) => next();

/** `hof.middleware`, for use within a service. */
export const middleware = { rateLimiter, serviceUnavailable, notFound: () => notFound, errors: () => showError, cookies: cookieCheck, deepTranslate: builtIn };
