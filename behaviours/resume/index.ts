import type { Response } from 'express';
import { toList } from '../../components/field.ts';
import { onwardAddress } from '../core/addresses.ts';
import { APPLICATION_COMPLETE, sendTo } from '../core/controller/checks.ts';
import { amend, type Plan } from '../core/structure.ts';
import type { Behaviour, FieldDefinitions, FormRequest, Next, Outcome } from '../core/types.ts';
import { visitOf } from '../core/visit.ts';

const PAGE = '/carry-on';
export const CHOICE = 'carry-on';

/** The question, in the words under `resume.<kind>`. */
export const choiceFields = (kind: string): FieldDefinitions => ({
  [CHOICE]: {
    mixin: 'radio-group',
    legend: `resume.${kind}.question`,
    validate: { type: 'required', message: `resume.${kind}.error` },
    options: ['yes', 'no'].map((value) => ({ value, label: `resume.${kind}.${value}`, hint: `resume.${kind}.${value}-hint` })),
  },
});

export function hasAnswersInProgress(req: FormRequest): boolean {
  const { graph, progress } = visitOf(req).journey;
  return !req.sessionModel.get(APPLICATION_COMPLETE) && Object.keys(progress.records).some((path) => graph.steps.get(path)?.fields.length);
}

/** Sends the user to the first step that is not complete. */
export function carryOn(req: FormRequest, res: Response): void {
  const { journey } = visitOf(req);
  sendTo(onwardAddress(journey.resumePoint(journey.graph.summary ?? journey.graph.first).path, req), req, res);
}

const choosing = (start: string): Behaviour => (Base) =>
  class extends Base {
    override configure(req: FormRequest, res: Response, next: Next): Outcome {
      return hasAnswersInProgress(req) ? super.configure(req, res, next) : sendTo(onwardAddress(start, req), req, res);
    }

    /** The answer is an instruction, so it is not stored. */
    override saveValues(req: FormRequest, res: Response): Outcome {
      if (req.form.values[CHOICE] === 'yes') return carryOn(req, res);
      req.sessionModel.reset();
      sendTo(onwardAddress(start, req), req, res);
    }
  };

const asking: Behaviour = (Base) =>
  class extends Base {
    override get(req: FormRequest, res: Response, next: Next): Outcome {
      const { journey, step } = visitOf(req);
      const isReturning = journey.isComplete(step.path) && hasAnswersInProgress(req);
      return isReturning ? sendTo(onwardAddress(PAGE, req), req, res) : super.get(req, res, next);
    }
  };

function plan(route: Plan): void {
  const { path, steps, refuse } = route;
  if (Object.keys(steps[path]?.fields ?? {}).length) {
    refuse("`resume` belongs on a start page with no fields. For none to be shown, add a first step such as `'/start': { behaviours: 'resume', skip: true }`");
  }
  const behaviours = [choosing(path), ...toList(steps[PAGE]?.behaviours)];
  amend(route, PAGE, { fields: choiceFields('start'), behaviours, checkJourney: false, backLink: false, structure: { aside: true } });
}

/** On a start page: asks a user who has answers already whether to carry on or start again. */
export const resume: Behaviour = Object.assign(asking, { plan });
