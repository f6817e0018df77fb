import moment from 'moment';
import { addTo, isDate, STORED_FORMAT, today } from '../date/calendar.ts';
import { asText, isBlank, toList, type ValidatorFunction } from '../field.ts';
import { hmpo } from '../hmpo.ts';
import { isEmail, isPhoneNumber, isPostcode } from './contact.ts';

/** A blank is for `required` to refuse. */
const unlessBlank =
  (check: (text: string, ...args: unknown[]) => boolean): ValidatorFunction =>
  (value, ...args) =>
    isBlank(value) || toList(value).every((item) => check(asText(item), ...args));

const mentionsUrl = (text: string) => /[\w@:%.+~#=-]{2}\.[a-z]{2,6}\b/.test(text);

/** A date compares as a date, and anything else as a number. */
const compare = (text: string, limit: unknown) => (isDate(limit) ? text.localeCompare(limit) : Number(text) - Number(limit));

/** The one argument of `before` or `after`, when it is a date rather than an amount. */
export function fixedDate(args: readonly unknown[]): string | undefined {
  const [limit] = args;
  if (args.length !== 1 || isBlank(limit) || /^-?\d+$/.test(asText(limit))) return undefined;
  return isDate(limit) ? limit : moment(limit as moment.MomentInput).format(STORED_FORMAT);
}

function isBefore(date: string, ...args: unknown[]): boolean {
  const limit = fixedDate(args);
  return isDate(date) && (limit ? date < limit : addTo(date, args.filter((arg) => !isBlank(arg))) <= today());
}

function isAfter(date: string, ...args: unknown[]): boolean {
  const limit = fixedDate(args);
  return isDate(date) && (limit ? date > limit : !isBefore(date, ...args));
}

/** Validators by name. A service may add its own before it calls `bootstrap()`. */
export const validators: Record<string, ValidatorFunction> = {
  ...(hmpo.Controller.validators as Record<string, ValidatorFunction>),
  required: (value) => !isBlank(value),
  equal: unlessBlank((text, ...allowed) => allowed.some((value) => asText(value) === text)),
  decimal: unlessBlank((text) => /^-?(?:\d+(?:\.\d{0,2})?|\.\d{1,2})$/.test(text)),
  min: unlessBlank((text, min) => compare(text, min) >= 0),
  max: unlessBlank((text, max) => compare(text, max) <= 0),
  between: unlessBlank((text, min, max) => compare(text, min) >= 0 && compare(text, max) <= 0),
  maxword: unlessBlank((text, limit) => (text.match(/\S+/g)?.length ?? 0) <= Number(limit)),
  url: unlessBlank(mentionsUrl),
  notUrl: unlessBlank((text) => !mentionsUrl(text)),
  email: unlessBlank(isEmail),
  postcode: unlessBlank(isPostcode),
  ukmobilephone: unlessBlank((text) => /^(?:0|\+44)7\d{9}$/.test(text)),
  ukPhoneNumber: unlessBlank((text) => isPhoneNumber(text, 'GB')),
  internationalPhoneNumber: unlessBlank((text, country) => isPhoneNumber(text, asText(country) || undefined)),
  date: unlessBlank(isDate),
  before: unlessBlank(isBefore),
  after: unlessBlank(isAfter),
  over18: unlessBlank((text) => isBefore(text, 18, 'years')),
};
