import type { StandardSchema } from '../../models/collections/validation.ts';
import { choicesOf, toOption, valueOf } from '../choices/options.ts';
import type { Component, Fault } from '../component.ts';
import { isAmong, toCondition } from '../conditions.ts';
import { asText, isBlank, toList, type Answers, type Field, type ValidatorRule } from '../field.ts';
import { componentOf } from '../registry.ts';
import { typeOf } from '../types.ts';
import { limitFault, type AnswersSoFar } from './limits.ts';
import { validators } from './named.ts';
import { rulesOf, type Rule } from './rules.ts';
import { textFault } from './text-rules.ts';

export type Eventually<T> = T | PromiseLike<T>;
export type Broken = Fault & Omit<ValidatorRule, 'type' | 'arguments'>;
type Check = () => Eventually<Broken | undefined>;

/** `this` in a validator or a formatter. */
export interface RuleContext {
  /** Every answer so far, with this page's as they were just posted. */
  readonly answers: Answers;
}

export const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as { then?: unknown } | null | undefined)?.then === 'function';

/** Carries on at once unless it has to wait, since HOF behaviours expect `validateField` to give its result. */
export const andThen = <T, Result>(value: Eventually<T>, next: (value: T) => Eventually<Result>): Eventually<Result> =>
  isPromise(value) ? value.then(next) : next(value);

export const allOf = <T>(values: Eventually<T>[]): Eventually<T[]> => (values.some(isPromise) ? Promise.all(values.map((value) => Promise.resolve(value))) : (values as T[]));

/** A blank is tried as `undefined` first, which is what an optional schema allows. */
function bySchema(schema: StandardSchema, value: unknown): Eventually<Broken | undefined> {
  const issueWith = (input: unknown) => andThen(schema['~standard'].validate(input), ({ issues }) => issues?.[0]);
  const issue = isBlank(value) ? andThen(issueWith(undefined), (found) => found && issueWith(value)) : issueWith(value);
  return andThen(issue, (found) => found && { type: 'schema', defaultMessage: found.message });
}

/** What a validator may give in place of true or false, to word its own error. */
interface Verdict extends Pick<ValidatorRule, 'type' | 'message' | 'shortMessage'> {
  hasError: boolean;
}

export function byRule({ schema, ...rule }: Rule, value: unknown, context: RuleContext): Eventually<Broken | undefined> {
  if (schema) return bySchema(schema, value);
  const check = rule.fn ?? validators[rule.type];
  if (!check) throw new Error(`There is no validator called '${rule.type}'`);
  return andThen(check.call(context, value, ...rule.arguments), (result) => {
    if (typeof (result as Partial<Verdict> | null | undefined)?.hasError !== 'boolean') return result ? undefined : rule;
    const { hasError, type = rule.type, message = rule.message, shortMessage = rule.shortMessage } = result as Verdict;
    return hasError ? { ...rule, type, message, shortMessage } : undefined;
  });
}

function choiceFault(value: unknown, field: Field): Fault | undefined {
  if (!field.options || field.groupedFieldsWithOptions || isBlank(value)) return undefined;
  const options = choicesOf(field).filter((option) => !toOption(option).disabled);
  const chosen = toList(value).map((answer) => options.find((option) => valueOf(option) === asText(answer)));
  if (chosen.includes(undefined)) return { type: 'equal', reasons: ['enum'] };
  const exclusive = chosen.length > 1 && chosen.find((option) => toOption(option ?? '').behaviour === 'exclusive');
  return exclusive ? { type: 'exclusive', arguments: [valueOf(exclusive)] } : undefined;
}

function requiredValueFault(value: unknown, { requiredValue }: Field): Fault | undefined {
  if (requiredValue === undefined || isAmong(value, [requiredValue])) return undefined;
  return { type: 'requiredValue', arguments: [requiredValue], defaultMessage: 'definitions.required-value' };
}

/** A field that states its type needs an answer unless it says otherwise. Any other needs one only by a rule. */
export function needsAnswer(field: Field, answers: AnswersSoFar): boolean {
  const { requiredWhen, optional, required } = field;
  if (requiredWhen) return Boolean(typeof requiredWhen === 'function' ? requiredWhen(answers()) : toCondition(requiredWhen).holds((key) => answers()[key]));
  return typeOf(field) !== undefined && !optional && required !== false;
}

const unanswered = ({ messages, needsOptions }: Component): Fault =>
  ({ type: 'required', ...(needsOptions ? { reasons: ['enum'] } : messages === 'files' && { reasons: ['missingFile'] }) });

function checksFor(field: Field, value: unknown, context: RuleContext): Check[] {
  const component = componentOf(field);
  const rules = rulesOf(field);
  const isTyped = typeOf(field) !== undefined;
  const answers = () => context.answers;
  const own = (listed: Rule[]) => listed.map((rule) => () => byRule(rule, value, context));
  const named = (type: string) => rules.find((rule) => rule.type === type && !rule.fn);

  if (isBlank(value)) {
    if (needsAnswer(field, answers)) return [() => ({ ...unanswered(component), ...named('required') })];
    // An optional answer that is left out has no pattern or schema to fit.
    return own(isTyped || field.requiredWhen ? rules.filter(({ fn, type }) => fn ?? type === 'required') : rules);
  }
  // A rule of the same name may have a message or a redirect for it.
  const kind: Check = () => andThen(component.check?.(value, field), (fault) => fault && { ...named(fault.type), ...fault });
  const choice = () => choiceFault(value, field);
  const limits = () => limitFault(value, field, component.scale, answers);
  if (isTyped) return [choice, kind, () => textFault(value, field), limits, () => requiredValueFault(value, field), ...own(rules)];
  return component.scale === 'date' ? [kind, limits, ...own(rules)] : [...own(rules), choice];
}

export function firstFault(checks: Check[]): Eventually<Broken | undefined> {
  const [check, ...rest] = checks;
  return check && andThen(check(), (fault) => fault ?? firstFault(rest));
}

/** The first rule that `value` breaks. It is a promise only when a validator is async. */
export const brokenRule = (field: Field, value: unknown, context: RuleContext) => firstFault(checksFor(field, value, context));
