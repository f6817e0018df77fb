import type { Answers } from '../../components/field.ts';
import { isPlainObject } from '../../models/remote/plain-object.ts';
import { PROGRESS_VERSION, type Progress } from '../core/journey/progress.ts';
import { CSRF_SECRET } from '../core/session-model.ts';
import type { FormRequest, ServiceRequest } from '../core/types.ts';
import { routeVisitOf } from '../core/visit.ts';

/** All of one user's work on one route, as JSON. It is a stored format: a change of shape needs a new `version` and a migration. */
export interface FormState {
  version: 1;
  /** The route's name. */
  form: string;
  answers: Answers;
  /** What else the journey knows, such as answers that are set aside and a half-entered item. */
  progress: object;
  /** The answers that are shared with other routes, and the name that they share. */
  shared: { name: string; answers: Answers };
  /** The path, on this site, that leads to the first step that is not complete. */
  resumeAt: string;
}

export function stateOf(req: FormRequest, resumeAt: string): FormState {
  const { journey, step } = routeVisitOf(req);
  journey.settle();
  // In a HOF service, the session also has the answers that a summary does not see.
  const stored = { ...(req.session[journey.model.options.key ?? ''] as Answers | undefined), ...journey.model.attributes };
  const { [CSRF_SECRET]: _secret, errors: _errors, errorValues: _values, ...answers } = stored;
  const { receipt: _receipt, refusedAt: _at, invited: _invited, ...progress } = journey.progress;
  const { name: form, journeyName: name = 'default' } = step.options;
  const state: FormState = { version: 1, form, answers: { steps: [], ...answers }, progress, shared: { name, answers: req.journeyModel.attributes }, resumeAt };
  return JSON.parse(JSON.stringify(state)) as FormState;
}

export function isFormState(value: unknown): value is FormState {
  const { version, form, answers, progress, shared, resumeAt } = (value ?? {}) as Partial<FormState>;
  const { version: progressVersion, records, references } = (progress ?? {}) as Partial<Progress>;
  const objects = [answers, records, references, shared?.answers];
  return version === 1 && progressVersion === PROGRESS_VERSION && objects.every(isPlainObject) && Array.isArray(answers?.steps) && [form, shared?.name, resumeAt].every((text) => typeof text === 'string');
}

/** Puts the state in the session, in place of whatever the user had for that route. */
export function putState(req: ServiceRequest, given: FormState): void {
  if (!isFormState(given)) throw new TypeError('That is not a saved state, or it is from a later release. Give the `state` that was saved, whole');
  const { form, answers, progress, shared } = structuredClone(given);
  // In place, since this request's models may hold the same objects.
  const replace = (name: string, content: object, kept: readonly string[] = []) => {
    const target = (req.session[name] ??= {}) as Answers;
    for (const key of Object.keys(target)) if (!kept.includes(key)) delete target[key];
    for (const [key, value] of Object.entries(content)) if (key !== '__proto__') target[key] = value;
  };
  replace(`hof-wizard-${form}`, answers, [CSRF_SECRET]);
  const { sessionModel: model } = req as Partial<FormRequest>;
  const stored = req.session[`hof-wizard-${form}`] as Answers;
  // A HOF service's model has a copy of its own.
  if (model?.options.key === `hof-wizard-${form}` && model.attributes !== stored) model.attributes = { ...stored };
  replace(`waymark-${form}`, progress);
  req.session[`hmpo-journey-${shared.name}`] = { ...(req.session[`hmpo-journey-${shared.name}`] as Answers | undefined), ...shared.answers };
  req.session.exists = true;
}
