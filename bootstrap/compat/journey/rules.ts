import { isDeepStrictEqual } from 'node:util';
import type { Response } from 'express';
import { addressOf, inEditMode, stepAt } from '../../../behaviours/core/addresses.ts';
import type { Controller } from '../../../behaviours/core/controller/index.ts';
import type { JourneyRules } from '../../../behaviours/core/journey-rules.ts';
import { deepCopy, peek } from '../../../behaviours/core/lazy-copy.ts';
import type { FormRequest, StepDefinition, StepOptions } from '../../../behaviours/core/types.ts';
import { visitOf } from '../../../behaviours/core/visit.ts';
import { clearBranches } from './clearing.ts';
import type { HofJourney } from './history.ts';
import { nextOf, type Steps } from './links.ts';
import { openHofJourney } from './open.ts';
import { noteTurnedForks } from './turned-forks.ts';
import { noteDetour } from './unanswered.ts';

export const hofJourneyOf = (req: FormRequest): HofJourney => visitOf(req).journey as HofJourney;

/** Where the base controller last said that each request leads, to tell that from a behaviour's own choice. */
export const baseAddresses = new WeakMap<FormRequest, string>();

function hasChangedLinks(req: FormRequest): boolean {
  const [now, written] = [peek(req.form.options), visitOf(req).step.options];
  return now.next !== written.next || (now.forks !== written.forks && !isDeepStrictEqual(deepCopy(now.forks), written.forks));
}

/** Notes where the request's own step leads, now that it is complete. */
function noteWayOn(taken: string | undefined, req: FormRequest): void {
  const visit = visitOf(req);
  const journey = hofJourneyOf(req);
  const { path } = visit.step;
  const to = journey.graph.find(taken)?.path;
  visit.completed = true;
  visit.decision = { target: taken, continueOnEdit: false, read: new Set() };
  if (hasChangedLinks(req)) journey.steer(path, to);
  else journey.passages[path] = { completed: true, to };
}

function complete(req: FormRequest, res: Response, path?: string): void {
  const { step } = visitOf(req);
  const journey = hofJourneyOf(req);
  const isOwn = !path || path === step.path;
  const isPost = req.method === 'POST';
  if (isOwn && isPost) {
    noteTurnedForks(step, journey);
    noteDetour(step, journey);
  }
  if (isOwn) journey.complete(step);
  else journey.addToHistory(path);

  // HOF tries the forks here only on a post to a step that is written with them, and a condition may count on that.
  const triesForks = isPost && Boolean(step.options.forks);
  const options = peek(req.form.options);
  const next = options.forks ? undefined : nextOf(options);
  const taken = triesForks ? (step.controller as Controller).getForkTarget(req, res) : next;
  if (isOwn) noteWayOn(taken, req);
  if (triesForks) clearBranches({ path: step.path, options: step.options, taken, postedTo: req.path }, journey);
}

/** A change that has made a required question necessary leads to that question, and not to the summary. */
function afterChange(address: string, req: FormRequest): string {
  const { step } = visitOf(req);
  const journey = hofJourneyOf(req);
  const target = stepAt(address, req);
  const { confirmStep } = step.controller as Controller;
  if (target?.path !== confirmStep || !journey.isOpen(confirmStep) || journey.progress.sent) return address;
  const missing = journey.passages[step.path]?.steered ? undefined : journey.unfinishedBefore(confirmStep);
  return missing ? inEditMode(addressOf(missing, req)) : address;
}

function followRedirect(address: string, req: FormRequest): string {
  const { step, accepted, completed } = visitOf(req);
  const journey = hofJourneyOf(req);
  const target = stepAt(address, req);
  const isBase = completed && address === baseAddresses.get(req);
  if (isBase && req.params.action === 'edit') return afterChange(address, req);
  const isAsNoted = isBase && journey.passages[step.path]?.to === target?.path;
  const wasRefused = accepted === false;
  if (target !== step && !isAsNoted && !wasRefused) journey.steer(step.path, target?.path);
  return address;
}

export const hofRules: JourneyRules = { open: openHofJourney, complete, followRedirect, middlewareRunsFirst: true };

function isBeyondHof(step: StepDefinition): boolean {
  const hasNextList = Boolean(step.next) && typeof step.next !== 'string';
  const hasShortFork = Object.keys(step).some((key) => key.startsWith('/'));
  return hasNextList || hasShortFork || Boolean(step.structure?.branches ?? step.structure?.innerSteps);
}

const ownJourneys = new WeakMap<Steps, boolean>();

/** HOF cannot say what a task list, a loop of ours, a `next` list or a YAML file does. A route that has one keeps Waymark's journey. */
export function keepsOwnJourney({ steps, fromFile }: Partial<StepOptions> = {}): boolean {
  if (fromFile) return true;
  if (typeof steps !== 'object' || !steps) return false;
  if (!ownJourneys.has(steps)) ownJourneys.set(steps, Object.values(steps).some((step) => step && isBeyondHof(step)));
  return ownJourneys.get(steps) === true;
}
