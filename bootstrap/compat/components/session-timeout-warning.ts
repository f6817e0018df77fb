import type { Response } from 'express';
import { extendLocals } from '../../../behaviours/core/extend-locals.ts';
import type { Behaviour, FormRequest, Locals, Next, Outcome, StepOptions } from '../../../behaviours/core/types.ts';
import { hofDefaults } from '../defaults.ts';
import { isHofClass } from '../fields/mode.ts';

type LeavingPage = 'exit' | 'save-and-exit';

/** A service's own copy of the dialog looks for these. */
const OWN_DIALOG = { dialogTitle: true, dialogText: true, timeoutContinueButton: true, dialogExitLink: true };

/** In a HOF service, a page with a name of its own is the service's to word and to act on. */
function leavingPage({ route, exitStep, saveAndExitStep }: StepOptions, isHof: boolean): LeavingPage | undefined {
  if (route === '/exit' || (!isHof && route === exitStep)) return 'exit';
  return route === '/save-and-exit' || (!isHof && route === saveAndExitStep) ? 'save-and-exit' : undefined;
}

function wordsFor(page: LeavingPage, req: FormRequest): Locals {
  // HOF reads this from its defaults, which a service may change, and not from the settings.
  const ownContent = page === 'exit' ? 'exitFormContent' : 'saveExitFormContent';
  if (hofDefaults[ownContent]) return { [ownContent]: true };
  const say = (...names: string[]) => {
    const keys = names.map((name) => `${page}.${name}`);
    return req.wording ? req.wording.find(...keys)?.text() : req.translate(keys[0] ?? '');
  };
  return { header: say('header'), title: say('title', 'header'), message: say('message') };
}

/** Serves the pages that the timeout dialog links to. The exit page forgets the answers. */
export const sessionTimeoutWarning: Behaviour = (Base) => {
  const pageOf = (req: FormRequest) => leavingPage(req.form.options, isHofClass(Base));
  return class extends Base {
    override configure(req: FormRequest, res: Response, next: Next): Outcome {
      if (pageOf(req) === 'exit' && req.method !== 'HEAD') req.sessionModel.reset();
      return super.configure(req, res, next);
    }

    override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
      const hasOwnDialog: unknown =
        res.locals.sessionTimeoutWarningContent ?? req.app?.locals?.sessionTimeoutWarningContent;
      const page = pageOf(req);
      return extendLocals(super.locals(req, res), () => ({
        ...(hasOwnDialog === true && OWN_DIALOG),
        ...(page && wordsFor(page, req)),
      }));
    }
  };
};
