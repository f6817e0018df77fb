import type { Response } from 'express';
import { only } from '../../../behaviours/core/journey/decide.ts';
import type { Step } from '../../../behaviours/core/journey/graph.ts';
import { deepCopy, peek } from '../../../behaviours/core/lazy-copy.ts';
import type { Fork, FormRequest, StepOptions } from '../../../behaviours/core/types.ts';
import { readPath, toCondition, type ReadAnswer } from '../../../components/conditions.ts';
import { toList, type Answers } from '../../../components/field.ts';
import { isWaymarkCondition } from '../fields/conditions.ts';
import { isWaymarkField } from '../fields/mode.ts';
import { nextOf } from './links.ts';

/** The answer may be a list or stand for a number, which HOF's exact comparison would never match. */
function isTyped(key: string, { fields, fieldsConfig }: Partial<StepOptions>): boolean {
  const field = peek(fields ?? {})[key] ?? peek(fieldsConfig ?? {})[key];
  return isWaymarkField(field) || Boolean(field?.multiple);
}

function holds(fork: Fork, req: FormRequest, res: Response, options: Partial<StepOptions>): boolean {
  const { condition = fork } = fork;
  if (typeof condition === 'boolean') return condition;
  if (typeof condition === 'function') return Boolean(condition(req, res));
  const { values = {}, historicalValues = {} } = req.form;
  const answer: ReadAnswer = (field) => (Object.hasOwn(values, field) ? values[field] : historicalValues[field]);
  const { field = '', value } = condition;
  const isHofs = 'value' in condition && !isWaymarkCondition(condition) && !isTyped(field, options);
  if (!isHofs) return toCondition(condition).holds(answer);
  // HOF compares exactly, so several ticked boxes match no value. It takes a blank on the page itself for `false`.
  return value === (Object.hasOwn(values, field) ? values[field] || false : readPath(field, answer));
}

/** The forks whose conditions hold. Every one is tried, since a service's condition may also store something. */
export const matchingForks = (options: StepOptions, req: FormRequest, res: Response): Fork[] =>
  toList(options.forks).filter((fork) => fork && holds(fork, req, res, options));

/** The target of the last fork that matches, or else `next`. */
export function forkTarget(options: StepOptions, req: FormRequest, res: Response): string | undefined {
  return matchingForks(options, req, res).at(-1)?.target ?? nextOf(options);
}

/**
 * Where a step would lead if it were posted again with these answers. A condition gets a stand-in for the request
 * that holds nothing else, and nothing is known if one needs more.
 */
export function targetFromAnswers(step: Step, answers: Answers): { target: string | undefined } | undefined {
  const values = Object.fromEntries(step.fields.map((key) => [key, deepCopy(answers[key])]));
  const sessionModel = only({ get: (key: string) => deepCopy(answers[key]), toJSON: () => deepCopy(answers) });
  const req = only<FormRequest>({ form: only({ values, historicalValues: answers }), sessionModel, log: () => undefined });
  try {
    return { target: forkTarget(step.options, req, only<Response>({})) };
  } catch {
    return undefined;
  }
}
