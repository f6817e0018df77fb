import type { Response } from 'express';
import { sharingClasses } from '../../../behaviours/core/compose.ts';
import { attempt } from '../../../behaviours/core/run.ts';
import type { FormRequest, Next, Outcome } from '../../../behaviours/core/types.ts';
import { visitOf } from '../../../behaviours/core/visit.ts';
import { beneath } from './layer.ts';

/** Calls `next` in a later turn of the event loop. A unit test's double is answered at once. */
function later(req: FormRequest, next: Next): Next {
  const visit = visitOf(req);
  if (!visit || typeof next !== 'function') return next;
  return (...args) => void setImmediate(() => attempt(() => next(...args), visit.fail));
}

/**
 * HOF ends each stage in a later turn of the event loop, as Express's routers do. So the code that follows
 * `super.configure(req, res, next)`, or any such call, runs before the page is drawn or the answers are stored.
 */
export const hofTiming = sharingClasses((Base) =>
  beneath(Base, class extends Base {
    override _getErrors(req: FormRequest, res: Response, next: Next): void {
      super._getErrors(req, res, later(req, next));
    }

    override _getValues(req: FormRequest, res: Response, next: Next): void {
      super._getValues(req, res, later(req, next));
    }

    override _locals(req: FormRequest, res: Response, next: Next): void {
      super._locals(req, res, later(req, next));
    }

    override _process(req: FormRequest, res: Response, next: Next): void {
      super._process(req, res, later(req, next));
    }

    override _validate(req: FormRequest, res: Response, next: Next): void {
      super._validate(req, res, later(req, next));
    }

    override saveValues(req: FormRequest, res: Response, next: Next): Outcome {
      return super.saveValues(req, res, later(req, next));
    }
  }),
);
