import { createRequire } from 'node:module';
import type * as PhoneLibrary from 'libphonenumber-js/max';

const MAILBOX = /^[\w!#$%&'*+/=?^`{|}~-]+$/;
const HOST_LABEL = /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/i;

export function isEmail(text: string): boolean {
  const [mailbox = '', domain = '', ...rest] = text.split('@');
  if (rest.length || mailbox.length > 64 || domain.length > 255) return false;
  const labels = domain.split('.');
  return (
    mailbox.split('.').every((part) => MAILBOX.test(part)) &&
    labels.length > 1 &&
    labels.every((label) => HOST_LABEL.test(label)) &&
    /^[a-z]./i.test(labels.at(-1) ?? '')
  );
}

export const isPostcode = (text: string): boolean =>
  /^(?:GIR ?0AA|(?:[A-Z][A-HJ-Y]?\d\d?|[A-Z]\d[A-Z]|[A-Z][A-HJ-Y]\d[A-Z]) ?\d[A-Z]{2})$/i.test(text);

let phones: typeof PhoneLibrary | undefined;

/** With `country`, the number must belong to it. Without, any number that could be dialled from the UK passes. */
export function isPhoneNumber(text: string, country?: string): boolean {
  // The numbering plans are large, so they load with the first number.
  phones ??= createRequire(import.meta.url)('libphonenumber-js/max') as typeof PhoneLibrary;
  const number = phones.parsePhoneNumberFromString(text, (country ?? 'GB') as PhoneLibrary.CountryCode);
  return Boolean(number?.isValid() && (!country || number.country === country));
}
