import type { Response } from 'express';
import { sendTo } from '../core/controller/checks.ts';
import type { Behaviour, FormRequest, Next, Outcome } from '../core/types.ts';
import type { ValidationError } from '../core/validation-error.ts';
import { listAddress } from './addresses.ts';
import { say, titleOf } from './describe.ts';
import { itemsOf } from './items.ts';
import { routePage } from './route-page.ts';

export const CONFIRM_FIELD = 'confirm-removal';

/** Words that name the item which the address asks to remove. */
function sayOfItem(name: string, req: FormRequest): string {
  const items = itemsOf(req);
  const all = items.collection.all();
  const index = all.findIndex((item) => items.idOf(item) === req.params.id);
  return say(items.loop, name, req, { itemTitle: titleOf(all[index] ?? {}, index + 1, items, req) });
}

/** Asks before an item is removed. */
export const removePage: Behaviour = (Base) =>
  class extends routePage(Base) {
    override configure(req: FormRequest, res: Response, next: Next): Outcome {
      const { collection, loop } = itemsOf(req);
      if (!collection.has(req.params.id ?? '')) return sendTo(listAddress(loop, req), req, res);
      const field = req.form.options.fields[CONFIRM_FIELD];
      if (field) field.legend = sayOfItem('remove-question', req);
      return super.configure(req, res, next);
    }

    override getErrorMessage(error: ValidationError, req: FormRequest, res?: Response): string {
      return error.key === CONFIRM_FIELD ? sayOfItem('remove-error', req) : super.getErrorMessage(error, req, res);
    }

    /** The answer is an instruction, so it is not stored. */
    override saveValues(req: FormRequest, res: Response): Outcome {
      const items = itemsOf(req);
      if (req.form.values[CONFIRM_FIELD] === 'yes') items.remove(req.params.id ?? '');
      sendTo(listAddress(items.loop, req), req, res);
    }

    override getBackLink(req: FormRequest): string {
      return listAddress(itemsOf(req).loop, req);
    }
  };
