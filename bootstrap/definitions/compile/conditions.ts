import { choicesOf, valueOf } from '../../../components/choices/options.ts';
import { dateMeant, isComparison } from '../../../components/comparisons.ts';
import type { AnswerCondition } from '../../../components/conditions.ts';
import { toList } from '../../../components/field.ts';
import { withDefaults } from '../../../components/types.ts';
import { didYouMean } from '../problems.ts';
import { CONDITION, type Question, type WrittenCondition } from '../schema/question.ts';
import { optionsIn, writtenValue } from './options.ts';
import { checkReference, picked, type Scope } from './scope.ts';

/** Every answer that a question can have, if they can be listed. */
function possibleAnswers({ type, options, optionsFrom }: Question): string[] | undefined {
  if (optionsFrom) return undefined;
  if (options) return optionsIn(options).flatMap((option) => writtenValue(option) ?? []);
  if (type === 'checkbox') return ['true', 'false'];
  const field = withDefaults({ component: type });
  return 'options' in field ? choicesOf(field as object).map(valueOf) : undefined;
}

export function checkAnswer(value: string, field: string, at: string, { questions, problems }: Scope): void {
  const possible = possibleAnswers(questions.get(field) ?? {});
  if (!possible || value === '' || possible.includes(value)) return;
  problems.error(at, `'${value}' is not one of the answers to '${field}'${didYouMean(value, possible) || `. Use one of ${possible.slice(0, 12).join(', ')}`}`);
}

const VALUE_KEYS = ['value', 'values', 'excludedValue', 'excludedValues'] as const;

function checkTest(written: WrittenCondition, scope: Scope): void {
  const { field, op, value, all, any, none } = written;
  const { at, problems } = scope;
  const hasValue = VALUE_KEYS.some((key) => key in written);
  if (field === undefined) {
    if (hasValue || !(all ?? any ?? none)) problems.error(at(written), 'this condition needs a `field` to look at, or a list under `all`, `any` or `none`');
  } else if (checkReference(field, at(written, 'field'), scope)) {
    if (op && !hasValue) problems.error(at(written, 'op'), `the operator '${op}' needs a \`value\` to compare with`);
    else if (!isComparison(op)) for (const key of VALUE_KEYS) for (const one of toList(written[key])) checkAnswer(one, field, at(written, key), scope);
    else if (typeof value !== 'string' || !(dateMeant(value) ?? (value.trim() && Number.isFinite(Number(value))))) {
      problems.error(at(written, 'value'), `'${op}' compares with one number, or a date such as 2030-01-31, today or 18 years ago. Correct the \`value\``);
    }
  }
}

/** The same declarative condition that code would give. `written` may hold other settings too, as an entry of `next` does. */
export function compileCondition(written: WrittenCondition, scope: Scope): AnswerCondition {
  checkTest(written, scope);
  const condition: AnswerCondition = picked(written, CONDITION);
  for (const key of ['all', 'any', 'none'] as const) if (written[key]) condition[key] = written[key].map((part) => compileCondition(part, scope));
  // A box that is not ticked stores a blank, which matches false but not the text 'false'.
  if (condition.value === 'false' && scope.questions.get(written.field ?? '')?.type === 'checkbox') condition.value = false;
  return condition;
}

/** The condition under one of `holder`'s keys. A bare name asks whether that box is ticked. */
export function conditionAt<Key extends string>(holder: Partial<Record<Key, string | WrittenCondition>>, key: Key, scope: Scope): AnswerCondition | undefined {
  const written: string | WrittenCondition | undefined = holder[key];
  if (written === undefined) return undefined;
  return compileCondition(typeof written === 'string' ? scope.reading.note({ field: written, value: 'true' }, scope.at(holder, key)) : written, scope);
}

const joined = (key: 'all' | 'any') => (...parts: (AnswerCondition | undefined)[]): AnswerCondition | undefined => {
  const given = parts.filter((part) => part !== undefined);
  return given.length > 1 ? { [key]: given } : given[0];
};
export const allOf = joined('all');
export const anyOf = joined('any');
