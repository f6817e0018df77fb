import { asText, isBlank, toList, type Answers } from './field.ts';

/** A test of one answer. Where several tests are given, all must hold. */
export interface AnswerCondition {
  field?: string;
  /** Another name for `field`. */
  data?: string;
  value?: unknown;
  values?: readonly unknown[];
  excludedValue?: unknown;
  excludedValues?: readonly unknown[];
}

export type ReadAnswer = (field: string) => unknown;

/** The one form that every declarative condition takes. */
export interface Condition {
  fields: readonly string[];
  holds(read: ReadAnswer): boolean;
}

/** Forms post text, so `1` matches `'1'`. A list matches when any of it does, and a blank matches `''` or `false`. */
export function isAmong(answer: unknown, wanted: readonly unknown[]): boolean {
  if (isBlank(answer)) return wanted.some((value) => value === false || isBlank(value));
  return toList(answer).some((item) => wanted.some((value) => !isBlank(value) && asText(value) === asText(item)));
}

/** A bare field name asks whether that field is `true`. */
export function toCondition(written: string | AnswerCondition): Condition {
  const given: AnswerCondition = typeof written === 'string' ? { field: written, value: true } : written;
  const field = given.field ?? given.data ?? '';
  const listed = (one: unknown, many: readonly unknown[] | undefined) =>
    one === undefined && many === undefined ? undefined : [...toList(one), ...toList(many)];
  const wanted = listed(given.value, given.values);
  const excluded = listed(given.excludedValue, given.excludedValues);
  return {
    fields: [field],
    holds(read) {
      const answer = read(field);
      if (!wanted && !excluded) return !isBlank(answer) && answer !== false;
      return (!wanted || isAmong(answer, wanted)) && !(excluded && isAmong(answer, excluded));
    },
  };
}

/** A field's `dependent` condition, when it looks at a field of the same page. */
export function dependency(field: Answers | undefined, page: Answers): Condition | undefined {
  const written = (field?.dependent ?? field?.validationLink) as string | AnswerCondition | undefined;
  const condition = written ? toCondition(written) : undefined;
  return condition?.fields.every((key) => Object.hasOwn(page, key)) ? condition : undefined;
}
