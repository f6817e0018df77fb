import type { Response } from 'express';
import { sharingClasses } from '../../../behaviours/core/compose.ts';
import { run } from '../../../behaviours/core/run.ts';
import type { FormRequest, Locals, Next, Outcome, StepOptions } from '../../../behaviours/core/types.ts';
import { withHooks } from '../fields/hooks.ts';
import { isLive } from '../fields/mode.ts';

/** A unit test may leave out the last callback. An error must still reach it. */
const orThrow: Next = (error) => {
  if (error) throw error as Error;
};

/**
 * Lets a service's unit tests make a controller by itself, and call it with doubles such as those of `utils.reqres`.
 * These are the methods that otherwise need a journey.
 */
export const forDoubles = sharingClasses((Base) =>
  class extends Base {
    constructor(options: StepOptions) {
      const { route, template } = options ?? {};
      // hmpo-form-wizard insists on a route, and names the template after it.
      super(options && Object.assign(options, { route: route ?? '/' }));
      if (route === undefined) Reflect.deleteProperty(this.options, 'route');
      if (template === undefined && !options.steps) delete this.options.template;
    }

    override _configure(req: FormRequest, res: Response, next: Next): unknown {
      return isLive(req) ? super._configure(req, res, next) : this.configure(req, res, next);
    }

    override get(req: FormRequest, res: Response, next: Next): Outcome {
      if (isLive(req)) return super.get(req, res, next);
      run([this._configure, this._getErrors, this._getValues, this._locals, this.render], this, req, res, next ?? orThrow);
    }

    override post(req: FormRequest, res: Response, next: Next): Outcome {
      if (isLive(req)) return super.post(req, res, next);
      const recall = this._getHistoricalValues;
      this.setErrors(null, req, res);
      run([this._configure, this._process, this._validate, recall, this.saveValues, this.successHandler], this, req, res, next ?? orThrow);
    }

    override saveValues(req: FormRequest, res: Response, next: Next): Outcome {
      if (isLive(req)) return super.saveValues(req, res, next);
      withHooks('saveValues', req, res, next ?? orThrow, (done) => {
        req.sessionModel.set(req.form.values);
        req.sessionModel.unset('errorValues');
        done();
      });
    }

    override successHandler(req: FormRequest, res: Response, next?: Next): Outcome {
      if (isLive(req)) return super.successHandler(req, res, next);
      withHooks('successHandler', req, res, next ?? orThrow, () => {
        this.emit('complete', req, res);
        res.redirect(this.getNextStep(req, res));
      });
    }

    override errorHandler(error: unknown, req: FormRequest, res: Response, next: Next): Outcome {
      if (isLive(req) || !this.isValidationError(error)) return super.errorHandler(error, req, res, next);
      this.setErrors(error, req, res);
      res.redirect(this.getErrorStep(error, req));
    }

    override _locals(req: FormRequest, res: Response, next: Next): void {
      if (isLive(req)) return super._locals(req, res, next);
      withHooks('locals', req, res, next, (done) => {
        const { errors = {}, values, options } = req.form;
        const action = req.baseUrl === '/' ? req.path : req.baseUrl + req.path;
        Object.assign(res.locals, { errors, errorlist: Object.values(errors), values, options, action });
        Object.assign(res.locals, this.locals(req, res) as Locals);
        done();
      });
    }

    override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
      return isLive(req) ? super.locals(req, res) : {};
    }

    override render(req: FormRequest, res: Response, next?: Next): Outcome {
      if (isLive(req)) return super.render(req, res, next);
      withHooks('render', req, res, next ?? orThrow, (done) => {
        const { template } = req.form.options;
        return template ? res.render(template) : done(new Error('The step has no template'));
      });
    }
  },
);
