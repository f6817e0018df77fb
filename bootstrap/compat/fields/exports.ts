import { ValidationError } from '../../../behaviours/core/validation-error.ts';
import { formatters as ownFormatters } from '../../../components/formatters.ts';
import { validators as ownValidators } from '../../../components/validators/named.ts';
import { isHofService } from '../settings.ts';
import { formatterFor, hofFormatters, type FieldFormatter, type Formatting } from './formatters.ts';
import { HofValidationError } from './validation-error.ts';
import { validatorFor } from './validation.ts';
import { hofValidators } from './validators.ts';

// The deep imports give what the project's own fields use, so that a validator added to one is found.
const isHof = isHofService({ routes: [] });

export const validators = isHof ? hofValidators : ownValidators;
export const formatters = isHof ? hofFormatters : ownFormatters;
export const ErrorClass = isHof ? HofValidationError : ValidationError;

/** `hof/controller/validation`. */
export const validation = Object.assign((fields: Formatting['fields']) => validatorFor(fields), { validators });

/** `hof/controller/formatting`. */
export const formatting = (
  fields: Formatting['fields'],
  defaults?: Formatting['defaultFormatters'],
  named?: unknown,
): FieldFormatter => formatterFor({ fields, defaultFormatters: defaults, formatters: named });
