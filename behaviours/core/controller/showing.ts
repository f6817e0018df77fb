import type { Response } from 'express';
import { isBlank, type Answers } from '../../../components/field.ts';
import { fieldAt, splitAnswer } from '../../../components/parts.ts';
import { componentOf } from '../../../components/registry.ts';
import { errorMessage, shortMessage } from '../../../components/validators/messages.ts';
import { allOf, andThen, isPromise } from '../../../components/validators/validate.ts';
import { pageFields, staged } from '../hooks.ts';
import { peek } from '../lazy-copy.ts';
import { offerNextPage } from '../next-page.ts';
import { formOf } from '../page-form.ts';
import { pageLocals } from '../page-locals.ts';
import { attempt, run } from '../run.ts';
import { setMethod } from '../set-method.ts';
import type { Errors, FormRequest, Locals, Next, Outcome, ValuesCallback } from '../types.ts';
import type { ValidationError } from '../validation-error.ts';
import { visitOf } from '../visit.ts';
import { Posting } from './posting.ts';

/** The part of `errors` or `errorValues` that belongs on this page. */
function refusedHere<T>(name: 'errors' | 'errorValues', req: FormRequest): [string, T][] {
  const { journey, step } = visitOf(req);
  const { refusedAt } = journey.progress;
  const all = Object.entries(req.sessionModel.get<Record<string, T>>(name) ?? {});
  // A service that stores errors by itself has not said whose they are.
  return refusedAt === undefined ? all.filter(([key]) => key in pageFields(req)) : refusedAt === step.path ? all : [];
}

// A service that stores errors by itself may leave out the type.
const failureOf = (error: ValidationError) => ({ ...(error as object), type: error.type ?? 'default' });

const fieldsOfRoute = (req: FormRequest) => (key: string) => pageFields(req)[key] ?? peek(peek(req.form.options).fieldsConfig)[key];

/** Offers answers from the query string. One that would be refused is ignored, since the user could not mend it. */
function prefill(req: FormRequest) {
  const offers = Object.entries(pageFields(req)).map(([key, field]) => {
    const given = componentOf(field).prefill?.(key, field, req.query);
    if (isBlank(given)) return undefined;
    const values: Answers = {};
    const form = formOf(req, { [key]: field }, values);
    form.read({ [key]: given });
    return andThen(form.faultsOf(key), (faults) => void (faults.length || Object.assign(req.form.values, values)));
  });
  return allOf(offers);
}

/** The page is built first, so that it can show the answers one last time. */
function clearOnceShown(req: FormRequest, res: Response): void {
  const end = res.end.bind(res) as (...args: unknown[]) => Response;
  setMethod(res, 'end', (...args: unknown[]) => {
    if (res.statusCode === 200) req.sessionModel.reset();
    return end(...args);
  });
}

/** Gathers what a page shows, and renders it. */
export class Showing extends Posting {
  get(req: FormRequest, res: Response, next: Next): Outcome {
    if (this.options.skip) return this.post ? this.post(req, res, next) : this.successHandler(req, res, next);
    run([this._configure, this._getErrors, this._getValues, this._checkStatus, this._locals, this.render], this, req, res, next);
  }

  _getErrors(req: FormRequest, res: Response, next: Next): void {
    staged('getErrors', req, res, next, (done) => {
      req.form.errors = this.getErrors(req, res);
      for (const [key, error] of Object.entries(req.form.errors)) {
        const context = fieldAt(key, pageFields(req), req.wording);
        error.errorLinkId ??= componentOf(context.field).errorTarget?.(key, context.field, error) ?? key;
        error.shortMessage = shortMessage(failureOf(error), context, fieldsOfRoute(req));
        error.message = this.getErrorMessage(error, req, res);
      }
      done();
    });
  }

  getErrors(req: FormRequest, _res?: Response): Errors {
    const shown = refusedHere<ValidationError>('errors', req).filter(([, error]) => !error.redirect);
    return Object.fromEntries(shown.map(([key, error]) => [key, { ...(error as object), key: error.key ?? key } as ValidationError]));
  }

  getErrorMessage(error: ValidationError, req: FormRequest, _res?: Response): string {
    return errorMessage(failureOf(error), fieldAt(error.key, pageFields(req), req.wording), fieldsOfRoute(req));
  }

  _getValues(req: FormRequest, res: Response, next: Next): void {
    staged('getValues', req, res, next, (done) =>
      this.getValues(req, res, (error, given) => {
        const values = (req.form.values = given ?? {});
        const typed = new Set(refusedHere('errorValues', req).map(([key]) => key));
        for (const [key, field] of Object.entries(pageFields(req))) {
          const parts = splitAnswer(key, field, values[key]);
          for (const part in parts) if (!typed.has(part)) values[part] = parts[part];
        }
        if (error) return done(error);
        attempt(() => andThen(prefill(req), () => done()), done);
      }),
    );
  }

  /** The stored answers and, for this page alone, any that were set aside or refused. */
  getValues(req: FormRequest, _res: Response, callback: ValuesCallback): Outcome {
    const { journey, step } = visitOf(req);
    const values: Answers = req.sessionModel.toJSON();
    delete values.errors;
    delete values.errorValues;
    if (req.method !== 'POST') {
      const offered = journey.offered(step);
      for (const key in offered) if (req.sessionModel.attributes[key] === undefined && key in pageFields(req)) values[key] = offered[key];
    }
    for (const [key, value] of refusedHere('errorValues', req)) values[key] = value;
    callback(null, Object.assign(values, visitOf(req).receipt));
  }

  /** A step that was skipped is being shown after all, and one with no form is complete once it is shown. */
  _checkStatus(req: FormRequest, res: Response, next: Next): void {
    const { journey, step } = visitOf(req);
    if (visitOf(req).receipt) return next();
    if (journey.progress.records[step.path]?.skipped) journey.reopen([step.path]);
    if (req.method === 'GET' && this.options.noPost) this.emit('complete', req, res);
    if (req.method === 'GET' && req.form.options.clearSession) clearOnceShown(req, res);
    next();
  }

  _locals(req: FormRequest, res: Response, next: Next): void {
    staged('locals', req, res, next, (done) => {
      const { errors, values, options } = req.form;
      Object.assign(res.locals, { errors, errorlist: Object.values(errors), values, options, action: req.baseUrl + req.path });
      offerNextPage(res.locals, () => this.getNextStep(req, res));
      const add = (locals: Locals) => {
        Object.assign(res.locals, locals);
        // A behaviour's own heading takes the place of the question.
        if (res.locals.header || res.locals.title !== visitOf(req).title) res.locals.headingField = false;
        done();
      };
      const locals = this.locals(req, res);
      return isPromise(locals) ? locals.then(add) : add(locals);
    });
  }

  /** What the view can use. A step's own `locals` win over these. */
  locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
    const { noPost, locals } = peek(req.form.options);
    const onward = noPost && visitOf(req).decision?.target && { continueLink: this.getNextStep(req, res) };
    const page = pageLocals(req);
    visitOf(req).title = page.title;
    return Object.assign(page, { backLink: this.getBackLink(req, res) }, onward, locals && req.form.options.locals);
  }

  render(req: FormRequest, res: Response, next?: Next): Outcome {
    staged('render', req, res, next, () => res.render(req.form.options.template ?? 'step'));
  }
}
