import type { Response } from 'express';
import { peek } from '../../../behaviours/core/lazy-copy.ts';
import type { FormRequest, RequestCondition, StepDefinition, Translate } from '../../../behaviours/core/types.ts';
import { asText } from '../../../components/field.ts';

type Lookup = (keys: string[], locals?: object) => string | undefined;

function conditionalTranslate(translate: Translate, key: string): string | undefined {
  const translated = translate(key);
  return translated === key ? undefined : translated;
}

/** `true` and `false`, as booleans or as words. Anything else gives the fallback. */
export function getEnvBoolean(value: unknown, fallback = false): boolean {
  const word = asText(value).trim().toLowerCase();
  return word === 'true' || (word !== 'false' && fallback);
}

export const helpers = {
  conditionalTranslate,
  getEnvBoolean,
  isEmptyValue: (value: unknown): boolean => value === undefined || value === null || value === '',
  hasOptions: (mixin: string): boolean => ['radio-group', 'checkbox-group', 'select'].includes(mixin),

  getStepFromFieldName: (field: string, steps: Record<string, StepDefinition> = {}): string | undefined =>
    Object.keys(peek(steps)).find((path) => {
      const fields = peek(peek(peek(steps)[path] ?? {}).fields ?? []);
      return Array.isArray(fields) ? fields.includes(field) : Object.hasOwn(fields, field);
    }),

  getTitle(route: string, lookup: Lookup, fields?: object, locals?: object): string | undefined {
    const [first = ''] = Object.keys(fields ?? {});
    return lookup([`pages.${route}.header`, `fields.${first}.label`, `fields.${first}.legend`], locals);
  },

  getIntro: (route: string, lookup: Lookup, locals?: object): string | undefined =>
    lookup([`pages.${route}.intro`], locals),

  /** The labels of a field's chosen options, one to a line. */
  getValue: (translate: Translate, field: string, values: unknown): string =>
    [values]
      .flat()
      .map((value) => conditionalTranslate(translate, `fields.${field}.options.${String(value)}.label`) ?? value)
      .join('\n'),

  getTranslation(lookup: Lookup, key: string, isField?: boolean): string {
    const keys = isField
      ? ['summary', 'label', 'legend'].map((name) => `fields.${key}.${name}`)
      : [`pages.${key}.summary`, `pages.${key}.header`];
    return lookup(keys) || key;
  },

  /** Whether a fork's condition holds, by this page's answer or else an earlier one. */
  isFieldValueInPageOrSessionValid(
    req: FormRequest,
    res: Response,
    condition: RequestCondition | { field: string; value: unknown },
  ): unknown {
    if (typeof condition === 'function') return condition(req, res);
    const { values, historicalValues } = req.form;
    // As in HOF, a blank on this page counts as `false`, and so is not equal to `''`.
    const answer = Object.hasOwn(values, condition.field)
      ? values[condition.field] || false
      : historicalValues?.[condition.field];
    return answer === condition.value;
  },
};
