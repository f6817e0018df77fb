import { compares, COMPARISONS, isComparison, type Comparison } from './comparisons.ts';
import { asText, isBlank, toList, type Answers, type Field, type Fields, type Option } from './field.ts';

const EQUALITIES = ['==', '===', 'in', '!=', '!==', 'not in'] as const;
export type Operator = Comparison | (typeof EQUALITIES)[number];
export const CONDITION_OPERATORS: readonly string[] = [...Object.keys(COMPARISONS), ...EQUALITIES];

/** A test of answers. Where several tests are given, all must hold. */
export interface AnswerCondition {
  /** A field, or a part of an answer, as in `address.postcode`. */
  field?: string;
  /** Another name for `field`. */
  data?: string;
  op?: Operator;
  value?: unknown;
  values?: readonly unknown[];
  excludedValue?: unknown;
  excludedValues?: readonly unknown[];
  all?: readonly AnswerCondition[];
  any?: readonly AnswerCondition[];
  none?: readonly AnswerCondition[];
}

export type ReadAnswer = (field: string) => unknown;

/** The one form that every declarative condition takes. */
export interface Condition {
  fields: readonly string[];
  holds(read: ReadAnswer): boolean;
  /** What it was made from, for the start-up checks. */
  written?: AnswerCondition;
}

/** Forms post text, so `1` matches `'1'`. A list matches when any of it does, and a blank matches `''` or `false`. */
export function isAmong(answer: unknown, wanted: readonly unknown[]): boolean {
  if (isBlank(answer)) return wanted.some((value) => value === false || isBlank(value));
  return toList(answer).some((item) => wanted.some((value) => !isBlank(value) && asText(value) === asText(item)));
}

/** The answer to a field or, for `address.postcode`, that part of one. */
export function readPath(field: string, read: ReadAnswer): unknown {
  const whole = read(field);
  if (whole !== undefined || !field.includes('.')) return whole;
  const [head = '', ...rest] = field.split('.');
  const partOf = (value: unknown, key: string) => (value && Object.hasOwn(value, key) ? (value as Answers)[key] : undefined);
  return rest.reduce(partOf, read(head));
}

function answerTest(given: AnswerCondition): (answer: unknown) => boolean {
  const { op, value, values } = given;
  if (isComparison(op)) return (answer) => compares(answer, op, value);
  const listed = (one: unknown, many: readonly unknown[] | undefined) =>
    one === undefined && many === undefined ? undefined : [...toList(one), ...toList(many)];
  const isNegated = op === '!=' || op === '!==' || op === 'not in';
  const wanted = isNegated ? undefined : listed(value, values);
  const excluded = isNegated ? listed(value, values) : listed(given.excludedValue, given.excludedValues);
  if (!wanted && !excluded) return (answer) => !isBlank(answer) && answer !== false;
  return (answer) => (!wanted || isAmong(answer, wanted)) && !(excluded && isAmong(answer, excluded));
}

/** A bare field name asks whether that field is `true`. */
export function toCondition(condition: string | AnswerCondition): Condition {
  const written: AnswerCondition = typeof condition === 'string' ? { field: condition, value: true } : condition;
  const field = written.field ?? written.data ?? '';
  const passes = answerTest(written);
  const own: Condition = { written, fields: [field], holds: (read) => passes(readPath(field, read)) };
  if (!written.all && !written.any && !written.none) return own;

  const all = [...(field ? [own] : []), ...toList(written.all).map(toCondition)];
  const any = toList(written.any).map(toCondition);
  const none = toList(written.none).map(toCondition);
  return {
    written,
    fields: [...new Set([...all, ...any, ...none].flatMap(({ fields }) => fields))],
    holds(read) {
      const holds = (part: Condition) => part.holds(read);
      return all.every(holds) && (!written.any || any.some(holds)) && !none.some(holds);
    },
  };
}

function valuesShowing(key: string, options: readonly Option[], found: unknown[] = []): unknown[] {
  for (const option of options) {
    if (typeof option !== 'object') continue;
    if (option.toggle === key) found.push(option.value);
    if (option.options) valuesShowing(key, toList(option.options), found);
  }
  return found;
}

/** A field that options `toggle` is asked while one of them is chosen. */
function toggledBy(key: string, page: Fields): AnswerCondition | undefined {
  const any: AnswerCondition[] = [];
  for (const field in page) {
    const { toggle, options } = page[field] as Field;
    const values = field === key ? undefined : options ? valuesShowing(key, toList(options)) : toggle === key && [true];
    if (values && values.length) any.push({ field, values });
  }
  return any.length > 1 ? { any } : any[0];
}

/** When a field is asked, if that depends on other fields of the same page. */
export function dependency(key: string, page: Fields): Condition | undefined {
  const field = page[key];
  const written = field?.dependent ?? (field?.validationLink as string | AnswerCondition | undefined) ?? toggledBy(key, page);
  const condition = written ? toCondition(written) : undefined;
  return condition?.fields.every((key) => Object.hasOwn(page, key)) ? condition : undefined;
}
