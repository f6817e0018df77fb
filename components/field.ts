import type { StandardSchema } from '../models/collections/validation.ts';
import type { AnswerCondition } from './conditions.ts';
import type { Look, OptionLook } from './look.ts';
import type { Settings } from './settings.ts';

export type Answers = Record<string, unknown>;
export type ClassNames = string | readonly string[];

// Declared as methods so that a function may name narrower arguments, such as `(value: string)`.
export type ValidatorFunction = { check(value: unknown, ...args: unknown[]): unknown }['check'];
export type FormatterFunction = { format(value: unknown, ...args: unknown[]): unknown }['format'];

export interface ValidatorRule {
  type?: string;
  fn?: ValidatorFunction;
  arguments?: unknown;
  /** Text, or a translation key. */
  message?: string;
  /** Shown beside the field, while the error summary has `message`. */
  shortMessage?: string;
  /** Where to send the user when the rule fails, instead of showing an error. */
  redirect?: string;
  /** Reports the error against another key. */
  group?: string;
}

export type Validator = string | ValidatorFunction | ValidatorRule | StandardSchema;
export type Formatter = string | FormatterFunction | { type?: string; fn?: FormatterFunction; arguments?: unknown };

export interface Reveal {
  /** The field to show while this is chosen. */
  toggle?: string;
  /** What to show: a mixin, `'html'`, `'partials/<name>'`, or a template. */
  child?: string;
}

/** A tag that the summary shows beside an answer. */
export interface Flag {
  /** Text, or a translation key. */
  label: string;
  type?: 'information' | 'attention' | 'warning' | 'alert';
}

export interface OptionDefinition extends Reveal, OptionLook {
  value?: string | number | boolean;
  label?: string;
  hint?: string;
  /** Text between two options, such as "or". */
  divider?: string | boolean;
  /** `'exclusive'` is a checkbox that cannot be ticked with the others. */
  behaviour?: string;
  /** Options to show under this one. With no `value`, this one is only their heading. */
  options?: readonly Option[];
  /** Other words that find it in an autocomplete. */
  synonyms?: readonly string[];
  flags?: readonly Flag[];
  /** Anything of the service's own. */
  meta?: unknown;
}

export type Option = string | number | OptionDefinition;

/** What components read of a field. */
export interface Field extends Reveal, Look, Settings {
  mixin?: string;
  label?: string;
  legend?: string | { value?: string; className?: ClassNames };
  hint?: string;
  isPageHeading?: boolean | string;
  className?: ClassNames;
  labelClassName?: ClassNames;
  formGroupClassName?: ClassNames;
  attributes?: readonly { attribute?: string; value?: string | number | boolean; prefix?: string; suffix?: string }[];
  autocomplete?: string;
  /** The kind of answer, such as `'postcode'`. On a field with a `mixin`, or an HTML type with no `name`, it is only the box's attribute. */
  type?: string;
  options?: readonly Option[];
  /** Always store a list, even of one. */
  multiple?: boolean;
  validate?: Validator | readonly Validator[];
  formatter?: Formatter | readonly Formatter[];
  'ignore-defaults'?: boolean;
  /** Asked and kept only while another field of the same page has this answer. */
  dependent?: string | AnswerCondition;
  /** Asked and kept only while a field of an earlier page has this answer. */
  useWhen?: string | AnswerCondition;
  /** Fields to clear and ask again when this one changes. */
  invalidates?: readonly string[];
  default?: unknown;
  /** Shares the answer, under this name, with other routes. */
  journeyKey?: string;
  omitFromSummary?: boolean;
  /** The group of questions that it belongs to on its page. They share a row of the summary. */
  partOf?: string;
  /** Shown in place of the field's own markup. */
  html?: string;
  disableRender?: boolean;
  /** The type whose boxes the field's own hooks read and draw, so that tools can fill it in. */
  drawnAs?: string;
  /** Behaviours may keep their own settings here. */
  [setting: string]: unknown;
}

export type Fields = Record<string, Field>;

export const toList = <T>(value: T | readonly T[] | null | undefined): readonly T[] =>
  Array.isArray(value) ? (value as T[]) : value === undefined || value === null ? [] : [value as T];

export const isBlank = (value: unknown): boolean =>
  value === undefined || value === null || value === '' || (Array.isArray(value) && value.length === 0);

/** An answer as text. Anything that has no plain reading, such as a nested object, is blank. */
export const asText = (value: unknown): string =>
  typeof value === 'string' ? value : typeof value === 'number' || typeof value === 'boolean' ? String(value) : '';

export function classNames(...names: (ClassNames | false | undefined)[]): string {
  let all = '';
  for (const name of names) {
    const text = typeof name === 'object' && name ? name.filter(Boolean).join(' ') : name;
    if (text) all = all ? `${all} ${text}` : text;
  }
  return all;
}

/** As `{ ...base, ...more }`, which in Node 20 makes a new hidden class on every call and is many times slower. */
export const extended = <Base extends object, More extends object>(base: Base, more: More): Omit<Base, keyof More> & More => Object.assign({}, base, more);

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
