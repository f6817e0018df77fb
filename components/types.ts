import { autocomplete } from './autocomplete/index.ts';
import { checkbox } from './checkbox/index.ts';
import { typedCheckboxes, typedRadios, typedSelect, yesNo } from './choices/index.ts';
import { accountNumber, nationalInsurance, postcode, sortCode } from './codes/index.ts';
import type { Component } from './component.ts';
import { address, amountWithUnit, compound } from './compound/index.ts';
import { email, mobile, phone, ukPhone, url } from './contact/index.ts';
import { country } from './country/index.ts';
import { dateInput, dateString, monthYear } from './date/index.ts';
import type { Field } from './field.ts';
import { file } from './file/index.ts';
import { hidden } from './hidden/index.ts';
import { currency, number, wholeNumber } from './number/index.ts';
import { personName, typedBox } from './text/index.ts';
import { textarea } from './textarea/index.ts';
import { withoutMarks } from './typing.ts';

export const BUILT_IN_TYPES = {
  text: typedBox(),
  textarea: { ...textarea, tidy: withoutMarks },
  name: personName,
  wholeNumber,
  number,
  currency,
  email,
  phone,
  ukPhone,
  mobile,
  url,
  postcode,
  address,
  nationalInsurance,
  sortCode,
  accountNumber,
  yesNo,
  radios: typedRadios,
  checkboxes: typedCheckboxes,
  checkbox: { ...checkbox, check: (value) => (value === 'true' ? undefined : { type: 'required' }) },
  select: typedSelect,
  autocomplete,
  country,
  date: dateInput,
  dateString,
  monthYear,
  amountWithUnit,
  hidden,
  file,
} satisfies Record<string, Component>;

/** The kinds of answer that a field can state as its `type`. The names after ours are gds-validation's. */
export const types = new Map<string, Component>(Object.entries({
  ...BUILT_IN_TYPES,
  decimal: number,
  nonEmptyString: BUILT_IN_TYPES.text,
  optionalString: typedBox({ optional: true }),
  enum: typedRadios,
  array: typedCheckboxes,
}));

/** These also name an HTML control, and with no `name` beside them that is all that they do. */
const HTML_TYPES = new Set(['text', 'textarea', 'number', 'email', 'url', 'checkbox', 'select', 'date', 'hidden', 'file']);

/** The component of a field that states its type. */
export function typeOf({ component, type = '', mixin, name, fromQuery }: Field): Component | undefined {
  if (typeof component === 'string' && types.has(component)) return types.get(component);
  return mixin || (HTML_TYPES.has(type) && !name && !fromQuery) ? undefined : types.get(type);
}

/** What a component leaves out comes from the type that it `extends`: a text box, or a group of fields if it has `parts`. */
export interface ComponentDefinition extends Partial<Component> {
  extends?: string;
}

export function registerType(type: string, { extends: parent, ...own }: ComponentDefinition): void {
  // A service may have had a `file` type of its own before there were uploads.
  if (Object.hasOwn(BUILT_IN_TYPES, type) && type !== 'file') throw new TypeError(`'${type}' is a built-in type. Give your component another name, and \`extends: '${type}'\``);
  const group = own.parts && compound(own.parts);
  const base = parent ? types.get(parent) : (group ?? BUILT_IN_TYPES.text);
  if (!base) throw new TypeError(`The component '${type}' extends '${parent}', which is not a type. Use one of ${[...types.keys()].join(', ')}`);
  const defaults = (field: Field) => ({ ...defaultsOf(base, field), ...defaultsOf(own, field) });
  types.set(type, { ...base, ...own, ...(group && { parts: group.parts }), defaults });
}

const defaultsOf = ({ defaults }: Partial<Component>, field: Field) => (typeof defaults === 'function' ? defaults(field) : defaults);

/** A field with whatever its type sets for it. */
export function withDefaults<Definition extends Field>(field: Definition): Definition {
  const component = typeOf(field);
  return component?.defaults ? { ...defaultsOf(component, field), ...field } : field;
}
