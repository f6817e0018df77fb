import { valueAt } from '../../../behaviours/context/index.ts';
import type { OptionsSource } from '../../../behaviours/core/loaded-options.ts';
import type { FieldDefinition } from '../../../behaviours/core/types.ts';
import { asText, toList, type Validator } from '../../../components/field.ts';
import { types } from '../../../components/types.ts';
import { validators } from '../../../components/validators/named.ts';
import { isPlainObject } from '../../../models/remote/plain-object.ts';
import { didYouMean } from '../problems.ts';
import { AS_IN_CODE, type Question, type WrittenRule } from '../schema/question.ts';
import { checkAnswer, conditionAt } from './conditions.ts';
import { compileOptions } from './options.ts';
import { notRegistered, registered } from './registry.ts';
import { checkQuestion, checkReference, defined, picked, type Scope } from './scope.ts';

/** Fields find these in the translations by themselves. */
const FOUND_WORDS = ['label', 'legend', 'name', 'hint', 'summary', 'prefix', 'suffix'] as const;
/** For these they must be given the key. */
const NAMED_WORDS = ['minDescription', 'maxDescription', 'patternText', 'noMatchText'] as const;

export const holdsQuestions = ({ type }: Question): boolean => type === 'group' || type === 'list';

function compileRule(key: string, written: string | WrittenRule, at: string, { registry, problems, phrases }: Scope): Validator[] {
  const { type, message, ...rule }: WrittenRule = typeof written === 'string' ? { type: written } : written;
  const own = registered(registry, 'validators', type);
  if (!own && !Object.hasOwn(validators, type)) return notRegistered(registry, 'validators', type, at, problems, Object.keys(validators)) ?? [];
  if (own && '~standard' in own) {
    phrases.put(['fields', key, 'validation', 'schema'], message, at);
    return [own];
  }
  return [!own && typeof written === 'string' ? type : defined({ ...rule, type, fn: own, message: phrases.put(['fields', key, 'validation', type], message, at) })];
}

function compileSource({ optionsFrom }: Question, at: string, scope: Scope): OptionsSource | undefined {
  if (optionsFrom === undefined) return undefined;
  const { registry, problems } = scope;
  if (typeof optionsFrom === 'string' && !optionsFrom.includes('.') && !scope.state.has(optionsFrom)) {
    return registered(registry, 'options', optionsFrom) ?? notRegistered(registry, 'options', optionsFrom, at, problems);
  }
  const { list, value = 'value', label = 'label' } = typeof optionsFrom === 'string' ? { list: optionsFrom } : optionsFrom;
  checkReference(list, at, scope);
  return (req) =>
    toList(valueAt(list, req)).map((entry) => (isPlainObject(entry) ? { value: asText(entry[value]), label: asText(entry[label]) || undefined, hint: asText(entry.hint) || undefined } : asText(entry)));
}

/** Where in the context an earlier answer is. */
function prefillPath(key: string, question: Question, scope: Scope): string | undefined {
  const path = question.prefill === true ? `context.previous.${key}` : question.prefill || undefined;
  if (path) checkReference(path, scope.at(question, 'prefill'), scope);
  return path;
}

function checkKind(question: Question, { at, problems }: Scope): void {
  const { type, mixin, fields } = question;
  if (type && !mixin && !holdsQuestions(question) && !types.has(type)) {
    problems.error(at(question, 'type'), `there is no type called '${type}'${didYouMean(type, [...types.keys(), 'group', 'list']) || '. Register it with `components.register` before the definition is loaded'}`);
  } else if (holdsQuestions(question) && !fields?.length) problems.error(at(question, 'type'), `a ${type} needs \`fields\`, the names of its questions`);
  else if (fields && !holdsQuestions(question)) problems.error(at(question, 'fields'), 'only a group or a list has `fields`. Add `type: group` or `type: list`');
  if (question.requiredValue !== undefined && !type) problems.error(at(question, 'requiredValue'), '`requiredValue` needs the question to have a `type`. Add one');
}

export function compileField(key: string, question: Question, scope: Scope): FieldDefinition {
  const { at, phrases } = scope;
  const { type, mixin, options, units, validate, errors = {}, parts, forEach, requiredValue, invalidates = [] } = question;
  checkKind(question, scope);
  const put = (name: (typeof FOUND_WORDS | typeof NAMED_WORDS)[number]) => phrases.put(['fields', key, name], question[name], at(question, name));
  FOUND_WORDS.forEach(put);
  for (const [name, message] of Object.entries(errors)) phrases.put(['fields', key, 'validation', name], message, at(errors, name));
  for (const [index, other] of invalidates.entries()) checkQuestion(other, at(invalidates, index), scope);
  for (const name of ['sameAs', 'differentFrom', 'forEach'] as const) if (question[name]) checkReference(question[name], at(question, name), scope);
  if (requiredValue !== undefined) checkAnswer(requiredValue, key, at(question, 'requiredValue'), scope);
  const compileParts = (written: NonNullable<Question['parts']>) =>
    Object.fromEntries(Object.entries(written).map(([name, part]) => [name, typeof part === 'object' ? compileField(`${key}-${name}`, part, scope) : part && {}]));

  return defined<FieldDefinition>({
    ...picked(question, AS_IN_CODE),
    ...Object.fromEntries(NAMED_WORDS.map((name) => [name, put(name)])),
    ...{ type, forEach, requiredValue },
    // In code, `text` and HTML's other types need a `name` to count as ours. Here they always do.
    component: mixin || holdsQuestions(question) ? undefined : type,
    options: options && compileOptions(key, options, type === 'yesNo', scope),
    units: units && compileOptions(`${key}-unit`, units, false, scope),
    optionsFrom: compileSource(question, at(question, 'optionsFrom'), scope),
    validate: validate?.flatMap((rule, index) => compileRule(key, rule, at(validate, index), scope)),
    parts: parts && compileParts(parts),
    prefill: prefillPath(key, question, scope),
    useWhen: conditionAt(question, 'useWhen', scope),
    dependent: conditionAt(question, 'dependent', scope),
    requiredWhen: conditionAt(question, 'requiredWhen', scope),
  });
}
