import express, { type RequestHandler, type Response } from 'express';
import { lazyCopy, peek } from '../../../behaviours/core/lazy-copy.ts';
import type { FormRequest, Hook, Next, Outcome, StepOptions, ValuesCallback } from '../../../behaviours/core/types.ts';
import { visitOf } from '../../../behaviours/core/visit.ts';
import { hofRules, keepsOwnJourney } from '../journey/rules.ts';
import { pastHelpers } from './helpers.ts';
import { onHofJourney } from './layer.ts';

/** Puts a step on HOF's journey, and gives its lifecycle HOF's habits. */
export const hofLifecycle = onHofJourney((Base) =>
  class extends Base {
    constructor(options: StepOptions) {
      super(options);
      this.options.asHof = true;
      if (keepsOwnJourney(this.options)) return;
      this.options.journeyRules = hofRules;
      this.options.clearSession ??= false;
    }

    override middlewareChecks(): void {
      this.use(pastHelpers(this, 'checkSession'), pastHelpers(this, 'checkComplete'));
      this.use(this.checkJourneyProgress, this.csrfGenerateSecret, this.csrfCheckToken);
    }

    /** As a router's `use`, this may be given a path first. */
    override use(...middleware: (Hook | readonly Hook[] | string)[]): void {
      const [path, ...rest] = middleware;
      if (typeof path !== 'string') return super.use(...(middleware as Hook[]));
      super.use(express.Router({ mergeParams: true }).use(path, rest.flat() as unknown as RequestHandler[]) as unknown as Hook);
    }

    /** The options are copied now, so a change that `get` or `post` has made to `this.options` counts. */
    override _configure(req: FormRequest, res: Response, next: Next): unknown {
      const { fullPath } = peek<Partial<StepOptions>>(req.form?.options ?? {});
      req.form ??= { options: this.options, values: {}, errors: {} };
      req.form.options = lazyCopy(this.options);
      peek(req.form.options).fullPath = fullPath;
      return super._configure(req, res, next);
    }

    /** Refused answers lie over the stored ones on every page, until one is saved. */
    override getValues(req: FormRequest, _res: Response, callback: ValuesCallback): Outcome {
      const values = req.sessionModel.toJSON();
      const { errorValues } = values;
      delete values.errorValues;
      const visit = visitOf(req);
      const offered = visit && req.method !== 'POST' ? visit.journey.offered(visit.step) : {};
      for (const key in offered) values[key] ??= offered[key];
      Object.assign(values, errorValues, visit?.receipt);
      callback(null, values);
    }

    /** Without HOF's behaviour for it, `clearSession` is obeyed only on a last page, where nothing can need the answers. */
    override _checkStatus(req: FormRequest, res: Response, next: Next): void {
      const { options } = req.form;
      const { clearSession, next: onward } = peek(options);
      if (!clearSession || !onward) return super._checkStatus(req, res, next);
      options.clearSession = false;
      super._checkStatus(req, res, (error) => {
        options.clearSession = clearSession;
        next(error);
      });
    }

    override errorHandler(error: unknown, req: FormRequest, res: Response, next: Next): Outcome {
      // In HOF, a page stays complete even if its answers are refused after they were stored.
      const visit = visitOf(req);
      if (visit) visit.saved = false;
      return super.errorHandler(error, req, res, next);
    }
  },
);
