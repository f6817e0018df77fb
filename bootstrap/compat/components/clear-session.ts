import type { Response } from 'express';
import { sharingClasses } from '../../../behaviours/core/compose.ts';
import type { Behaviour, FormRequest, Outcome, StepOptions, ValuesCallback } from '../../../behaviours/core/types.ts';
import { isHofClass } from '../fields/mode.ts';

/** Some services keep on the confirm step's definition whether it has sent the form. */
function forgetSending({ steps }: StepOptions, req: FormRequest, res: Response): void {
  const confirmStep = res.locals?.confirmStep as string;
  if (req.path !== confirmStep && steps?.[confirmStep]) {
    Object.assign(steps[confirmStep], { uploadPdfShared: false, submitted: false });
  }
}

const clearing = sharingClasses(
  (Base) =>
    class extends Base {
      constructor(...args: [StepOptions]) {
        super(...args);
        // Only a controller that was made by hand, outside a route, can leave it unsaid.
        if (this.options?.route && this.options.steps) this.options.clearSession ||= false;
      }

      override getValues(req: FormRequest, res: Response, callback: ValuesCallback): Outcome {
        return super.getValues(req, res, (error, values) => {
          if (error) return callback(error, values);
          const { clearSession, next } = this.options;
          forgetSending(this.options, req, res);
          if (clearSession === true || (clearSession !== false && next === undefined)) req.sessionModel.reset();
          return callback(null, values);
        });
      }
    },
);

/** Forgets the answers once a step with `clearSession: true` has read them. Waymark's own steps need no help. */
export const clearSession: Behaviour = (Base) => (isHofClass(Base) ? clearing(Base) : Base);
