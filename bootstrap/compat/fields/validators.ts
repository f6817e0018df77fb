import type * as PhoneLibrary from 'libphonenumber-js/max';
import moment from 'moment';
import { STORED_FORMAT } from '../../../components/date/calendar.ts';
import type { ValidatorFunction } from '../../../components/field.ts';
import { validators } from '../../../components/validators/named.ts';
import { requireHere } from '../../config/package.ts';

const isText = (value: unknown): value is string => typeof value === 'string';
const fits = (value: unknown, pattern: unknown) => isText(value) && value.match(pattern as RegExp) !== null;

/** Only `''` counts as blank, and a blank is for `required` to refuse. */
const unlessBlank =
  (check: ValidatorFunction): ValidatorFunction =>
  (value, ...args) =>
    value === '' || check(value, ...args);

const onText = (check: (text: string, ...args: unknown[]) => boolean) =>
  unlessBlank((value, ...args) => isText(value) && check(value, ...args));

const matching = (pattern: RegExp) => onText((text) => pattern.test(text));

const twoDigitsUpTo =
  (limit: number): ValidatorFunction =>
  (value) =>
    fits(value, /^\d\d$/) && Number(value) >= 1 && Number(value) <= limit;

/** JavaScript's own comparison: as numbers if either is a number, and alphabetically if both are text. */
const isAtLeast = (value: unknown, limit: unknown) => (value as number) >= (limit as number);

const WEB_ADDRESS = /[\w@:%.+~#=-]{2}\.[a-z]{2,6}\b/;
const POSTCODE = /^(?:[GIR] ?0AA|[A-Z](?:[A-HJ-Y]?\d\d?|\d[A-Z]|[A-HJ-Y]\d?[A-Z]) ?\d[A-Z]{2})$/i;

function isEmail(text: string): boolean {
  const [mailbox = '', domain = '', ...rest] = text.split('@');
  if (rest.length || mailbox.length > 64 || domain.length > 255) return false;
  const labels = domain.split('.');
  const [ending = '', name = '-'] = labels.toReversed();
  return (
    mailbox.split('.').every((word) => /^[\w!#$%&'*+/=?^`{|}~-]+$/.test(word)) &&
    labels.every((label) => /^[a-z\d][a-z\d-]{0,62}$/i.test(label)) &&
    !name.endsWith('-') &&
    /^[a-z](?:-?[a-z\d])+$/i.test(ending)
  );
}

/** With no `country`, a number from anywhere passes, and one with no dialling code is read as the UK's. */
function isPhoneNumber(text: string, country?: unknown): boolean {
  const library = requireHere('libphonenumber-js/max') as typeof PhoneLibrary;
  const number = library.parsePhoneNumberFromString(text, country || 'GB');
  return number !== undefined && number.isValid() && (!country || number.country === country);
}

const isDate = (text: string) => /\d{4}-\d\d-\d\d/.test(text) && moment(text, STORED_FORMAT).isValid();

/** One argument is the date to compare with. Otherwise they are amounts and units to add before comparing with now. */
const comparing = (order: 'isBefore' | 'isAfter') =>
  onText((text, ...args) => {
    if (!hofValidators.date?.(text)) return false;
    const date = moment(text, STORED_FORMAT);
    if (args.length === 1) return date[order](args[0] as moment.MomentInput);
    for (let index = 0; index < args.length; index += 2) {
      date.add(args[index] as number, (args[index + 1] || 'years') as moment.unitOfTime.DurationConstructor);
    }
    return date[order](moment());
  });

/** `controller.validators` in a HOF service. Each accepts just what HOF's does. A service may add its own. */
export const hofValidators: Record<string, ValidatorFunction> = {
  ...validators,
  string: isText,
  regex: fits,
  required: (value) => value !== undefined && value !== '',
  equal: (value, ...allowed) =>
    allowed.length > 0 && [value].flat().every((item) => item === '' || allowed.includes(item)),

  minlength: onText((text, length) => isAtLeast(text.length, length || 0)),
  maxlength: onText((text, length) => isAtLeast(length, text.length)),
  exactlength: onText((text, length) => text.length === length),
  maxword: onText((text, limit) => isAtLeast(limit, text.split(/\s+/).length)),
  alphanum: matching(/^[a-z\d]+$/i),

  numeric: matching(/^\d+$/),
  decimal: matching(/^-?\d*(?:\.\d?\d?)?$/),
  min: unlessBlank(isAtLeast),
  max: unlessBlank((value, max) => isAtLeast(max, value)),
  between: unlessBlank((value, min, max) => isAtLeast(value, min) && isAtLeast(max, value)),

  url: matching(WEB_ADDRESS),
  notUrl: unlessBlank((value) => !hofValidators.url?.(value)),
  email: onText(isEmail),
  postcode: matching(POSTCODE),
  phonenumber: matching(/^\(?\+?[\d()-]{0,15}$/),
  ukmobilephone: matching(/^(?:0|\+44)7\d{9}$/),
  ukPhoneNumber: onText((text) => isPhoneNumber(text, 'GB')),
  internationalPhoneNumber: onText(isPhoneNumber),

  date: onText(isDate),
  'date-year': (value) => fits(value, /^\d{4}$/),
  'date-month': twoDigitsUpTo(12),
  'date-day': twoDigitsUpTo(31),
  before: comparing('isBefore'),
  after: comparing('isAfter'),
  over18: (value) => hofValidators.before?.(value, 18, 'years'),
};

/** Lets fields of Waymark's own kinds, and the start-up checks, find the validators that a service has added. */
export function shareAddedValidators(): void {
  for (const [name, validator] of Object.entries(hofValidators)) validators[name] ??= validator;
}
