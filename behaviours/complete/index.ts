import type { Response } from 'express';
import { APPLICATION_COMPLETE } from '../core/controller/checks.ts';
import { afterChecks } from '../core/controller/pipeline.ts';
import type { Behaviour, FormRequest, Next, Outcome, StepOptions } from '../core/types.ts';
import { visitOf } from '../core/visit.ts';
import { noteSent, sendOnce } from './once.ts';

/** Marks the form as sent, after which its answers can be neither changed nor sent again. */
export const complete: Behaviour = (Base) =>
  class extends Base {
    constructor(options: StepOptions) {
      super(options);
      this.options.submits = true;
      this.use(afterChecks((req, res, next) => (req.method === 'POST' || this.options.skip ? sendOnce(req, res, next) : next())));
    }

    override successHandler(req: FormRequest, res: Response, next?: Next): Outcome {
      const { journey, step } = visitOf(req);
      journey.progress.sent = { from: step.path };
      req.sessionModel.set(APPLICATION_COMPLETE, true);
      noteSent(req);
      return super.successHandler(req, res, next);
    }
  };
