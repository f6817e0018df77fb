import type { Response } from 'express';
import { extendLocals } from '../core/extend-locals.ts';
import type { Behaviour, FormRequest, Locals } from '../core/types.ts';
import { visitOf } from '../core/visit.ts';
import { sectionHeading } from '../summary/sections.ts';

/** The summary of one task. A change that begins here comes back here. */
export const review: Behaviour = (Base) =>
  class extends Base {
    override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
      const { journey, step } = visitOf(req);
      const section = this.options.structure?.section;
      journey.progress.returnTo = step.path;
      return extendLocals(super.locals(req, res), ({ captionHeading }) => ({ captionHeading: captionHeading ?? (section && sectionHeading(section, req)) }));
    }
  };
