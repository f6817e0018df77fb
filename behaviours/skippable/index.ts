import type { Response } from 'express';
import type { Answers } from '../../components/field.ts';
import { addButton } from '../core/buttons.ts';
import { configurable } from '../core/configurable.ts';
import { amend, pageKeyOf } from '../core/structure.ts';
import type { Behaviour, FormRequest, Locals, Next } from '../core/types.ts';

export interface SkipSettings {
  /** What to store for a skipped page. Its fields are otherwise blank. */
  values?: Answers;
}

const BUTTON = 'skip-question';

const skipping: Behaviour = (Base) =>
  class extends Base {
    override _process(req: FormRequest, res: Response, next: Next): void {
      if (req.body[BUTTON]) req.body = { [BUTTON]: req.body[BUTTON] };
      super._process(req, res, next);
    }

    override _validate(req: FormRequest, res: Response, next: Next): void {
      if (!req.body[BUTTON]) return super._validate(req, res, next);
      Object.assign(req.form.values, (req.form.options.skippable as SkipSettings | undefined)?.values);
      next();
    }

    override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
      addButton(res, BUTTON, req.wording.find(`pages.${pageKeyOf(this.options)}.skip`, 'skippable.button')?.text());
      return super.locals(req, res);
    }
  };

/** Adds a button that completes the page without an answer. */
export const skippable = configurable<SkipSettings>('skippable', skipping, (plan) =>
  amend(plan, plan.path, { structure: { whenBlank: 'skippable.summary' } }),
);
