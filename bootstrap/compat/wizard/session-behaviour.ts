import type { Response } from 'express';
import { Controller } from '../../../behaviours/core/controller/index.ts';
import type { Behaviour, Errors, FormRequest, Next, ValuesCallback } from '../../../behaviours/core/types.ts';

/**
 * `hof/controller/behaviour-session`. Every controller keeps its answers in the session already, so this adds
 * only to a test's own class.
 */
export const sessionBehaviour: Behaviour = (Base) => {
  if (Base === Controller || Base.prototype instanceof Controller) return class extends Base {};
  return class extends Base {
    override getValues(req: FormRequest, _res: Response, callback: ValuesCallback): void {
      const { errorValues, ...stored } = req.sessionModel.toJSON();
      callback(null, { ...stored, ...(errorValues as object) });
    }

    override saveValues(req: FormRequest, _res: Response, next: Next): void {
      req.sessionModel.set(req.form.values).unset('errorValues');
      next();
    }

    override getErrors(req: FormRequest): Errors {
      const stored = Object.entries(req.sessionModel.get<Errors | null>('errors') ?? {});
      return Object.fromEntries(stored.filter(([key, error]) => key in req.form.options.fields && !error.redirect));
    }

    override setErrors(errors: Errors | null, req: FormRequest): void {
      if (req.form) req.sessionModel.set('errorValues', req.form.values);
      req.sessionModel.set('errors', errors);
    }
  };
};
