import type { Response } from 'express';
import { toList } from '../../components/field.ts';
import { answersOf } from '../answers/index.ts';
import { putState, type FormState } from '../answers/state.ts';
import { ownAddress } from '../core/addresses.ts';
import { addButton } from '../core/buttons.ts';
import { pageFields } from '../core/hooks.ts';
import { LINK_STEP } from '../core/link-page.ts';
import { renewSession } from '../core/renew-session.ts';
import type { Needs } from '../core/resources.ts';
import { amend, type Plan } from '../core/structure.ts';
import type { Behaviour, ControllerClass, FormRequest, Locals, Next, Outcome, ServiceRequest, StepDefinition, StepOptions } from '../core/types.ts';
import { routeVisitOf, visitOf } from '../core/visit.ts';
import { eraseDraft } from './drafts.ts';
import { askingPage, currentState, EMAIL, holdFiles, openingPage, pageNotes, savedPage } from './pages.ts';
import { faultIn, lifetimeOf, PAGES, type SaveAndReturnSettings } from './settings.ts';
import { forgetUnfinished, keepUnfinished, offerUnfinished } from './unfinished-page.ts';

const BUTTON = 'waymark-save';

const EMAIL_FIELDS = {
  [EMAIL]: { component: 'email', name: 'save-and-return.ask.name', label: 'save-and-return.ask.label' },
  // A mistyped address would leave the user with no way back.
  [`${EMAIL}-again`]: { component: 'email', name: 'save-and-return.ask.again-name', label: 'save-and-return.ask.again-label', sameAs: EMAIL, errors: { sameAs: 'save-and-return.ask.different' } },
};

/** On a page that sends the form, a second button would be too easy to mistake. */
function sends(req: FormRequest): boolean {
  const { journey, step } = routeVisitOf(req);
  return step.options.submits ?? step === journey.graph.summary;
}

const offersSaving = ({ structure, saveAndExit }: StepOptions) => !structure?.aside && saveAndExit !== false;

function hasButton(options: StepOptions, req: FormRequest): boolean {
  const isRemoval = options.structure?.leadsOut && options.structure.innerName === 'remove';
  return offersSaving(options) && !sends(req) && !isRemoval && !options.noPost && Object.keys(pageFields(req)).length > 0;
}

async function leave(address: string, settings: SaveAndReturnSettings, req: FormRequest, res: Response): Promise<void> {
  keepUnfinished(address, req);
  if (!settings.saveAndExit) {
    pageNotes(req).from = visitOf(req).completed && visitOf(req).outer ? address : ownAddress(req);
    return res.redirect(req.baseUrl + PAGES.ask);
  }
  const state = currentState(req);
  await holdFiles(state, lifetimeOf(settings), req);
  await settings.saveAndExit(req, res, { state, answers: answersOf(req), step: routeVisitOf(req).step.path });
}

const onEveryStep = (settings: SaveAndReturnSettings): Behaviour => (Base) =>
  class extends Base implements Needs {
    keepsDrafts = settings.store || settings.saveAndExit ? undefined : (settings.notify ?? settings.email ?? settings.send) ? ('sends' as const) : ('prints' as const);

    /** The page is posted as usual, and only where it leads is changed. */
    override _process(req: FormRequest, res: Response, next: Next): void {
      if (!visitOf(req).isRehearsal) forgetUnfinished(req);
      if (req.body[BUTTON] && hasButton(this.options, req)) routeVisitOf(req).insteadOfLeaving = (address) => leave(address, settings, req, res);
      super._process(req, res, next);
    }

    override _getErrors(req: FormRequest, res: Response, next: Next): void {
      offerUnfinished(req);
      super._getErrors(req, res, next);
    }

    override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
      const { journey, step } = routeVisitOf(req);
      if (hasButton(this.options, req)) addButton(res, BUTTON, req.wording.find('save-and-return.button')?.text());
      else if (offersSaving(this.options) && !settings.saveAndExit && !journey.progress.sent && (sends(req) || step.branches.length)) res.locals.saveLink = req.baseUrl + PAGES.ask;
      return super.locals(req, res);
    }

    /** A service that sends the form from its own code may never mark it as sent, and then its last page is the only sign. */
    override successHandler(req: FormRequest, res: Response, next?: Next): Outcome {
      const { journey, step } = routeVisitOf(req);
      const isSent = journey.progress.sent?.from === step.path || (sends(req) && step.successors.length > 0 && step.successors.every(({ options }) => options.clearSession));
      if (!isSent || !this.keepsDrafts) return super.successHandler(req, res, next);
      // The form has gone, so the user must see that whatever becomes of the draft.
      return eraseDraft(req).catch((error: unknown) => req.log.error('A draft could not be erased, and will lapse instead', error)).then(() => super.successHandler(req, res, next));
    }
  };

function addPages(settings: SaveAndReturnSettings, route: Plan): void {
  const add = (path: string, behaviour: Behaviour, step: StepDefinition) => amend(route, path, { ...step, behaviours: [behaviour, ...toList(route.steps[path]?.behaviours)] });
  const aside = { checkJourney: false, structure: { aside: true } };
  add(PAGES.open, openingPage, { ...LINK_STEP, fallbackTemplate: 'open-link' });
  if (settings.saveAndExit) return;
  add(PAGES.ask, askingPage(settings), { ...aside, fields: EMAIL_FIELDS, fallbackTemplate: 'save-and-return/ask' });
  add(PAGES.saved, savedPage, { ...aside, backLink: false, fallbackTemplate: 'save-and-return/saved' });
}

/** Puts a "Save and exit" button on a route's question pages, and adds the pages that follow from it. */
export function saveAndReturn(settings: SaveAndReturnSettings = {}): Behaviour {
  // Given with no call, as other behaviours may be.
  if (typeof settings === 'function') throw new TypeError('`saveAndReturn` must be called, as in `behaviours.saveAndReturn()`');
  const everywhere = onEveryStep(settings);
  const planned = new WeakSet<object>();
  const behaviour = Object.assign((Base: ControllerClass) => everywhere(Base), {
    plan(route: Plan) {
      if (planned.has(route.steps) || route.steps[route.path]?.structure?.innerName) return;
      planned.add(route.steps);
      const fault = faultIn(settings);
      if (fault) route.refuse(`saveAndReturn: ${fault}`);
      route.useEverywhere(behaviour);
      addPages(settings, route);
    },
  });
  return behaviour;
}

/** Gives the user a saved form back, in a session with a new id. Redirect them to the address that it resolves with. */
export async function restoreState(req: ServiceRequest, state: FormState): Promise<string> {
  putState(req, state);
  await renewSession(req);
  return state.resumeAt;
}
