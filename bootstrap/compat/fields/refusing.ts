import type { Response } from 'express';
import { sharingClasses } from '../../../behaviours/core/compose.ts';
import type { Errors, FormRequest, Next } from '../../../behaviours/core/types.ts';
import { HmpoError, type ValidationError } from '../../../behaviours/core/validation-error.ts';
import { optionId } from '../../../components/choices/options.ts';
import { asText, type Field } from '../../../components/field.ts';
import { fieldAt, partsIn } from '../../../components/parts.ts';
import { componentOf } from '../../../components/registry.ts';
import { shortMessage } from '../../../components/validators/messages.ts';
import { isWaymarkField as isDrawnByWaymark } from '../rendering/render-field.ts';
import { withHooks } from './hooks.ts';
import { writtenMessage } from './messages.ts';
import { fieldsOf, hasWaymarkFields, isLive, isWaymarkField } from './mode.ts';
import { optionValues } from './validation.ts';

/** The id of the first control that a field draws. */
function firstControl(key: string, field: Field = {}): string {
  const { mixin, options } = field;
  if (mixin === 'radio-group' || mixin === 'checkbox-group') {
    const value = asText(optionValues(options)[0]);
    return isDrawnByWaymark(field) ? optionId(key, value) : `${key}-${value}`;
  }
  if (mixin === 'input-date') return `${key}-day`;
  return mixin === 'input-amount-with-unit-select' ? `${key}-amount` : key;
}

/** The field of Waymark's own kind that an error is about, or is about a part of. */
function waymarkFieldAt(key: string, req: FormRequest) {
  if (!isLive(req)) return undefined;
  const placed = fieldAt(key, fieldsOf(req), req.wording);
  return isWaymarkField(placed.whole?.field ?? placed.field) ? placed : undefined;
}

/** An upload has an error for each refused file, which names the field. */
const fileFieldOf = (error: unknown) => (error as { of?: string } | undefined)?.of;

function placeError(key: string, error: ValidationError, req: FormRequest): void {
  const placed = waymarkFieldAt(key, req);
  if (!placed) {
    error.errorLinkId = fileFieldOf(error) ?? firstControl(key, fieldsOf(req)[key]);
    return;
  }
  error.errorLinkId ??= componentOf(placed.field).errorTarget?.(key, placed.field, error) ?? key;
  error.shortMessage = shortMessage(error, placed, (other) => req.form.options.fieldsConfig[other]);
}

/** Keeps a refused page's errors and answers in the session, and words the errors, as HOF's controller does. */
export const refusing = sharingClasses(
  (Base) =>
    class extends Base {
      override isValidationError(error: unknown): error is Errors {
        const all = typeof error === 'object' && error !== null ? Object.values(error) : [];
        return all.length > 0 && all.every((item) => item instanceof this.ValidationError || item instanceof HmpoError);
      }

      override setErrors(errors: Errors | null, req: FormRequest, res?: Response): void {
        if (hasWaymarkFields(req)) return super.setErrors(errors, req, res);
        // A post begins by forgetting the last errors, before it has any values.
        const values = req.form?.values;
        if (values && (errors || Object.keys(values).length)) req.sessionModel.set('errorValues', values);
        req.sessionModel.set('errors', errors);
      }

      override getErrors(req: FormRequest, _res?: Response): Errors {
        const stored = req.sessionModel.get<Errors>('errors') ?? {};
        const keys = Object.entries(fieldsOf(req)).flatMap(([key, field]) => [
          key,
          ...(isWaymarkField(field) ? partsIn(key, field).map((part) => part.key) : []),
          ...Object.keys(stored).filter((other) => other !== key && fileFieldOf(stored[other]) === key),
        ]);
        const shown = keys.filter((key) => Object.hasOwn(stored, key) && !stored[key]?.redirect);
        return Object.fromEntries(shown.map((key) => [key, { ...(stored[key] as object) } as ValidationError]));
      }

      override _getErrors(req: FormRequest, res: Response, next: Next): void {
        withHooks('getErrors', req, res, next, (done) => {
          req.form.errors = this.getErrors(req, res);
          for (const [key, error] of Object.entries(req.form.errors)) {
            error.key ??= key;
            placeError(key, error, req);
            error.message = this.getErrorMessage(error, req, res);
          }
          done();
        });
      }

      /** Where the service has written no message, HOF shows none, and the user is left to guess. */
      override getErrorMessage(error: ValidationError, req: FormRequest, res?: Response): string {
        if (waymarkFieldAt(error.key, req)) return super.getErrorMessage(error, req, res);
        error.type ||= 'default';
        return writtenMessage(error, req, res) ?? (req.wording ? super.getErrorMessage(error, req, res) : '');
      }

      override _getValues(req: FormRequest, res: Response, next: Next): void {
        if (hasWaymarkFields(req)) return super._getValues(req, res, next);
        withHooks('getValues', req, res, next, (done) =>
          this.getValues(req, res, (error, values) => {
            req.form.values = values || {};
            done(error);
          }),
        );
      }
    },
);
