import type { Response } from 'express';
import { inTime } from '../../models/stores/deadline.ts';
import { resourcesOf } from './resources.ts';
import type { ServiceRequest, StepDefinition } from './types.ts';

export const TOKEN = /^[\w-]{43}$/;
const MOST_MISSES = 20;
const MISS_WINDOW_MS = 10 * 60_000;

/** A step that a link from outside opens, whatever state the user's session is in. */
export const LINK_STEP: StepDefinition = { entryPoint: true, checkJourney: false, allowPostComplete: true, backLink: false, structure: { aside: true } };

/** Looks a secret up, unless too many wrong ones have come from this address. */
export async function withLimitedTries<Found>(req: ServiceRequest, kind: string, find: () => Promise<Found | undefined>): Promise<Found | undefined> {
  const { counter } = resourcesOf(req);
  const key = `${kind} misses ${req.ip}`;
  if ((await inTime(counter.count(key))) >= MOST_MISSES) {
    req.res?.set('Retry-After', String(MISS_WINDOW_MS / 1000));
    throw Object.assign(new Error('Too many wrong tokens'), { status: 429, code: 'TOO_MANY_TRIES' });
  }
  const found = await find();
  if (found === undefined) await inTime(counter.add(key, MISS_WINDOW_MS));
  return found;
}

/** The page's address holds a secret, which analytics would record. */
export const keepFromAnalytics = (res: Response): void => void Object.assign(res.locals, { gaTagId: '', gtmTagId: '', gaContainerId: '', hasGoogleAnalytics: false });
