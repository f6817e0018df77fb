import type { Response } from 'express';
import { onwardAddress } from '../addresses.ts';
import { coded } from '../failures.ts';
import { followReceipt, reopened } from '../receipt.ts';
import type { FormRequest, Next } from '../types.ts';
import { visitOf } from '../visit.ts';
import { Pipeline } from './pipeline.ts';

/** Outlives the session, which is how a session that has ended is told from a first visit. */
const VISITED_COOKIE = 'hof-wizard-sc';
export const APPLICATION_COMPLETE = '__application_complete';

/** The core's own redirects are not a behaviour's choice of path. */
export function sendTo(address: string, req: FormRequest, res: Response): void {
  visitOf(req).nextUrl = address;
  res.redirect(address);
}

/** Decides whether a request may reach the step. */
export abstract class Checks extends Pipeline {
  middlewareSetup(): void {
    this.use(this.resetSessionModel);
  }

  middlewareChecks(): void {
    this.use(this.checkSession, this.checkComplete, this.checkJourneyProgress, this.csrfGenerateSecret, this.csrfCheckToken);
  }

  middlewareActions(): void {
    // A place for behaviours to add middleware. hmpo-form-wizard's own actions belong to the journey here.
  }

  middlewareLocals(): void {
    // A behaviour may show the form again in reply to a post, so that needs a token too.
    this.use((req, res, next) => this.csrfSetToken({ method: 'GET', sessionModel: req.sessionModel }, res, next));
  }

  resetSessionModel(req: FormRequest, res: Response, next: Next): void {
    const { reset, resetJourney } = this.options;
    const { journey, step } = visitOf(req);
    if (req.method === 'GET' && journey.progress.refusedAt !== step.path) {
      if (resetJourney) req.journeyModel.reset();
      if (reset) req.sessionModel.reset();
      else if (resetJourney) journey.reopen(journey.path());
    }
    Object.assign(res.locals, { baseUrl: req.baseUrl, values: req.sessionModel.attributes });
    next();
  }

  checkSession(req: FormRequest, res: Response, next: Next): void {
    const { journey, step } = visitOf(req);
    const isPost = req.method === 'POST';
    if (isPost && this.options.csrf !== false && !req.headers.cookie) return next(coded('NO_COOKIES'));
    const needsSession = isPost || !(step === journey.graph.first || this.options.entryPoint);
    const hasVisited = req.cookies[VISITED_COOKIE];
    if (needsSession && hasVisited && !req.session.exists && this.options.checkSession !== false) return next(coded('SESSION_TIMEOUT'));
    req.session.exists = true;
    if (!hasVisited) res.cookie(VISITED_COOKIE, '1', { httpOnly: true, sameSite: 'lax', secure: req.secure });
    next();
  }

  /** Once the form is sent, only what follows it can be opened. Anything else starts a new one. */
  checkComplete(req: FormRequest, res: Response, next: Next): void {
    const { journey, step } = visitOf(req);
    const { sent, receipt } = journey.progress;
    if (!req.sessionModel.get(APPLICATION_COMPLETE)) {
      const confirmation = followReceipt(req);
      return confirmation ? sendTo(confirmation, req, res) : next();
    }
    const isRepeat = req.method === 'POST' || (this.options.returnsToReceipt && step !== journey.graph.first);
    if (isRepeat && sent?.from === step.path && sent.to) return sendTo(receipt ? reopened(receipt).to : sent.to, req, res);
    if (this.options.allowPostComplete ?? journey.followsSending(step)) return next();
    req.sessionModel.reset();
    sendTo(onwardAddress(journey.graph.first.path, req), req, res);
  }

  checkJourneyProgress(req: FormRequest, _res: Response, next: Next): void {
    const visit = visitOf(req);
    const { journey, step } = visit;
    if (visit.receipt) return next();
    const { summary } = journey.graph;
    const sends = (req.method === 'POST' || this.options.skip) && (this.options.submits ?? step === summary);
    const unfinished = sends ? journey.unfinishedBefore(step.path) : undefined;
    if (unfinished || !journey.isOpen(step.path)) return next(Object.assign(coded('MISSING_PREREQ'), { resumeAt: unfinished }));
    journey.arrive(step);
    visit.summaryWasOpen = summary && journey.isReached(summary.path);
    if (req.isEditing) visit.before = { walk: journey.walk(), decision: journey.progress.records[step.path]?.decision };
    next();
  }

  missingPrereqHandler(req: FormRequest, res: Response, _next?: Next, resumeAt?: string): void {
    const { journey, step } = visitOf(req);
    sendTo(onwardAddress(resumeAt ?? journey.resumePoint(step).path, req), req, res);
  }
}
