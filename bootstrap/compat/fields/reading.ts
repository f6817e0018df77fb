import type { Response } from 'express';
import { sharingClasses } from '../../../behaviours/core/compose.ts';
import type { FieldResult, Refusal } from '../../../behaviours/core/controller/posting.ts';
import { peek } from '../../../behaviours/core/lazy-copy.ts';
import { formOf } from '../../../behaviours/core/page-form.ts';
import type { Errors, FormRequest, Next, Outcome } from '../../../behaviours/core/types.ts';
import { ValidationError } from '../../../behaviours/core/validation-error.ts';
import type { Answers, Field } from '../../../components/field.ts';
import { allOf, andThen } from '../../../components/validators/validate.ts';
import { pastHelpers } from '../controller/helpers.ts';
import { isUsed } from './conditions.ts';
import { formatterFor, type FieldFormatter } from './formatters.ts';
import { withHooks } from './hooks.ts';
import { fieldsOf, hasWaymarkFields, isLive, isWaymarkField } from './mode.ts';
import { sanitise } from './sanitise.ts';
import { optionValues, validatorFor, type FieldValidator } from './validation.ts';

const formatterOf = (req: FormRequest) => formatterFor({ ...peek(req.form.options), fields: fieldsOf(req) });

const validatorOf = ({ form, sessionModel }: FormRequest) =>
  validatorFor(form.options.fields, () => sessionModel.toJSON(), { sessionModel });

/** An option that tidying would make into no option, such as one with a long dash, could never be chosen. */
function keepingOptions(posted: unknown, tidied: unknown, { options, formatter }: Field): unknown {
  if (!options || formatter) return tidied;
  const offered = optionValues(options);
  const given = [posted].flat();
  const isSpoilt = (item: unknown, at: number) => !offered.includes(item) && offered.includes(given[at]);
  const kept = [tidied].flat().map((item, at) => (isSpoilt(item, at) ? given[at] : item));
  return Array.isArray(tidied) ? kept : kept[0];
}

function readAnswers(req: FormRequest): Answers {
  const fields = fieldsOf(req);
  const format = formatterOf(req);
  const typed: Answers = {};
  if (hasWaymarkFields(req)) formOf(req, fields, typed).read(req.body);
  return Object.fromEntries(
    Object.entries(fields).map(([key, field]) => {
      if (key in typed && isWaymarkField(field)) return [key, typed[key]];
      const posted = (Object.hasOwn(req.body, key) && req.body[key]) || '';
      const answer = keepingOptions(posted, format(key, posted), field);
      return [key, field.multiple ? [answer].flat().filter(Boolean) : answer];
    }),
  );
}

/** Reads, tidies and checks a posted page as HOF's controller does. */
export const reading = sharingClasses(
  (Base) =>
    class extends Base {
      override configure(req: FormRequest, _res: Response, next: Next): Outcome {
        const fields = Object.entries(fieldsOf(req));
        const unused = fields
          .filter(([, field]) => !isUsed(field, (key) => req.sessionModel.get(key)))
          .map(([key]) => key);
        for (const key of unused) delete req.form.options.fields[key];
        if (unused.length) req.sessionModel.unset(unused);
        next();
      }

      override _process(req: FormRequest, res: Response, next: Next): void {
        withHooks('process', req, res, next, (done) => {
          req.form.values = Object.assign(req.form.values ?? {}, readAnswers(req));
          return this.process(req, res, done);
        });
      }

      override _validate(req: FormRequest, res: Response, next: Next): void {
        const finish: Next = (error) => (error ? next(error) : this._sanitize(req, res, next));
        withHooks('validate', req, res, finish, (done) =>
          pastHelpers(this, 'validateFields').call(this, req, res, (errors = {}) =>
            Object.keys(errors).length ? done(errors) : this.validate(req, res, done),
          ),
        );
      }

      override validateFields(req: FormRequest, _res: Response, callback: (errors?: Errors) => Outcome): Outcome {
        const [validator, formatter] = [validatorOf(req), formatterOf(req)];
        const keys = Object.keys(req.form.values ?? {});
        const report = (refusals: (Refusal | undefined)[]) => {
          const errors: Errors = {};
          for (const [index, refusal] of refusals.entries()) {
            const field = keys[index] ?? '';
            const Refused = isWaymarkField(fieldsOf(req)[field]) ? ValidationError : this.ValidationError;
            for (const one of refusal ? [refusal, ...(refusal.also ?? [])] : []) {
              const key = one.group || one.key || field;
              errors[key] = new Refused(key, one);
            }
          }
          return callback(errors);
        };
        return andThen(allOf(keys.map((key) => this.validateField(key, req, validator, formatter))), report) as Outcome;
      }

      override validateField(key: string, req: FormRequest, validator?: unknown, formatter?: unknown): FieldResult {
        if (isLive(req) && isWaymarkField(fieldsOf(req)[key])) return super.validateField(key, req);
        const validate = typeof validator === 'function' ? (validator as FieldValidator) : validatorOf(req);
        const format = typeof formatter === 'function' ? (formatter as FieldFormatter) : formatterOf(req);
        const blank = fieldsOf(req)[key]?.multiple ? [] : format(key, '');
        return validate(key, req.form.values[key], req.form.values, blank) as FieldResult;
      }

      _sanitize(req: FormRequest, _res: Response, next: Next): void {
        const values = this.options.sanitiseInputs ? (req.form.values ?? {}) : {};
        for (const [key, value] of Object.entries(values)) {
          if (typeof value === 'string') values[key] = sanitise(value);
        }
        next();
      }
    },
);
