import { choicesOf, valueOf } from '../choices/options.ts';
import type { Field } from '../field.ts';
import { validators } from './named.ts';
import { rulesOf, type Rule } from './rules.ts';

export const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as { then?: unknown } | null | undefined)?.then === 'function';

/** The field's own rules, with those that its kind implies. A date must be real before it can be compared. */
function allRules(field: Field): Rule[] {
  const own = rulesOf(field);
  if (field.mixin === 'input-date') return [own.find(({ type }) => type === 'date') ?? { type: 'date', arguments: [] }, ...own];
  if (field.options && !field.groupedFieldsWithOptions) return [...own, { type: 'equal', arguments: choicesOf(field).map(valueOf) }];
  return own;
}

function firstFailure(rules: Rule[], value: unknown, context: object): Rule | undefined | PromiseLike<Rule | undefined> {
  for (const [index, rule] of rules.entries()) {
    const check = rule.fn ?? validators[rule.type];
    if (!check) throw new Error(`There is no validator called '${rule.type}'`);
    const passed = check.call(context, value, ...rule.arguments);
    if (isPromise(passed)) return passed.then((result) => (result ? firstFailure(rules.slice(index + 1), value, context) : rule));
    if (!passed) return rule;
  }
  return undefined;
}

/** The first rule that `value` breaks. It is a promise only when a validator is async. */
export const brokenRule = (field: Field, value: unknown, context: object) =>
  firstFailure(allRules(field), value, context);
