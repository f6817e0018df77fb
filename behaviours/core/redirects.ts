import type { Response } from 'express';
import { addressOf, inEditMode, stepAt } from './addresses.ts';
import { decide, type Decision } from './journey/decide.ts';
import { exitsOf } from './journey/exits.ts';
import type { Step } from './journey/graph.ts';
import { peek } from './lazy-copy.ts';
import { attempt } from './run.ts';
import { setMethod } from './set-method.ts';
import type { FormRequest } from './types.ts';
import { routeVisitOf, visitOf, type Visit } from './visit.ts';

/** The exit that this request takes, by `next` and `forks` as behaviours have left them. */
export function decisionOf(req: FormRequest, res: Response): Decision {
  const visit = visitOf(req);
  if (visit.decision) return visit.decision;
  const { step, journey } = visit;
  const options = peek(req.form.options);
  const exits = options.next === step.source[0] && options.forks === step.source[1] ? step.exits : exitsOf(options);
  const stored = journey.answersAt(step);
  const posted = req.method === 'POST' ? req.form.values : {};
  // A behaviour may unset "add another" as soon as it is saved, and still expect the fork to see it.
  const answer = (field: string) => (!Object.hasOwn(posted, field) ? stored(field) : visit.saved ? (stored(field) ?? posted[field]) : posted[field]);
  return decide(exits, answer, { controller: step.controller, req, res });
}

/** Completes the request's step, or another that `path` names. */
export function completeStep(req: FormRequest, res: Response, path?: string): void {
  const visit = visitOf(req);
  const { journeyRules } = visit.step.options;
  if (journeyRules) return journeyRules.complete(req, res, path);
  const named = visit.journey.graph.find(path) ?? visit.step;
  if (named !== visit.step) return visit.journey.complete(named);
  visit.decision = decisionOf(req, res);
  visit.completed = true;
  visit.journey.complete(visit.step, visit.decision);
}

/** The user had answered every page from this one up to `target`, so to go straight there chooses no branch. */
function isShortcut(target: Step, { step, before }: Visit): boolean {
  const path = [...(before?.walk.places.keys() ?? [])];
  const isLater = path.includes(step) && path.indexOf(target) > path.indexOf(step);
  return isLater && Boolean(before?.walk.places.get(target)?.open);
}

/** Completes a step that is being changed, and leaves it leading where a behaviour first sent the user, if one did. */
function keepPath(req: FormRequest, res: Response): void {
  const { journey, step, completed, before } = visitOf(req);
  if (!completed) completeStep(req, res);
  const diverted = before?.decision && !before.decision.read ? journey.graph.find(before.decision.to) : undefined;
  if (diverted) journey.divert(step, diverted);
}

function afterAnswers(target: Step | undefined, req: FormRequest, res: Response): void {
  const { journey, step, saved, changed, completed } = visitOf(req);
  const { exitStep = '/exit', saveAndExitStep = '/save-and-exit' } = step.options;
  if (target === step) return;
  if (!target) {
    // The new answers did not lead on, so the old ones' completeness must not stand for them.
    if (changed && !completed) journey.reopen([step.path]);
    return;
  }
  const leadsOn = target.fields.length > 0 || target.successors.length > 0;
  if (target.path === exitStep || target.path === saveAndExitStep || !(saved || completed || leadsOn)) return journey.invite(target, step);

  if (req.isEditing && isShortcut(target, visitOf(req))) return keepPath(req, res);
  const wasDiverted = journey.progress.records[step.path]?.decision && !completed;
  const isOtherSummary = target.options.isSummary || target.path === (step.controller as { confirmStep?: string }).confirmStep;
  const isReturn = target === journey.summary ? req.isEditing || (!changed && visitOf(req).summaryWasOpen) : isOtherSummary && req.isEditing;
  if (isReturn && wasDiverted) return;
  if (!completed) completeStep(req, res);
  if (!isReturn && journey.graph.find(visitOf(req).decision?.target) !== target) journey.divert(step, target);
}

/** Gives another address if the user is changing an answer, and so need not go through every later page. */
function beforeShowing(target: Step | undefined, req: FormRequest): string | undefined {
  const { journey, step } = visitOf(req);
  if (!target || target === step || journey.isReached(target.path)) return undefined;
  const isSkip = req.method !== 'POST' && !step.options.submits && journey.graph.reachableFrom([step]).has(target);
  if (!isSkip) return void journey.invite(target, step);
  journey.divert(step, target, true);
  const { summary } = journey;
  const onward = req.isEditing && summary ? journey.afterChange(step, summary) : undefined;
  return onward && (onward === summary ? addressOf(onward.path, req) : inEditMode(addressOf(onward.path, req)));
}

function followRedirect(address: string, req: FormRequest, res: Response): string {
  const { accepted, completed } = visitOf(req);
  const target = stepAt(address, req);
  if (!accepted && !completed) return beforeShowing(target, req) ?? address;
  afterAnswers(target, req, res);
  return address;
}

/** Makes the journey follow wherever a behaviour sends the user, and settles the session before they go. */
export function watchRedirects(req: FormRequest, res: Response): void {
  const redirect = res.redirect as (this: Response, ...args: unknown[]) => void;
  setMethod(res, 'redirect', (...args: unknown[]) => {
    const visit = visitOf(req);
    const at = typeof args[0] === 'number' ? 1 : 0;
    const address = args[at];
    const follow = visit.step.options.journeyRules?.followRedirect ?? followRedirect;
    if (typeof address === 'string' && address !== visit.nextUrl && !res.headersSent) args[at] = follow(address, req, res);
    visit.journey.settle();
    visit.onLeave?.();
    const { insteadOfLeaving } = routeVisitOf(req);
    if (!insteadOfLeaving) return redirect.apply(res, args);
    res.redirect = redirect;
    attempt(() => insteadOfLeaving(String(args[at])), visit.fail);
  });
}
