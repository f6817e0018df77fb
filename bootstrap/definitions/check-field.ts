import type { FieldDefinition } from '../../behaviours/core/types.ts';
import { CONDITION_OPERATORS, type AnswerCondition } from '../../components/conditions.ts';
import { toList, type Field } from '../../components/field.ts';
import { formatterName, formatters } from '../../components/formatters.ts';
import { partsIn } from '../../components/parts.ts';
import { componentOf, mixins } from '../../components/registry.ts';
import { typeOf, types } from '../../components/types.ts';
import { fieldsNamedBy } from '../../components/validators/limits.ts';
import { validators } from '../../components/validators/named.ts';
import { rulesOf } from '../../components/validators/rules.ts';
import { isWaymarkField } from '../compat/fields/mode.ts';
import { isIgnoredByHof } from '../compat/fields/validation.ts';
import { didYouMean, type Problems } from './problems.ts';

const OTHER_HTML_TYPES = new Set(['tel', 'password', 'search', 'time', 'month', 'week', 'datetime-local', 'color', 'range']);

export function checkOperators(condition: string | AnswerCondition | undefined, where: string, problems: Problems): void {
  if (!condition || typeof condition === 'string') return;
  const { op, all, any, none } = condition;
  if (op && !CONDITION_OPERATORS.includes(op)) problems.error(where, `there is no operator '${op}'. Use one of ${CONDITION_OPERATORS.join(', ')}`);
  for (const part of [all, any, none].flatMap(toList)) checkOperators(part, where, problems);
}

function checkType(field: Field, where: string, problems: Problems, known: readonly string[]): void {
  const { type, name, mixin } = field;
  if (!typeOf(field)) {
    if (!type || !name) return;
    if (mixin && types.has(type)) problems.warn(where, `it has a mixin, so its type '${type}' checks nothing. Remove the mixin`);
    else if (!mixin && type === 'radio') problems.warn(where, "the type 'radio' is only an HTML attribute, and checks nothing. Did you mean 'radios'?");
    else if (!mixin && !OTHER_HTML_TYPES.has(type)) problems.error(where, `there is no type called '${type}'${didYouMean(type, types.keys())}`);
    return;
  }
  const { scale, parts, needsOptions } = componentOf(field);
  if (needsOptions && !field.options && !field.optionsFrom) problems.warn(where, 'it has no `options` to choose from');
  if (typeof field.regex === 'string') problems.catching(where, () => new RegExp(field.regex as string));
  // A behaviour may store any key, so this is not an error.
  for (const other of parts ? [] : fieldsNamedBy(field, scale).filter((key) => !known.includes(key) && !known.includes(key.split('.')[0] ?? ''))) {
    problems.warn(where, `it is compared with '${other}', which is neither a ${scale === 'date' ? 'date' : 'value'} nor a field${didYouMean(other, known)}`);
  }
  for (const part of partsIn('', field)) checkField(part.field, `${where}, part '${part.name}'`, problems, known);
}

/** `known` are the names of the route's fields. */
export function checkField(field: FieldDefinition, where: string, problems: Problems, known: readonly string[], ownValidators: readonly string[] = []): void {
  const { mixin } = field;
  if (mixin && !mixins.has(mixin) && !field.hooks?.['pre-render']) {
    // Its own markup is used in place of a mixin's.
    problems[field.html || field.disableRender ? 'warn' : 'error'](where, `there is no mixin called '${mixin}'${didYouMean(mixin, mixins.keys())}`);
  }
  if (field.options && !Array.isArray(field.options)) problems.error(where, 'its `options` are not a list. For a function or a model, use `optionsFrom`');
  checkType(field, where, problems, known);
  if (problems.forgivesMistakes && isIgnoredByHof(field.validate) && !isWaymarkField(field)) {
    problems.warn(where, 'its `validate` is a function, which HOF never calls. Put it in a list');
  }
  for (const condition of [field.useWhen, field.dependent, typeof field.requiredWhen === 'object' ? field.requiredWhen : undefined]) checkOperators(condition, where, problems);
  for (const { type, fn, schema } of rulesOf(field)) {
    if (fn || schema || Object.hasOwn(validators, type) || ownValidators.includes(type)) continue;
    problems.error(where, `there is no validator called '${type}'${didYouMean(type, Object.keys(validators))}`);
  }
  for (const name of toList(field.formatter).map(formatterName)) {
    if (name && !Object.hasOwn(formatters, name)) problems.warn(where, `there is no formatter called '${name}'${didYouMean(name, Object.keys(formatters))}`);
  }
}
