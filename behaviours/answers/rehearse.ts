import type { Response } from 'express';
import { isBlank, type Answers } from '../../components/field.ts';
import { splitAnswer } from '../../components/parts.ts';
import { typeOf } from '../../components/types.ts';
import { isPlainObject } from '../../models/remote/plain-object.ts';
import type { Controller } from '../core/controller/index.ts';
import { storeAnswers } from '../core/controller/posting.ts';
import type { Step } from '../core/journey/graph.ts';
import type { Journey } from '../core/journey/journey.ts';
import { lazyCopy } from '../core/lazy-copy.ts';
import { completeStep } from '../core/redirects.ts';
import { run } from '../core/run.ts';
import type { Errors, FormRequest, Hook } from '../core/types.ts';
import { HmpoError, type ValidationError } from '../core/validation-error.ts';
import { beginVisit, type Visit } from '../core/visit.ts';

/** A page of the route's journey or, with `outer`, of an item's. */
export interface PageToAnswer {
  journey: Journey;
  step: Step;
  outer?: Visit;
}

/** What a browser would post for these answers. */
function asPosted(step: Step, answers: Answers): Answers {
  const body: Answers = {};
  for (const [key, field] of Object.entries(step.options.fields)) {
    const value = answers[key];
    if (isBlank(value) || (value === false && !field.options)) continue;
    const parts = isPlainObject(value) && !typeOf(field) ? Object.fromEntries(Object.entries(value).map(([part, text]) => [`${key}-${part}`, text])) : splitAnswer(key, field, value);
    Object.assign(body, parts ?? { [key]: value });
  }
  return body;
}

const REPLIES = ['redirect', 'render', 'send', 'json', 'end', 'sendStatus'];

/**
 * Takes answers through a page's `configure`, `process` and `validate` as if they had been posted. If they pass, it stores them
 * and completes the page. A behaviour that replies or fails leaves the page for the user.
 */
export async function rehearse({ journey, step, outer }: PageToAnswer, answers: Answers, real: FormRequest, onRefusal?: (errors: Errors, req: FormRequest) => void): Promise<boolean> {
  const controller = step.controller as Controller;
  const req = Object.create(real) as FormRequest;
  const res = Object.create(real.res as Response) as Response;
  const body = asPosted(step, answers);
  const form = { options: lazyCopy({ ...step.options, fullPath: real.baseUrl + step.options.route }), values: {} as Answers, errors: {} };
  Object.assign(req, { method: 'POST', url: step.options.route, params: {}, isEditing: false, body, form, res, sessionModel: journey.model });
  const wasSkipped = step.options.structure?.whenBlank && !Object.keys(body).length;

  const refusal = await new Promise((resolve) => {
    Object.assign(res, { req, locals: { ...res.locals }, status: () => res }, Object.fromEntries(REPLIES.map((name) => [name, () => resolve(name)])));
    beginVisit(req, { journey, step, outer, fail: resolve, isRehearsal: true });
    const hooks: Hook[] = [controller._configure, controller._process, ...(wasSkipped ? [] : [controller._validate])];
    run(hooks, controller, req, res, resolve);
  });
  if (refusal instanceof Error && !controller.isValidationError([refusal])) real.log.warn(`Step ${step.options.route} could not check the answers given to it`, refusal);
  const errors = Array.isArray(refusal) || refusal instanceof HmpoError ? Object.fromEntries([refusal as ValidationError].flat().map((error) => [error.key, error])) : refusal;
  if (controller.isValidationError(errors)) onRefusal?.(errors, req);
  if (refusal) return false;

  storeAnswers(req, { literal: true });
  try {
    completeStep(req, res);
  } catch {
    // Its fork needs something that only the page itself provides, so the user must pass through it.
  }
  return true;
}
