import type { Response } from 'express';
import { writtenQuestion } from '../../components/caption.ts';
import { sendTo } from '../core/controller/checks.ts';
import { extendLocals } from '../core/extend-locals.ts';
import { deepCopy } from '../core/lazy-copy.ts';
import type { Behaviour, FormRequest, Locals, Next, Outcome, ValuesCallback } from '../core/types.ts';
import type { ValidationError } from '../core/validation-error.ts';
import { visitOf } from '../core/visit.ts';
import { newItemAddress, pageAddress } from './addresses.ts';
import { listLocals, say, sayCount } from './describe.ts';
import { itemsOf, NEW } from './items.ts';
import { routePage } from './route-page.ts';
import type { Loop } from './settings.ts';

function wantsAnother({ another, control }: Loop, req: FormRequest): boolean {
  const { values } = req.form;
  return control in values && another.holds((key) => values[key]);
}

/** What the page says of the limits. The default maximum is a safeguard, so it is mentioned only once it is reached. */
function limitText(loop: Loop, count: number, req: FormRequest): string {
  if (count < loop.min) return sayCount(loop, 'needed', loop.min - count, req);
  if (count >= loop.max) return say(loop, 'full', req, { max: loop.max });
  return loop.settings.max === undefined ? '' : sayCount(loop, 'remaining', loop.max - count, req);
}

/** Lists the items and asks whether there are more. Leaving it completes the loop's step. */
export const listPage: Behaviour = (Base) =>
  class extends routePage(Base) {
    override get(req: FormRequest, res: Response, next: Next): Outcome {
      const { notes, loop, count } = itemsOf(req);
      if (!count && loop.min) return sendTo(newItemAddress(loop, req), req, res);
      // A change that was left half done gives way to what the list shows. A new item can still be finished.
      for (const id in notes.drafts) if (id !== NEW) delete notes.drafts[id];
      return super.get(req, res, next);
    }

    override configure(req: FormRequest, res: Response, next: Next): Outcome {
      const { loop, count } = itemsOf(req);
      const { options } = req.form;
      for (const [key, value] of Object.entries(loop.step.options)) {
        if (/^(\/|(next|forks|backLinks?|continueOnEdit)$)/.test(key)) options[key] = deepCopy(value);
      }
      const field = options.fields[loop.control];
      if (count >= loop.max) delete options.fields[loop.control];
      else if (field && !writtenQuestion({ key: loop.control, field, wording: req.wording })) {
        field.legend = { value: say(loop, count ? 'add-another' : 'add-first', req), className: 'govuk-fieldset__legend--m' };
      }
      return super.configure(req, res, next);
    }

    override getValues(req: FormRequest, res: Response, callback: ValuesCallback): Outcome {
      const { journey, step } = visitOf(req);
      return super.getValues(req, res, (error, values) => {
        // Another loop may have stored an answer under the same name.
        if (values && !journey.wasComplete(step)) delete values[itemsOf(req).loop.control];
        callback(error, values);
      });
    }

    override validate(req: FormRequest, res: Response, next: Next): Outcome {
      const { loop, count } = itemsOf(req);
      const type = count > loop.max ? 'too-many' : count < loop.min && !wantsAnother(loop, req) && 'too-few';
      return type ? next({ [loop.control]: new this.ValidationError(loop.control, { type }) }) : super.validate(req, res, next);
    }

    override getErrors(req: FormRequest, res?: Response) {
      const { loop, count } = itemsOf(req);
      const tooMany = req.sessionModel.get<Record<string, ValidationError>>('errors')?.[loop.control];
      // There is no question on the page for this error to belong to.
      return count > loop.max && tooMany ? { [loop.control]: { ...tooMany, errorLinkId: 'items' } as ValidationError } : super.getErrors(req, res);
    }

    override getErrorMessage(error: ValidationError, req: FormRequest, res?: Response): string {
      const { loop } = itemsOf(req);
      const isOurs = error.key === loop.control && !req.wording.find(`validation.${error.key}.${error.type}`);
      if (isOurs && error.type === 'too-few') return sayCount(loop, 'too-few', loop.min, req);
      if (isOurs && error.type === 'too-many') return sayCount(loop, 'too-many', loop.max, req);
      return isOurs && !loop.settings.loopCondition ? say(loop, 'add-another-error', req) : super.getErrorMessage(error, req, res);
    }

    override saveValues(req: FormRequest, res: Response, next: Next): Outcome {
      const items = itemsOf(req);
      if (wantsAnother(items.loop, req)) return sendTo(newItemAddress(items.loop, req), req, res);
      const unfinished = items.review();
      if (unfinished) {
        const purpose = { id: unfinished.id, fromList: true, editing: req.isEditing };
        return sendTo(pageAddress(items.loop, unfinished.item.journey.resumePoint(items.loop.list), purpose, req), req, res);
      }
      if (!items.count) req.sessionModel.set(items.loop.storeKey, []);
      req.sessionModel.saved.add(items.loop.storeKey);
      delete items.notes.drafts;
      return super.saveValues(req, res, next);
    }

    override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
      const items = itemsOf(req);
      const { loop, count } = items;
      Object.assign(res.locals, { count, remaining: Math.max(0, loop.max - count), min: loop.min, max: loop.max });
      const pageKey = this.options.structure?.pageKey;
      const listed = listLocals(items, req);
      return extendLocals(super.locals(req, res), () => ({
        ...listed,
        loop: listed,
        limitText: limitText(loop, count, req),
        title: req.wording.find(`pages.${pageKey}.title`, `pages.${pageKey}.header`)?.text(),
        defaultTitle: count ? sayCount(loop, 'list-header', count, req) : say(loop, 'empty-header', req),
        headingField: false,
        ...req.form.options.locals,
      }));
    }
  };
