import type { Response } from 'express';
import { pageFields } from '../core/hooks.ts';
import type { ControllerClass, Errors, FormRequest, Next } from '../core/types.ts';
import { itemsOf } from './items.ts';

/** What the list page and the removal page share: both act as the loop's step in the route. */
export const routePage = (Base: ControllerClass): ControllerClass =>
  class extends Base {
    override checkJourneyProgress(req: FormRequest, res: Response, next: Next): void {
      super.checkJourneyProgress(req, res, (error) => {
        if (!error) itemsOf(req).restore();
        next(error);
      });
    }

    override getErrors(req: FormRequest, res?: Response): Errors {
      return Object.fromEntries(Object.entries(super.getErrors(req, res)).filter(([key]) => key in pageFields(req)));
    }
  };
