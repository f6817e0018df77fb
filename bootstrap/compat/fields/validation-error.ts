import { ValidationError, type ValidationErrorOptions } from '../../../behaviours/core/validation-error.ts';
import { toList } from '../../../components/field.ts';

const HOF_KEYS = new Set(['key', 'type', 'redirect', 'arguments']);
const OWN_KEYS = new Set(['message', 'shortMessage', 'defaultMessage', 'reasons', 'range', 'parts']);

/** Holds what HOF's error does, and Waymark's own details only if they are given. */
export class HofValidationError extends ValidationError {
  constructor(key: string, given?: ValidationErrorOptions | null, ..._request: unknown[]) {
    const options = { ...given };
    super(key, options);
    for (const [name, value] of Object.entries(this)) {
      if (!HOF_KEYS.has(name) && !(OWN_KEYS.has(name) && value)) Reflect.deleteProperty(this, name);
    }
    this.key = key;
    this.type = options.type ?? 'default';
    this.redirect = options.redirect;
    this.arguments = toList(options.arguments).filter(Boolean);
  }
}
