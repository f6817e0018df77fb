import { choicesOf, toOption, valueOf } from '../../../components/choices/options.ts';
import { dateMeant } from '../../../components/comparisons.ts';
import { addTo, isDate } from '../../../components/date/calendar.ts';
import { asText, toList, type Field } from '../../../components/field.ts';
import { componentOf } from '../../../components/registry.ts';
import { isPlainObject } from '../../../models/remote/plain-object.ts';
import type { Written } from './ways.ts';

export const distinct = <T>(values: readonly T[]): T[] => [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];

const isOneBox = (field: Field): boolean => componentOf(field).messages === 'checkbox';
export const takesSeveral = (field: Field): boolean => componentOf(field).messages === 'checkboxes' || Boolean(field.multiple && field.options);

/** The values that can be chosen, if the field has a fixed list of them. */
export function optionValues(field: Field): string[] | undefined {
  if (isOneBox(field)) return ['true'];
  const values = Array.isArray(field.options) ? choicesOf(field).filter((option) => !toOption(option).disabled).map(valueOf).filter(Boolean) : [];
  return values.length ? values : undefined;
}

/** A limit and what lies just either side of it. */
export function around(limit: unknown): string[] {
  const text = asText(limit);
  const date = /^\d{4}-\d\d$/.test(text) ? `${text}-01` : dateMeant(limit);
  if (isDate(date)) return [date, ...[1, -1, 32, -32].map((days) => addTo(date, [days, 'days']))];
  if (text.trim() === '' || !Number.isFinite(Number(text))) return [text];
  return [0, 1, -1, 0.01, -0.01].map((step) => (step ? String(Number((Number(text) + step).toFixed(6))) : text));
}

function literalsIn(code: unknown): string[] {
  return [...String(code).matchAll(/'([^'\n]*)'|"([^"\n]*)"|(?<![\w.$])(\d[\d.]*(?:e\d+)?)/g)].map(([, single, double, number]) => single ?? double ?? String(Number(number)));
}

/** What some tests compare a field with. A function is taken to compare it with any literal in its source. */
export function valuesNamed(key: string, tests: readonly Written[]): unknown[] {
  return tests.flatMap((test): unknown[] => {
    const { field, data, fn, op, value, values, excludedValue, excludedValues, all, any, none } = test;
    const inner = valuesNamed(key, [all, any, none].flatMap((parts) => toList(parts)));
    const fromCode = [fn, op].filter((code) => typeof code === 'function').flatMap(literalsIn).filter((literal) => literal !== key);
    if (isPlainObject(value)) return [...inner, ...toList(value[key])];
    return [...inner, ...fromCode, ...((field ?? data) === key ? [value, values, excludedValue, excludedValues].flatMap((one) => toList(one)) : [])];
  });
}

const MOST_COMBINED = 6;

function subsetsOf(values: readonly string[]): string[][] {
  return values.reduce<string[][]>((sets, value) => [...sets, ...sets.map((set) => [...set, value])], [[]]).slice(1).sort((a, b) => a.length - b.length);
}

/** Enough answers, as they would be stored, to take the tests every way that a field with options can. None is blank. */
export function choicesFor(field: Field, named: readonly unknown[]): unknown[] | undefined {
  const options = optionValues(field);
  if (!options) return undefined;
  const wanted = options.filter((value) => named.map(asText).includes(value));
  const others = options.filter((value) => !wanted.includes(value)).slice(0, 12);
  const singles = options.filter((value) => wanted.includes(value) || others.includes(value));
  if (!takesSeveral(field)) return singles;
  const combined = subsetsOf([...wanted, ...others].slice(0, MOST_COMBINED));
  return distinct([...singles.map((value) => [value]), ...combined, wanted, options].filter((set) => set.length)).map((set) => (set.length === 1 && !field.multiple ? set[0] : set));
}
