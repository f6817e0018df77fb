import { posix } from 'node:path';
import type { Response } from 'express';
import { sendTo } from '../../../behaviours/core/controller/checks.ts';
import { coded } from '../../../behaviours/core/failures.ts';
import type { FormRequest, Next, StepOptions } from '../../../behaviours/core/types.ts';
import { visitOf } from '../../../behaviours/core/visit.ts';
import { toList } from '../../../components/field.ts';
import type { HofJourney } from '../journey/history.ts';
import { nextOf } from '../journey/links.ts';
import { hofJourneyOf } from '../journey/rules.ts';
import { followsSummary, sendsForm } from '../journey/sending.ts';
import { answersLeftBehind } from '../journey/turned-forks.ts';
import { isAlwaysRequired, maySteerBetween } from '../journey/unanswered.ts';
import { onHofJourney } from './layer.ts';

/** Clears the answers that one of this step's fields `invalidates`, when it changes. Their pages stay in `steps`. */
function invalidateOnChange({ fields, route }: StepOptions, journey: HofJourney): void {
  const { model, graph } = journey;
  for (const [key, { invalidates }] of Object.entries(fields)) {
    if (!invalidates) continue;
    model.on(`change:${key}`, (_value: unknown, old: unknown) => {
      const lost = toList(invalidates).filter((other) => model.get(other) !== undefined);
      model.unset(lost);
      if (old === undefined) return;
      for (const step of lost.flatMap((other) => graph.stepsOf(other).filter((asker) => isAlwaysRequired(other, asker)))) {
        const passage = journey.passages[step.path];
        const isCertain = passage?.completed && step.path !== route && !maySteerBetween(route, step.path, journey);
        if (isCertain) passage.invalidated = true;
      }
    });
  }
}

/** Services give any page a second button of this name, the summary included. It sends nothing. */
const savesForLater = (req: FormRequest, { saveAndExitStep = '/save-and-exit', steps }: StepOptions) =>
  Boolean(req.body['save-and-exit']) && Object.hasOwn(steps, saveAndExitStep);

/** Which steps a user may open, by HOF's rules, and the one check of ours before the form is sent. */
export const hofAccess = onHofJourney((Base) =>
  class extends Base {
    override checkJourneyProgress(req: FormRequest, _res: Response, next: Next): void {
      const { step, receipt } = visitOf(req);
      const journey = hofJourneyOf(req);
      const { graph } = journey;
      if (receipt) return next();
      invalidateOnChange(this.options, journey);
      if (!journey.isOpen(step.path)) {
        journey.turnAway(step.path);
        return next(coded('MISSING_PREREQ'));
      }

      const sends = sendsForm(step, graph);
      const isSending = sends && (req.method === 'POST' || this.options.skip) && !savesForLater(req, this.options);
      const missing = isSending ? journey.unfinishedBefore(step.path) : undefined;
      if (missing) {
        req.log.info(`Step ${step.path} was posted while a required question was unanswered, so the user was sent to ${missing}`);
        return next(Object.assign(coded('MISSING_PREREQ'), { resumeAt: missing }));
      }
      // A draft needs every answer, since the user may yet undo their change.
      const left = savesForLater(req, this.options) ? [] : answersLeftBehind(journey);
      if (left.length && (sends || step.options.isSummary || followsSummary(step, graph))) journey.model.withhold(left);
      next();
    }

    /** The user goes to the `next` of the last page that they completed. */
    override missingPrereqHandler(req: FormRequest, res: Response, _next?: Next, resumeAt?: string): void {
      const { steps } = this.options;
      const [first = '/'] = Object.keys(steps);
      const last = toList(req.sessionModel.get<string[]>('steps')).at(-1) ?? '';
      const onward = Object.hasOwn(steps, last) ? (nextOf(steps[last]) ?? last) : first;
      // HOF would redirect for ever to a page that is itself closed.
      const target = resumeAt ?? (onward === this.options.route ? first : onward);
      const address = posix.join(req.baseUrl, target);
      if (visitOf(req)) sendTo(address, req, res);
      else res.redirect(address);
    }
  },
);
