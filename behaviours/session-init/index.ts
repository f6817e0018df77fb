import type { Response } from 'express';
import { asText } from '../../components/field.ts';
import { replaceAnswers } from '../answers/adopt.ts';
import { putState } from '../answers/state.ts';
import { addressOf, inEditMode } from '../core/addresses.ts';
import { sendTo } from '../core/controller/checks.ts';
import { extendLocals } from '../core/extend-locals.ts';
import { keepFromAnalytics, LINK_STEP } from '../core/link-page.ts';
import { renewSession } from '../core/renew-session.ts';
import { amend, type Plan } from '../core/structure.ts';
import type { Behaviour, FormRequest, Locals, Next, Outcome } from '../core/types.ts';
import { routeVisitOf, visitOf } from '../core/visit.ts';
import { hasAnswersInProgress } from '../resume/index.ts';
import { claimInvitation, digestOfToken, eraseInvitation, findInvitation, type Invitation } from './invitations.ts';
import { noteOrigin, originOf, type InitOptions } from './origin.ts';

export const OPENING_PAGE = '/open-form';
/** In the session model from the moment of sending, so that the confirmation has it even when it is shown again. */
const CUSTOM_TEXT = 'customText';

const tokenOf = (req: FormRequest) => asText(req.query.token);

/** This session opened it, so the link is still a way in. */
const isOpenHere = (req: FormRequest) => req.session.openedBy === digestOfToken(tokenOf(req), req) && originOf(req) !== undefined;

async function invitationFor(req: FormRequest): Promise<Invitation | undefined> {
  const invitation = await findInvitation(tokenOf(req), req);
  return invitation?.form === req.form.options.name ? invitation : undefined;
}

/** The page that the other system asked for, or else the summary. Where that is not open yet, the first that needs an answer. */
function land(req: FormRequest, res: Response): void {
  const { journey } = visitOf(req);
  const { summary, first } = journey.graph;
  const wanted = journey.graph.find(originOf(req)?.options.redirectPath);
  const step = wanted && journey.isOpen(wanted.path) ? wanted : journey.resumePoint(wanted ?? summary ?? first);
  const address = addressOf(step.path, req);
  journey.notes<{ isLanding: boolean }>(step, 'landing').isLanding = true;
  // In edit mode, the user is asked only for what is missing.
  sendTo(wanted || !summary || step === summary || step.branches.length ? address : inEditMode(address), req, res);
}

/** Opening the link changes nothing, since a mail scanner may get there first. */
const opening: Behaviour = (Base) =>
  class extends Base {
    override async get(req: FormRequest, res: Response, next: Next): Promise<void> {
      if (req.query.token === undefined) return land(req, res);
      const works = Boolean(await invitationFor(req));
      keepFromAnalytics(res);
      // Now and not at the post, where the second of two clicks would find its session gone.
      if (works) await renewSession(req);
      // The form is posted to this step, since a second click could not find it by a token that has been used.
      res.status(works ? 200 : 404).locals.openLink = { works, action: req.baseUrl + req.url, replaces: hasAnswersInProgress(req), words: 'session-init' };
      return super.get(req, res, next);
    }

    override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
      const header = req.wording.find(res.statusCode === 200 ? 'session-init.header' : 'session-init.gone-header')?.text();
      return extendLocals(super.locals(req, res), () => ({ header, title: header, timeoutWarning: false }));
    }

    override async post(req: FormRequest, res: Response, next: Next): Promise<void> {
      const token = tokenOf(req);
      if (!isOpenHere(req)) {
        const invitation = await invitationFor(req);
        if (!invitation || !(await claimInvitation(token, req))) {
          keepFromAnalytics(res);
          res.status(404).locals.openLink = { words: 'session-init' };
          return super.get(req, res, next);
        }
        const { answers = {}, state, options, metadata } = invitation;
        const { journey } = visitOf(req);
        if (state) putState(req, state);
        else await replaceAnswers(req, answers);
        // A state has the options and the metadata that its form was first begun with.
        const earlier = originOf(req);
        noteOrigin(journey, { options: { ...earlier?.options, ...options }, metadata: { ...earlier?.metadata, ...metadata } });
        req.session.openedBy = digestOfToken(token, req);
        // The invitation is the only other copy, so it goes only once this one is stored.
        await new Promise<void>((resolve, reject) => req.session.save((error?: Error) => (error ? reject(error) : resolve())));
        await eraseInvitation(token, req);
      }
      // A request of its own, in which the journey is opened on what has just been put in the session.
      res.location(addressOf(OPENING_PAGE, req)).status(303).end();
    }
  };

function closingWords({ customText: { title, paymentSkipped, nextSteps } = {}, components = [] }: InitOptions) {
  const paragraphs = [paymentSkipped, nextSteps, ...components.map(({ content }) => content)].filter((text) => typeof text === 'string' && text);
  return { title, paragraphs, replacesNextSteps: nextSteps === false || typeof nextSteps === 'string' };
}

const showingOrigin: Behaviour = (Base) =>
  class extends Base {
    override successHandler(req: FormRequest, res: Response, next?: Next): Outcome {
      const { options } = originOf(req) ?? {};
      const { journey, step } = routeVisitOf(req);
      if ((options?.customText ?? options?.components) && (step.options.submits ?? step === journey.graph.summary)) req.sessionModel.set(CUSTOM_TEXT, closingWords(options));
      return super.successHandler(req, res, next);
    }

    override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
      const { journey, step } = routeVisitOf(req);
      const message = originOf(req)?.options.message;
      const isLanding = journey.progress.notes?.landing?.[step.path];
      if (message && !journey.progress.sent && (isLanding ?? step === journey.graph.summary)) res.locals.waymarkNotice = message;
      const isAfterSending = !step.fields.length && !step.successors.length;
      const customText = isAfterSending ? (req.form.values[CUSTOM_TEXT] as ReturnType<typeof closingWords> | undefined) : undefined;
      if (!customText) return super.locals(req, res);
      return extendLocals(super.locals(req, res), () => ({ customText, ...(customText.title && { header: customText.title, title: customText.title }) }));
    }
  };

function plan(route: Plan): void {
  if (!route.steps[route.path]?.structure?.innerName) amend(route, OPENING_PAGE, { ...LINK_STEP, behaviours: opening, fallbackTemplate: 'open-link' });
}

/** What every route has while `sessionInit` is set. */
export const sessionInit: Behaviour = Object.assign(showingOrigin, { plan });
