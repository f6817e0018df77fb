import type { Response } from 'express';
import { isComparison } from '../../../components/comparisons.ts';
import { toCondition, type AnswerCondition, type Condition, type ReadAnswer } from '../../../components/conditions.ts';
import { isBlank, toList } from '../../../components/field.ts';
import { hmpo } from '../../../components/hmpo.ts';
import type { Fork, FormRequest, NextCondition, NextDefinition, RequestCondition, StepDefinition } from '../types.ts';

/** What a function in a definition is called with. */
export interface Call {
  controller: object;
  req: FormRequest;
  res: Response;
}

/** A call of the service's own code. */
export type Code<Result> = (call: Call) => Result;

export type Test = Condition | Code<unknown>;

/** One way out of a step. Forks and `next` lists both become a list of these, of which the first that applies is taken. */
export interface Exit {
  when: readonly Test[];
  /** `undefined` goes nowhere. */
  to: string | undefined | Code<string | undefined>;
  continueOnEdit?: boolean;
  /** How the service wrote it, for messages. */
  origin: 'next' | 'fork';
}

type HmpoTest = (this: object, req: object, res: unknown, condition: object) => unknown;
const hmpoController = (hmpo.Controller as unknown as { prototype: { _defaultConditionFunction: HmpoTest } }).prototype;

export const OPERATORS = ['>', '>=', '<', '<=', '==', '!=', '===', 'before', 'after', 'in', 'all', 'some'];

function operatorCondition(written: NextCondition): Condition {
  const { field, value } = written;
  // To hmpo-form-wizard, a blank is less than any number.
  const ranksBlank = (get: ReadAnswer) => isComparison(written.op) && typeof field === 'string' && isBlank(get(field));
  const named = field ?? Object.keys(value ?? {});
  return {
    fields: typeof named === 'string' ? [named] : Object.values(named),
    holds: (get) => !ranksBlank(get) && Boolean(hmpoController._defaultConditionFunction.call(hmpoController, { sessionModel: { get } }, null, written)),
  };
}

function nextTest(written: NextCondition): Test {
  const { fn, op, not } = written;
  if (fn || typeof op === 'function') {
    return ({ controller, req, res }) => {
      const test = typeof fn === 'string' ? (controller as Record<string, unknown>)[fn] : (fn ?? hmpoController._defaultConditionFunction);
      return Boolean((test as HmpoTest).call(controller, req, res, written)) !== Boolean(not);
    };
  }
  const isSimple = !op && (typeof (written.field ?? written.data) === 'string' || written.all || written.any || written.none);
  const condition = isSimple ? toCondition(written as AnswerCondition) : operatorCondition(written);
  if (!not) return condition;
  return { fields: condition.fields, holds: (read) => !condition.holds(read) };
}

function nextExits(next: NextDefinition | false | undefined, when: readonly Test[], parent?: NextCondition): Exit[] {
  const exit = (to: Exit['to']): Exit => ({ when, to, continueOnEdit: parent?.continueOnEdit, origin: 'next' });
  const exits: Exit[] = [];
  for (const entry of toList(next || undefined)) {
    if (typeof entry === 'string') return [...exits, exit(entry)];
    if (typeof entry === 'function') return [...exits, exit(({ controller, req, res }) => entry.call(controller, req, res, parent))];
    exits.push(...nextExits(entry.next, [...when, nextTest(entry)], entry));
  }
  return [...exits, exit(undefined)];
}

function forkExits(fork: Fork): Exit[] {
  const { target, continueOnEdit, condition = fork } = fork;
  if (condition === false) return [];
  const when: Test[] =
    condition === true ? [] : typeof condition === 'function' ? [({ req, res }) => condition(req, res)] : [toCondition(condition)];
  return [{ when, to: target, continueOnEdit, origin: 'fork' }];
}

/** The last matching fork wins, then the first matching `'/target': condition` key, then `next`. */
export function exitsOf(step: Omit<StepDefinition, 'fields'>): Exit[] {
  const keyed = Object.keys(step)
    .filter((key) => key.startsWith('/'))
    .map((target) => ({ target, condition: step[target] as AnswerCondition | RequestCondition | boolean }));
  const forks = [...toList(step.forks as Fork[] | undefined).filter(Boolean).toReversed(), ...keyed];
  return [...forks.flatMap(forkExits), ...nextExits(step.next as NextDefinition | undefined, [])];
}

export const usesFunctions = (exits: readonly Exit[]): boolean =>
  exits.some(({ when, to }) => typeof to === 'function' || when.some((test) => typeof test === 'function'));
