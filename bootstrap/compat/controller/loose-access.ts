import type { Response } from 'express';
import { sharingClasses } from '../../../behaviours/core/compose.ts';
import { coded } from '../../../behaviours/core/failures.ts';
import type { Step } from '../../../behaviours/core/journey/graph.ts';
import type { Journey } from '../../../behaviours/core/journey/journey.ts';
import type { FormRequest, Next, StepOptions } from '../../../behaviours/core/types.ts';
import { visitOf } from '../../../behaviours/core/visit.ts';
import { toList } from '../../../components/field.ts';
import { keepsOwnJourney } from '../journey/rules.ts';
import { sendsForm } from '../journey/sending.ts';

/** The most pages that a detour may stand in for, such as a postcode and its list of addresses. */
const LONGEST_DETOUR = 2;

const firstGap = (journey: Journey) => journey.walk().trails[0]?.places.find((place) => !place.complete);

const asksNothing = ({ fields, branches, exits, options }: Step) => !fields.length && !branches.length && exits.length === 1 && !options.submits && !options.isSummary;

/** The steps that HOF takes to lead to this one. It compares paths as they are written, so `next: 'name'` does not lead to `/name`. */
function writtenBefore({ path, predecessors, options }: Step): string[] {
  const names = ({ options: { next, forks } }: Step) => next === path || toList(forks).some((fork) => fork.target === path);
  const isConditional = ({ options: { next } }: Step) => Boolean(next) && typeof next !== 'string';
  return [...toList(options.prereqs), ...predecessors.filter((step) => names(step) || isConditional(step)).map((step) => step.path)];
}

/**
 * HOF opens a step once any step that leads to it is complete, whichever way that one's forks went, and always if none leads to it.
 * This lets the user in on the same terms. It completes no question, so the check at submission is as strict as before.
 */
function admitLoosely(journey: Journey, step: Step): void {
  if (journey.isOpen(step.path)) return;
  const before = writtenBefore(step);
  const via = before.length ? journey.graph.find(before.find((path) => journey.isComplete(path))) : journey.graph.first;
  if (!via) return;
  // A start page whose button is a link is never posted.
  for (let gap = firstGap(journey); gap && gap.step !== step && asksNothing(gap.step) && !journey.wasComplete(gap.step); gap = firstGap(journey)) {
    if (!journey.graph.reachableFrom([gap.step]).has(step)) break;
    journey.complete(gap.step);
    if (!journey.isComplete(gap.step.path)) break;
  }
  if (!journey.isOpen(step.path)) journey.invite(step, via);
}

/** A page that only a link leads to, such as "enter the address manually", takes the place of the unanswered ones that it goes round. */
function takeDetour(journey: Journey, step: Step): void {
  const [rejoins] = step.successors;
  if (!rejoins || step.predecessors.length || !step.fields.length || !toList(step.options.prereqs).length) return;
  const gap = firstGap(journey);
  let ahead = gap ? [gap.step] : [];
  for (let skipped = 1; skipped <= LONGEST_DETOUR && gap?.previous; skipped++) {
    ahead = ahead.flatMap(({ successors }) => successors);
    if (ahead.includes(rejoins)) return journey.divert(gap.previous.step, step);
  }
}

/** On a route that keeps Waymark's journey, opens steps as loosely as HOF does, and checks the whole path before sending. */
export const looseAccess = sharingClasses((Base) =>
  class extends Base {
    constructor(options: StepOptions) {
      super(options);
      if (!keepsOwnJourney(this.options)) return;
      this.on('complete', (req: FormRequest) => req.method === 'POST' && takeDetour(visitOf(req).journey, visitOf(req).step));
    }

    override checkJourneyProgress(req: FormRequest, res: Response, next: Next): void {
      const { journey, step } = visitOf(req);
      const sends = req.method === 'POST' && sendsForm(step, journey.graph);
      const unfinished = sends ? journey.unfinishedBefore(step.path) : undefined;
      if (unfinished) return next(Object.assign(coded('MISSING_PREREQ'), { resumeAt: unfinished }));
      admitLoosely(journey, step);
      super.checkJourneyProgress(req, res, next);
    }

    override getBackLink(req: FormRequest, res: Response): string | undefined {
      return (res.locals.backLink as string | undefined) ?? super.getBackLink(req, res);
    }
  },
);
