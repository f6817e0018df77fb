import { asText, toList, type Answers, type Field } from './field.ts';

const everyValue = (key: string, body: Answers): string[] => toList(Object.hasOwn(body, key) ? body[key] : undefined).map(asText);

/** One box's text. A name that is sent twice gives its first value. */
export const postedText = (key: string, body: Answers): string => everyValue(key, body)[0] ?? '';

export const readOne = (key: string, field: Field, body: Answers): unknown =>
  field.multiple ? readMany(key, field, body) : postedText(key, body);

/** None is `''`, one is a string and several are a list, unless the field is `multiple`. */
export function readMany(key: string, field: Field, body: Answers): unknown {
  const values = [...new Set(everyValue(key, body))].filter(Boolean);
  return field.multiple || values.length > 1 ? values : (values[0] ?? '');
}
