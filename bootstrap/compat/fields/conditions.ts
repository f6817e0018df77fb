import { toCondition, type AnswerCondition, type ReadAnswer } from '../../../components/conditions.ts';
import type { Answers, Field, Fields } from '../../../components/field.ts';

const WAYMARK_TESTS = ['data', 'op', 'values', 'excludedValue', 'excludedValues', 'all', 'any', 'none'];

/** HOF knows only a `field` and a `value`. */
export const isWaymarkCondition = (condition: AnswerCondition): boolean =>
  WAYMARK_TESTS.some((name) => name in condition);

/** Whether a field's `useWhen` keeps it on the page. */
export function isUsed({ useWhen }: Field, read: ReadAnswer): boolean {
  if (!useWhen) return true;
  if (typeof useWhen === 'string') return read(useWhen) === 'true';
  return isWaymarkCondition(useWhen) ? toCondition(useWhen).holds(read) : read(useWhen.field ?? '') === useWhen.value;
}

/** Whether a field's `dependent` or `validationLink` is met. One that names a field of another page always is. */
export function isAsked(field: Field, page: Fields, values: Answers): boolean {
  const written = field.dependent || (field.validationLink as Field['dependent']);
  if (!written) return true;
  const condition = typeof written === 'string' ? { field: written, value: true } : written;
  const { fields, holds } = toCondition(condition);
  if (!fields.every((key) => page[key])) return true;
  if (isWaymarkCondition(condition)) return holds((key) => values[key]);
  return [values[condition.field ?? '']].flat().includes(condition.value);
}
