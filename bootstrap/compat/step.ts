import type { Response } from 'express';
import { sharingClasses } from '../../behaviours/core/compose.ts';
import { extendLocals } from '../../behaviours/core/extend-locals.ts';
import { coded } from '../../behaviours/core/failures.ts';
import type { Behaviour, FormRequest, Locals, Next, Outcome, StepOptions } from '../../behaviours/core/types.ts';
import { visitOf } from '../../behaviours/core/visit.ts';
import { admitLoosely, maySend, takeDetour } from './loose-access.ts';
import { middleware, rateLimitOf } from './middleware.ts';
import type { HofOptions } from './settings.ts';

/** Makes a step behave as HOF's does, where services rely on that. */
export const asHof = sharingClasses((Base) =>
  class extends Base {
    constructor(options: StepOptions) {
      super(options);
      this.options.asHof = true;
      this.on('complete', (req: FormRequest) => req.method === 'POST' && takeDetour(visitOf(req).journey, visitOf(req).step));
    }

    override checkJourneyProgress(req: FormRequest, res: Response, next: Next): void {
      const { journey, step } = visitOf(req);
      const unfinished = req.method === 'POST' ? journey.unfinishedBefore(step.path) : undefined;
      if (unfinished && this.options.submits !== false && maySend(journey, step)) return next(Object.assign(coded('MISSING_PREREQ'), { resumeAt: unfinished }));
      admitLoosely(journey, step);
      super.checkJourneyProgress(req, res, next);
    }

    override getBackLink(req: FormRequest, res: Response): string | undefined {
      return (res.locals.backLink as string | undefined) ?? super.getBackLink(req, res);
    }

    /** Such a service has laid out its pages with no heading but those that it wrote. */
    override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
      return extendLocals(super.locals(req, res), () => ({ headingField: false, noDefaultHeading: !this.options.isSummary }));
    }
  },
);

export function limitSubmissions(settings: HofOptions): Behaviour | undefined {
  if (!rateLimitOf(settings, 'submissions').active) return undefined;
  const limit = middleware.rateLimiter(settings, 'submissions');
  return (Base) =>
    class extends Base {
      override validate(req: FormRequest, res: Response, next: Next): Outcome {
        if (!(this.options.submits ?? this.options.isSummary)) return super.validate(req, res, next);
        void limit(req as never, res, (error) => void (error ? next(error) : super.validate(req, res, next)));
      }
    };
}
