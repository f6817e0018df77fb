import { randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import type { Response } from 'express';
import { sendTo } from '../../../behaviours/core/controller/checks.ts';
import type { Behaviour, FormRequest, Locals, Next, Outcome, ValuesCallback } from '../../../behaviours/core/types.ts';
import { run } from '../../../behaviours/core/run.ts';
import { visitOf } from '../../../behaviours/core/visit.ts';
import type { Answers } from '../../../components/field.ts';
import { isHofClass } from '../fields/mode.ts';

export interface CombineAndLoopOptions {
  /** The key of the list. */
  groupName: string;
  /** The fields, from earlier pages, that make one item. */
  fieldsToGroup: readonly string[];
  /** The step that begins another item. */
  returnTo: string;
  /** Taken off each field's name within an item. */
  removePrefix?: string;
  /** The key, within an item, of its answers joined by commas. */
  combineValuesToSingleField?: string;
  /** The list may be empty. */
  groupOptional?: boolean;
}

function check(options: CombineAndLoopOptions): void {
  const fail = (name: string, kind: string): never => {
    throw new TypeError(`components.combineAndLoopFields: ${name} must be ${kind}`);
  };
  for (const name of ['groupName', 'returnTo'] as const)
    if (!options?.[name] || typeof options[name] !== 'string') fail(name, 'a string');
  for (const name of ['removePrefix', 'combineValuesToSingleField'] as const)
    if (options[name] && typeof options[name] !== 'string') fail(name, 'a string');
  const fields: unknown = options.fieldsToGroup;
  if (!Array.isArray(fields) || !fields.length || fields.some((key) => typeof key !== 'string'))
    fail('fieldsToGroup', "a list of fields' names");
}

/**
 * Moves the answers of earlier pages into a list, shows it, and asks whether to add another.
 * New services use `behaviours.loop`.
 */
export function combineAndLoopFields(options: CombineAndLoopOptions): Behaviour {
  check(options);
  const {
    groupName,
    fieldsToGroup,
    returnTo,
    removePrefix = '',
    combineValuesToSingleField: combined,
    groupOptional,
  } = options;
  const another = `${groupName}-add-another`;
  const saved = `${groupName}-saved`;
  const itemsOf = (req: FormRequest) => req.sessionModel.get<Answers[]>(groupName) ?? [];
  const forgetItem = (req: FormRequest) => fieldsToGroup.forEach((key) => req.sessionModel.unset(key));

  return (Base) =>
    class extends Base {
      override configure(req: FormRequest, res: Response, next: Next): Outcome {
        const step = req.form.options;
        const question = {
          mixin: 'radio-group',
          options: ['yes', 'no'],
          validate: ['required'],
          legend: { className: 'visuallyhidden' },
        };
        step.fields[another] = { ...question, ...(step.fieldSettings as object) };
        step.forks = [
          ...(step.forks ?? []),
          { target: returnTo, continueOnEdit: true, condition: { field: another, value: 'yes' } },
        ];
        // HOF's does not call the `configure` of the behaviours beneath it.
        return isHofClass(Base) ? next() : super.configure(req, res, next);
      }

      override get(req: FormRequest, res: Response, next: Next): Outcome {
        if (!req.query.delete) return super.get(req, res, next);
        run([this._configure, this.removeItem, this.reload], this, req, res, next);
      }

      removeItem(req: FormRequest, _res: Response, next: Next): void {
        req.sessionModel.set(
          groupName,
          itemsOf(req).filter(({ id }) => id !== req.query.delete),
        );
        next();
      }

      reload(req: FormRequest, res: Response): void {
        const isEmpty = !itemsOf(req).length;
        if (isEmpty) {
          req.sessionModel.set(saved, false);
          forgetItem(req);
        }
        const needsItem = isEmpty && !groupOptional;
        const { route } = req.form.options;
        const address = posix.join(req.baseUrl ?? '', needsItem ? returnTo : route, req.params.action ?? '');
        if (isHofClass(Base)) return res.redirect(address);
        // The form cannot be sent until the list has an item again.
        if (needsItem) visitOf(req).journey.reopen([returnTo, route]);
        sendTo(address, req, res);
      }

      getLoopFields(req: FormRequest): Answers {
        const answered = fieldsToGroup.filter((key) => req.sessionModel.get(key) !== undefined);
        return Object.fromEntries(answered.map((key) => [key.replace(removePrefix, ''), req.sessionModel.get(key)]));
      }

      override getValues(req: FormRequest, res: Response, callback: ValuesCallback): Outcome {
        const model = req.sessionModel;
        const answers = model.get(saved) ? {} : this.getLoopFields(req);
        return super.getValues(req, res, (error, values = {}) => {
          if (error || !Object.keys(answers).length) return callback(error, values);
          const joined = combined && {
            [combined]: fieldsToGroup
              .map((key) => model.get(key))
              .filter(Boolean)
              .join(', '),
          };
          values[groupName] = [...itemsOf(req), { id: randomUUID(), ...answers, ...joined }];
          forgetItem(req);
          model.set(groupName, values[groupName]);
          model.set(saved, true);
          callback(null, values);
        });
      }

      override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
        const items = (req.form.values[groupName] ?? []) as Answers[];
        return { ...(super.locals(req, res) as Locals), items, hasItems: items.length > 0, field: groupName };
      }

      override saveValues(req: FormRequest, res: Response, next: Next): Outcome {
        return super.saveValues(req, res, (error) => {
          if (req.form.values[another] === 'yes') {
            req.sessionModel.unset(another);
            req.sessionModel.set(saved, false);
          }
          next(error);
        });
      }
    };
}
