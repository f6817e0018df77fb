import type { Response } from 'express';
import { only } from '../../../behaviours/core/journey/decide.ts';
import type { Step } from '../../../behaviours/core/journey/graph.ts';
import { deepCopy } from '../../../behaviours/core/lazy-copy.ts';
import type { Fork, FormRequest, StepOptions } from '../../../behaviours/core/types.ts';
import { readPath, toCondition, type ReadAnswer } from '../../../components/conditions.ts';
import { toList, type Answers } from '../../../components/field.ts';
import { isWaymarkCondition } from '../fields/conditions.ts';
import { nextOf } from './links.ts';

function holds(fork: Fork, req: FormRequest, res: Response): boolean {
  const { condition = fork } = fork;
  if (typeof condition === 'boolean') return condition;
  if (typeof condition === 'function') return Boolean(condition(req, res));
  const { values = {}, historicalValues = {} } = req.form;
  const answer: ReadAnswer = (field) => (Object.hasOwn(values, field) ? values[field] : historicalValues[field]);
  if (!('value' in condition) || isWaymarkCondition(condition)) return toCondition(condition).holds(answer);
  const { field = '', value } = condition;
  // HOF compares exactly, so several ticked boxes match no value. It takes a blank on the page itself for `false`.
  return value === (Object.hasOwn(values, field) ? values[field] || false : readPath(field, answer));
}

/** The forks whose conditions hold. Every one is tried, since a service's condition may also store something. */
export const matchingForks = (forks: StepOptions['forks'], req: FormRequest, res: Response): Fork[] =>
  toList(forks).filter((fork) => fork && holds(fork, req, res));

/** The target of the last fork that matches, or else `next`. */
export function forkTarget(options: StepOptions, req: FormRequest, res: Response): string | undefined {
  return matchingForks(options.forks, req, res).at(-1)?.target ?? nextOf(options);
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
