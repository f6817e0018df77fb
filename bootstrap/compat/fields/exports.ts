import { ValidationError } from '../../../behaviours/core/validation-error.ts';
import { formatters as ownFormatters } from '../../../components/formatters.ts';
import { validators as ownValidators } from '../../../components/validators/named.ts';
import { isHofService } from '../settings.ts';
import { hofFormatters } from './formatters.ts';
import { HofValidationError } from './validation-error.ts';
import { hofValidators } from './validators.ts';

// The deep imports give what the project's own fields use, so that a validator added to one is found.
const isHof = isHofService({ routes: [] });

export const validators = isHof ? hofValidators : ownValidators;
export const formatters = isHof ? hofFormatters : ownFormatters;
export const ErrorClass = isHof ? HofValidationError : ValidationError;
