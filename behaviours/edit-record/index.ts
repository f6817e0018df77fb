import type { Response } from 'express';
import type { Answers } from '../../components/field.ts';
import { adoptAnswers, type AdoptSettings } from '../answers/adopt.ts';
import { addressOf, inEditMode, withQuery } from '../core/addresses.ts';
import { configurable } from '../core/configurable.ts';
import { sendTo } from '../core/controller/checks.ts';
import { peek } from '../core/lazy-copy.ts';
import { amend, type Plan } from '../core/structure.ts';
import type { Behaviour, FormRequest, Next } from '../core/types.ts';
import { visitOf } from '../core/visit.ts';
import { carryOn, CHOICE, choiceFields, hasAnswersInProgress } from '../resume/index.ts';

export interface EditRecordSettings extends AdoptSettings {
  /** Gives the record as answers by field name, or nothing if this user may not have it. */
  load(id: string, req: FormRequest): unknown;
}

const settingsOf = (req: FormRequest) => peek(req.form.options).editRecord as EditRecordSettings;

async function loadRecord(req: FormRequest): Promise<Answers> {
  let record: unknown;
  try {
    record = await settingsOf(req).load(req.params.id as string, req);
  } catch (error) {
    if ((error as { status?: unknown } | undefined)?.status !== 404) throw error;
  }
  if (!record) throw Object.assign(new Error('There is no such record'), { status: 404 });
  if (typeof record !== 'object' || Array.isArray(record)) throw new TypeError(`\`load\` of step ${req.form.options.route} must give an object of answers by field name`);
  return record as Answers;
}

async function open(record: Answers, req: FormRequest, res: Response): Promise<void> {
  await adoptAnswers(req, record, settingsOf(req));
  req.sessionModel.set('recordId', req.params.id, { literal: true });
  const { journey } = visitOf(req);
  const { summary, first } = journey.graph;
  const landing = summary ? journey.resumePoint(summary) : first;
  const address = addressOf(landing.path, req);
  // In edit mode, the user is asked only for what is missing.
  sendTo(withQuery(!summary || landing === summary || landing.branches.length ? address : inEditMode(address), req), req, res);
}

const opening: Behaviour = (Base) =>
  class extends Base {
    override async get(req: FormRequest, res: Response, next: Next): Promise<void> {
      const record = await loadRecord(req);
      if (!hasAnswersInProgress(req)) return open(record, req, res);
      return req.sessionModel.get('recordId') === req.params.id ? carryOn(req, res) : super.get(req, res, next);
    }

    /** The answer is an instruction, so it is not stored. */
    override async saveValues(req: FormRequest, res: Response): Promise<void> {
      return req.form.values[CHOICE] === 'yes' ? carryOn(req, res) : open(await loadRecord(req), req, res);
    }
  };

function plan(route: Plan): void {
  const { path, steps, refuse } = route;
  const { load, askAgain = [] } = (steps[path]?.editRecord ?? {}) as Partial<EditRecordSettings>;
  if (typeof load !== 'function') refuse('`editRecord` needs a `load` function, as in `behaviours.editRecord({ load: (id, req) => … })`');
  if (Object.keys(steps)[0] === path) refuse("`editRecord` cannot be on the route's first step, which is where a new form begins. Move it down");
  for (const other of askAgain) if (!Object.hasOwn(steps, other)) refuse(`\`askAgain\` lists '${other}', which is not a step`, other, Object.keys(steps));
  amend(route, path, { params: '/:id', fields: choiceFields('record'), entryPoint: true, allowPostComplete: true, backLink: false, structure: { aside: true } });
}

/** Opens the form on an existing record, at `<step>/<id>`. */
export const editRecord = configurable<EditRecordSettings>('editRecord', opening, plan);
