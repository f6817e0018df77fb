import { isDeepStrictEqual } from 'node:util';
import type { Response } from 'express';
import { toCondition } from '../../../components/conditions.ts';
import { asTyped } from '../../../components/parts.ts';
import { componentOf } from '../../../components/registry.ts';
import { allOf, andThen } from '../../../components/validators/validate.ts';
import type { ChangeOptions } from '../../../models/local.ts';
import { pageFields, staged } from '../hooks.ts';
import { loadOptions, noteChosenOptions } from '../loaded-options.ts';
import { formOf, reopenOutdated } from '../page-form.ts';
import { run } from '../run.ts';
import type { Errors, FormRequest, Hook, Next, Outcome, ValuesCallback } from '../types.ts';
import { HmpoError, ValidationError, type ValidationErrorOptions } from '../validation-error.ts';
import { visitOf } from '../visit.ts';
import { Navigation } from './navigation.ts';

/** What `validateField` gives for an answer that is refused. */
export type Refusal = ValidationErrorOptions & {
  group?: string;
  /** The other errors of a field that has several, such as an address. */
  also?: readonly Refusal[];
};
export type FieldResult = Refusal | undefined | PromiseLike<Refusal | undefined>;

/** Stores `req.form.values` as the page's answers. */
export function storeAnswers(req: FormRequest, options?: ChangeOptions): void {
  const visit = visitOf(req);
  const keys = Object.keys(req.form.values);
  for (const key of keys) req.sessionModel.saved.add(key);
  req.sessionModel.set(req.form.values, options);
  visit.journey.noteAnswers(visit.step, keys, Object.keys(pageFields(req)));
  noteChosenOptions(req);
  visit.saved = true;
}

/** Reads, checks and stores a posted page. */
export abstract class Posting extends Navigation {
  abstract getValues(req: FormRequest, res: Response, callback: ValuesCallback): Outcome;

  _configure(req: FormRequest, res: Response, next: Next): unknown {
    const loading = loadOptions(req);
    return loading ? loading.then(() => this.configure(req, res, next)) : this.configure(req, res, next);
  }

  /** The place to change `req.form.options`, which is this request's own copy. */
  configure(req: FormRequest, _res: Response, next: Next): Outcome {
    const { journey, step } = visitOf(req);
    for (const [key, { useWhen }] of Object.entries(pageFields(req))) {
      if (useWhen && !toCondition(useWhen).holds(journey.answersAt(step))) delete req.form.options.fields[key];
    }
    next();
  }

  post(req: FormRequest, res: Response, next: Next): Outcome {
    const accept: Hook = (_req, _res, done) => {
      visitOf(req).accepted = true;
      return this._getHistoricalValues(req, res, done);
    };
    this.setErrors(null, req, res);
    run([this._configure, this._process, this._validate, accept, this.saveValues, this.successHandler], this, req, res, next);
  }

  /** The answers as they were before this post, which forks can look at. */
  _getHistoricalValues(req: FormRequest, res: Response, next: Next): Outcome {
    return this.getValues(req, res, (error, values) => {
      req.form.historicalValues = values ?? {};
      next(error);
    });
  }

  _process(req: FormRequest, res: Response, next: Next): void {
    staged('process', req, res, next, (done) => {
      formOf(req).read(req.body);
      return this.process(req, res, done);
    });
  }

  process(_req: FormRequest, _res: Response, next: Next): Outcome {
    next();
  }

  _validate(req: FormRequest, res: Response, next: Next): void {
    staged('validate', req, res, next, (done) =>
      this.validateFields(req, res, (errors) => (errors && Object.keys(errors).length ? done(errors) : this.validate(req, res, done))),
    );
  }

  validateFields(req: FormRequest, res: Response, callback: (errors?: Errors) => Outcome): Outcome {
    const keys = Object.keys(req.form.values);
    // A controller may have put its own class under either name.
    const Refused = this.Error === ValidationError ? this.ValidationError : this.Error;
    const report = (refusals: (Refusal | undefined)[]) => {
      const errors: Errors = {};
      for (const [index, refusal] of refusals.entries()) {
        for (const one of refusal ? [refusal, ...(refusal.also ?? [])] : []) {
          const key = one.group ?? one.key ?? keys[index] ?? '';
          errors[key] ??= one instanceof ValidationError ? one : new Refused(key, one, req, res);
        }
      }
      return callback(errors);
    };
    return andThen(allOf(keys.map((key) => this.validateField(key, req, res))), report) as Outcome;
  }

  /** It gives a promise only when one of the field's validators is async. */
  validateField(key: string, req: FormRequest, _res?: unknown): FieldResult {
    return andThen(formOf(req).faultsOf(key), ([first, ...also]) => (first && also.length ? { ...first, also } : first));
  }

  /** Runs once every field is valid. Pass errors to `next`, as `{ [key]: new this.ValidationError(key, { type }) }`. */
  validate(_req: FormRequest, _res: Response, next: Next): Outcome {
    next();
  }

  saveValues(req: FormRequest, res: Response, next: Next): Outcome {
    staged('saveValues', req, res, next, (done) => {
      const visit = visitOf(req);
      const { journey, step } = visit;
      const { sessionModel: model, form } = req;
      const wasComplete = journey.wasComplete(step);
      visit.changed ||= Object.keys(form.values).some((key) => !isDeepStrictEqual(form.values[key], model.get(key)));
      storeAnswers(req);
      model.unset('errorValues');
      if (visit.changed) {
        journey.reconsiderSkipsAfter(step);
        reopenOutdated(req);
      }
      // So that behaviours which carry on from here see nothing from a branch that has just been left.
      if (visit.changed && wasComplete) journey.settle();
      done();
    });
  }

  /** Keeps refused answers as they were typed, apart from the stored ones, or with `null` forgets them. */
  setErrors(errors: Errors | null, req: FormRequest, _res?: Response): void {
    const { journey, step } = visitOf(req);
    if (!errors) {
      delete journey.progress.refusedAt;
      return void req.sessionModel.unset(['errors', 'errorValues']);
    }
    const errorValues = { ...req.form.values };
    for (const [key, field] of req.method === 'POST' ? Object.entries(pageFields(req)) : []) {
      const component = componentOf(field);
      const error = errors[key];
      if (error && component.faultyParts) error.parts ??= component.faultyParts(req.form.values[key]);
      const hasBoxes = component.asTyped ?? component.parts;
      if (hasBoxes || (error && Object.hasOwn(req.body, key))) Object.assign(errorValues, asTyped(key, field, req.body, req.wording));
    }
    journey.progress.refusedAt = step.path;
    req.sessionModel.set({ errors, errorValues });
  }

  isValidationError(error: unknown): error is Errors {
    const all = typeof error === 'object' && error !== null ? Object.values(error) : [];
    return all.length > 0 && all.every((item) => item instanceof HmpoError);
  }

  errorHandler(error: unknown, req: FormRequest, res: Response, next: Next): Outcome {
    const { code, resumeAt } = error as { code?: unknown; resumeAt?: string };
    if (code === 'MISSING_PREREQ') return this.missingPrereqHandler(req, res, next, resumeAt);
    const listed: unknown[] = [error].flat();
    const errors = listed.every((item) => item instanceof HmpoError) ? Object.fromEntries(listed.map((item) => [item.key, item])) : error;
    if (!this.isValidationError(errors)) return next(error);
    // Showing the page again would raise the same error.
    if (req.method !== 'POST' && !Object.values(errors).every((item) => item.redirect)) {
      return next(new Error(`Step ${this.options.route} raised a validation error while it was being shown`));
    }
    const visit = visitOf(req);
    if (visit.saved) visit.journey.reopen([visit.step.path]);
    visit.accepted = false;
    this.setErrors(errors, req, res);
    res.redirect(this.getErrorStep(errors, req));
  }
}
