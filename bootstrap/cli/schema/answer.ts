import type { FieldDefinition } from '../../../behaviours/core/types.ts';
import { toList } from '../../../components/field.ts';
import { partsIn } from '../../../components/parts.ts';
import { componentOf } from '../../../components/registry.ts';
import { BUILT_IN_TYPES, types, typeOf } from '../../../components/types.ts';
import { limitOf } from '../../../components/validators/rules.ts';
import { needsAnswer } from '../../../components/validators/validate.ts';
import type { JsonSchema } from '../../definitions/schema/shape.ts';
import { optionValues, takesSeveral } from '../outline/values.ts';

export const TEXT = { type: 'string' };
const DATE = '^\\d{4}-\\d{2}-\\d{2}$';

/** How each type is stored. Numbers are text, so that no digit is lost. */
const PATTERNS: Partial<Record<string, string>> = {
  wholeNumber: '^-?\\d+$',
  number: '^-?\\d+(\\.\\d+)?$',
  currency: '^-?\\d+(\\.\\d{2})?$',
  email: '^.+@.+$',
  url: '^https?://',
  nationalInsurance: '^[A-Z]{2}\\d{6}[A-D]?$',
  sortCode: '^\\d{6}$',
  accountNumber: '^\\d{6,8}$',
  date: DATE,
  dateString: DATE,
  monthYear: '^\\d{4}-\\d{2}$',
};

export const objectOf = (properties: Record<string, JsonSchema>, required = Object.keys(properties)): JsonSchema => ({ type: 'object', properties, ...(required.length > 0 && { required }) });

export const FILE = { id: TEXT, name: TEXT, type: TEXT, size: { type: 'integer' } };

const numeric = (limits: Record<string, unknown>) => Object.fromEntries(Object.entries(limits).filter(([, limit]) => typeof limit === 'number'));

/** The name of a field's type. */
export const kindOf = (field: FieldDefinition): string | undefined => (field.mixin === 'input-date' ? 'date' : [...types].find(([, component]) => component === typeOf(field))?.[0]);

function textOf(field: FieldDefinition): JsonSchema {
  const options = field.optionsFrom ? undefined : optionValues(field);
  if (options) return { ...TEXT, enum: options };
  const pattern = PATTERNS[kindOf(field) ?? ''];
  // A length is counted in UTF-16 here and in characters by JSON Schema, so only the upper limit always holds.
  return { ...TEXT, ...(pattern ? { pattern } : { minLength: 1 }), ...numeric({ maxLength: field.exactLength ?? (typeOf(field) && field.maxLength) ?? limitOf(field, 'maxlength', 'exactlength') }) };
}

/** What a field stores. It allows anything where the service's own code decides. */
export function answerSchema(key: string, field: FieldDefinition, mayBeBlank: boolean): JsonSchema {
  if (field.forEach) return { type: 'array', items: objectOf({ item: {}, answer: answerSchema(key, { ...field, forEach: undefined }, mayBeBlank) }) };
  const kind = kindOf(field);
  const isOwnType = kind && !Object.hasOwn(BUILT_IN_TYPES, kind);
  if (isOwnType || field.transform || field.hooks || toList(field.formatter).some((formatter) => formatter !== 'trim')) return {};
  const counts = typeOf(field) && numeric({ minItems: mayBeBlank ? undefined : (field.min ?? 1), maxItems: field.max });
  if (field.uploadState) return { type: 'array', items: objectOf(FILE), ...counts };
  if (field.multiple) return { type: 'array', items: textOf(field), ...counts };

  const parts = partsIn(key, field).map((part) => [part.name, answerSchema(part.key, part.field, !needsAnswer(part.field, () => ({})))] as const);
  const one = parts.length ? objectOf(Object.fromEntries(parts)) : textOf(field);
  const mayBeList = takesSeveral(field) || (field.options && !field.mixin && !typeOf(field) && componentOf(field).needsOptions);
  const forms = [one, ...(mayBeList ? [{ type: 'array', items: one }] : []), ...(mayBeBlank ? [{ const: '' }] : [])];
  return forms.length > 1 ? { anyOf: forms } : one;
}
