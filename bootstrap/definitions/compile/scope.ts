import type { Reading } from '../files/reading.ts';
import type { Question } from '../schema/question.ts';
import { didYouMean, type Problems } from '../problems.ts';
import type { Phrases } from './phrases.ts';
import type { Registry } from './registry.ts';

/** What each part of one definition may refer to while it is turned into a route. */
export interface Scope {
  problems: Problems;
  reading: Reading;
  at: Reading['at'];
  registry: Registry;
  phrases: Phrases;
  questions: ReadonlyMap<string, Question>;
  /** Keys in the session that are not questions. */
  state: ReadonlySet<string>;
  /** The names at the top of the context. */
  context: ReadonlySet<string>;
}

/** Checks that `name`, `home.postcode` or `context.lot` leads to something. */
export function checkReference(path: string, at: string, { questions, state, context, problems }: Scope): boolean {
  const [head = '', part = ''] = path.split('.');
  const isGroup = questions.get(head)?.type === 'group';
  if (isGroup) problems.error(at, `'${head}' is a group, and has no answer of its own. Name one of its fields`);
  else if (questions.has(head) || state.has(head) || (head === 'context' && context.has(part))) return true;
  else if (head === 'context') problems.error(at, `the context has no '${part}'${didYouMean(part, context) || '. Add it under `context` or `contextFrom`'}`);
  else problems.error(at, `there is no field called '${head}'${didYouMean(head, [...questions.keys(), ...state]) || '. If a behaviour stores it, list it under `state`'}`);
  return false;
}

export function checkQuestion(name: string, at: string, { questions, problems }: Scope): Question | undefined {
  const found = questions.get(name);
  if (!found) problems.error(at, `there is no field called '${name}'${didYouMean(name, questions.keys()) || '. Define it under `fields`, or in a file of that name among the questions'}`);
  return found;
}

/** Those of `value`'s settings that `shapes` has. */
export const picked = <Value extends object, Key extends string>(value: Value, shapes: Record<Key, unknown>) =>
  Object.fromEntries(Object.entries(value).filter(([key]) => Object.hasOwn(shapes, key))) as Pick<Value, Key & keyof Value>;

export const defined = <Value extends object>(value: Value): Value => Object.fromEntries(Object.entries(value).filter(([, item]) => item !== undefined)) as Value;
