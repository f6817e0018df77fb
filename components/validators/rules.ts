import type { StandardSchema } from '../../models/collections/validation.ts';
import { toList, type Field, type Validator, type ValidatorRule } from '../field.ts';

export interface Rule extends ValidatorRule {
  type: string;
  arguments: readonly unknown[];
  schema?: StandardSchema;
}

const isSchema = (validator: Validator): validator is StandardSchema => typeof validator !== 'string' && '~standard' in validator;

function toRule(validator: Validator): Rule {
  // Some libraries' schemas are functions too.
  if (isSchema(validator)) return { type: 'schema', schema: validator, arguments: [] };
  if (typeof validator === 'string') return { type: validator, arguments: [] };
  if (typeof validator === 'function') return { type: validator.name || 'default', fn: validator, arguments: [] };
  return { ...validator, type: validator.type ?? (validator.fn?.name || 'default'), arguments: toList(validator.arguments) };
}

export const rulesOf = (field: Field): Rule[] => toList(field.validate).filter(Boolean).map(toRule);

/** The number given to the first of these validators that the field has. */
export function limitOf(field: Field, ...types: string[]): number | undefined {
  const limit = rulesOf(field).find((rule) => types.includes(rule.type))?.arguments[0];
  return limit === undefined ? undefined : Number(limit);
}
