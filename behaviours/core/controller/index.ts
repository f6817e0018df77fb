import { formatters } from '../../../components/formatters.ts';
import { validators } from '../../../components/validators/named.ts';
import { ValidationError } from '../validation-error.ts';
import { Showing } from './showing.ts';

/** The base of every step's controller. */
export class Controller extends Showing {
  static validators = validators;
  static formatters = formatters;
  static ValidationError = ValidationError;
  static Error = ValidationError;
}
