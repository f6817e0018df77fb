import type { FieldResult } from '../../../behaviours/core/controller/posting.ts';
import { peek } from '../../../behaviours/core/lazy-copy.ts';
import { choicesOf } from '../../../components/choices/options.ts';
import { asText, toList, type Answers, type Field, type Fields, type Option } from '../../../components/field.ts';
import type { Validator, ValidatorRule } from '../../../components/field.ts';
import { rulesOf } from '../../../components/validators/rules.ts';
import { andThen, byRule, firstFault, type Broken } from '../../../components/validators/validate.ts';
import type { Eventually, RuleContext } from '../../../components/validators/validate.ts';
import { isAsked } from './conditions.ts';
import { hofValidators } from './validators.ts';

/** Gives the first rule that an answer breaks, if any. It blanks the answer to a field that was not asked. */
export type FieldValidator = (key: string, value: unknown, values: Answers, emptyValue?: unknown) => FieldResult | null;

/** The values of a field's options, which HOF also takes as an object's values. */
export function optionValues(options: Field['options']): unknown[] {
  const written = Object.values(peek(options ?? [])) as (Option | null | undefined)[];
  const listed = written.filter((option) => option !== null && option !== undefined);
  return choicesOf({ options: listed }).map((option) => (typeof option === 'object' ? option.value : option));
}

/** A form posts only text, so without the text of a number or a boolean, that option could never be chosen. */
function choiceRule({ options, groupedFieldsWithOptions }: Field): ValidatorRule[] {
  if (!options || groupedFieldsWithOptions) return [];
  const values = optionValues(options);
  const spelt = values.filter((value) => typeof value === 'number' || typeof value === 'boolean').map(asText);
  return [{ type: 'equal', arguments: [...values, ...spelt] }];
}

/** HOF never calls a function that is not in a list. */
export const isIgnoredByHof = (validate: Field['validate']): boolean =>
  typeof validate === 'function' && !('~standard' in validate);

function validatorsOf(field: Field): Validator[] {
  const own = isIgnoredByHof(field.validate) ? [] : toList(field.validate);
  return [...own, ...choiceRule(field)].filter(Boolean);
}

function faultBy(validator: Validator, value: unknown, context: RuleContext): Eventually<Broken | undefined> {
  const rule = (typeof validator === 'string' ? { type: validator } : validator) as ValidatorRule & { type: string };
  const named = !rule.fn && Object.hasOwn(hofValidators, rule.type) ? hofValidators[rule.type] : undefined;
  const [written] = rulesOf({ validate: [validator] });
  if (!named || !written) return written && byRule(written, value, context);
  // A validator that is given no arguments still gets one, which is `undefined`.
  const args = Array.isArray(rule.arguments) ? rule.arguments : [rule.arguments];
  return byRule({ ...rule, fn: named, arguments: args }, value, context);
}

/** Behaviours add to a field's `validate` while the page is checked, and expect a list. */
function makeLists(fields: Fields): void {
  for (const field of Object.values(fields)) {
    if (typeof field?.validate === 'string') field.validate = [field.validate];
    if (field?.options && !field.groupedFieldsWithOptions) field.validate ||= [];
  }
}

/** `stored` gives the answers of other pages, for a validator that reads `this.answers`. */
export function validatorFor(
  fields: Fields = {},
  stored: () => Answers = () => ({}),
  more: object = {},
): FieldValidator {
  makeLists(fields);
  return (key, value, values, emptyValue = '') => {
    const field = fields[key];
    if (!field) return undefined;
    if (!isAsked(field, fields, values)) {
      values[key] = emptyValue;
      return undefined;
    }
    const context = {
      ...more,
      fields,
      values,
      get answers() {
        return { ...stored(), ...values };
      },
    };
    const checks = validatorsOf(field).map((validator) => () => faultBy(validator, value, context));
    return andThen(firstFault(checks), (fault) => {
      if (!fault) return checks.length ? undefined : null;
      const { fn: _fn, ...refusal } = fault;
      return { key, ...refusal };
    }) as FieldResult | null;
  };
}
