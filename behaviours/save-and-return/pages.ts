import type { Response } from 'express';
import { asText } from '../../components/field.ts';
import { describeFailure } from '../../models/outputs/failure.ts';
import { inTime } from '../../models/stores/deadline.ts';
import { filesWithin } from '../../models/uploads/index.ts';
import { putState, stateOf, type FormState } from '../answers/state.ts';
import { addressOf } from '../core/addresses.ts';
import { sendTo } from '../core/controller/checks.ts';
import { extendLocals } from '../core/extend-locals.ts';
import { keepFromAnalytics, withLimitedTries } from '../core/link-page.ts';
import { renewSession } from '../core/renew-session.ts';
import { resourcesOf } from '../core/resources.ts';
import type { Behaviour, FormRequest, Locals, Next, Outcome } from '../core/types.ts';
import { ValidationError } from '../core/validation-error.ts';
import { routeVisitOf, visitOf } from '../core/visit.ts';
import { carryOn, hasAnswersInProgress } from '../resume/index.ts';
import { currentDraftName, draftName, findDraft, type Draft } from './drafts.ts';
import { lastDayInWords, saveAndSend } from './sending.ts';
import { lifetimeOf, PAGES, type SaveAndReturnSettings } from './settings.ts';
import { allNotes } from './unfinished-page.ts';

export const EMAIL = 'return-email';
const HOUR_MS = 3_600_000;
/** So that the service cannot be used to fill somebody's inbox. A library's users share a network address. */
const MOST_AN_HOUR = { recipient: 10, network: 100 };
/** A draft that is opened in its last minute still needs its files. */
const SPARE_SECONDS = 24 * 3600;

/** Kept in the session. */
interface Notes {
  /** The page whose button was pressed. */
  from: string;
  saved: { to: string; ends: number };
  /** The `savedAt` of the draft that this session came from. */
  resumed: number;
}

export function pageNotes(req: FormRequest): Partial<Notes> {
  const { journey } = routeVisitOf(req);
  return journey.notes<Notes>(journey.graph.first, 'save-for-later');
}

export const holdFiles = (state: FormState, seconds: number, req: FormRequest): Promise<void> => resourcesOf(req).uploads.hold(filesWithin(state), seconds + SPARE_SECONDS);

export const currentState = (req: FormRequest): FormState => stateOf(req, req.baseUrl + PAGES.open);

const say = (name: string, req: FormRequest, tags?: object) => req.wording.find(`save-and-return.${name}`)?.text(tags);

/** Unless the service has worded the page itself. */
const titled = (inherited: Locals, header: string | undefined): Locals => (inherited.header ? {} : { header, title: header, headingField: false });

async function isOverLimit(to: string, req: FormRequest): Promise<boolean> {
  const resources = resourcesOf(req);
  const add = (name: string) => inTime(resources.counter.add(name, HOUR_MS));
  const [recipient, network] = await Promise.all([add(resources.vault('recipient').keyOf(to.toLowerCase())), add(`drafts ${req.ip}`)]);
  return recipient > MOST_AN_HOUR.recipient || network > MOST_AN_HOUR.network;
}

export const askingPage = (settings: SaveAndReturnSettings): Behaviour => (Base) =>
  class extends Base {
    /** With nothing to save, this is a second click or a bookmark, and it must not replace a draft with an empty one. */
    override configure(req: FormRequest, res: Response, next: Next): Outcome {
      const { from, saved } = pageNotes(req);
      if (from ?? hasAnswersInProgress(req)) return super.configure(req, res, next);
      return saved ? sendTo(addressOf(PAGES.saved, req), req, res) : carryOn(req, res);
    }

    override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
      const { journey } = visitOf(req);
      const backLink = pageNotes(req).from ?? addressOf(journey.resumePoint(journey.graph.summary ?? journey.graph.first).path, req);
      const intro = say('ask.intro', req, { count: Math.max(1, Math.floor(settings.days ?? 28)) });
      return extendLocals(super.locals(req, res), (inherited) => ({ ...titled(inherited, say('ask.header', req)), intro: inherited.intro ?? intro, backLink }));
    }

    /** The address is not an answer, so it is not stored with them. */
    override async saveValues(req: FormRequest, res: Response, next: Next): Promise<void> {
      const to = asText(req.form.values[EMAIL]);
      const refuse = (type: string) => next({ [EMAIL]: new ValidationError(EMAIL, { type, message: `save-and-return.ask.${type}` }) });
      if (await isOverLimit(to, req)) return refuse('too-many');
      const state = currentState(req);
      let saved;
      try {
        await holdFiles(state, lifetimeOf(settings), req);
        saved = await saveAndSend(state, to, settings, req);
        if (saved.ends > Date.now() + lifetimeOf(settings) * 1000) await holdFiles(state, (saved.ends - Date.now()) / 1000, req);
      } catch (failure) {
        req.log.error({ error: describeFailure(failure) }, 'A draft could not be saved, or its link could not be sent');
        return refuse('failed');
      }
      // The computer may be a shared one.
      req.sessionModel.reset();
      pageNotes(req).saved = { to, ends: saved.ends };
      sendTo(saved.redirectUrl ?? addressOf(PAGES.saved, req), req, res);
    }
  };

export const savedPage: Behaviour = (Base) =>
  class extends Base {
    override get(req: FormRequest, res: Response, next: Next): Outcome {
      return pageNotes(req).saved && !hasAnswersInProgress(req) ? super.get(req, res, next) : carryOn(req, res);
    }

    override post(req: FormRequest, res: Response): Outcome {
      carryOn(req, res);
    }

    override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
      const { to, ends = 0 } = pageNotes(req).saved ?? {};
      const draft = { to, expires: lastDayInWords(ends, req) };
      return extendLocals(super.locals(req, res), (inherited) => ({ ...titled(inherited, say('saved.header', req)), draft, timeoutWarning: false }));
    }
  };

/** The first step that is not complete or, in a loop, the page that the user had come to. */
function resumeWhereLeft(req: FormRequest, res: Response): void {
  const { journey } = visitOf(req);
  const step = journey.resumePoint(journey.graph.summary ?? journey.graph.first);
  const loops = Object.entries(allNotes(req)).filter(([path, notes]) => journey.graph.steps.get(path)?.inner?.steps.has(notes?.inside?.page ?? '') && journey.isOpen(path));
  // A loop that has an item under way counts as complete if it was before.
  const inside = (loops.find(([path]) => path === step.path) ?? loops[0])?.[1]?.inside;
  if (inside) sendTo(req.baseUrl + inside.address, req, res);
  else carryOn(req, res);
}

const draftFor = (req: FormRequest): Promise<Draft | undefined> => withLimitedTries(req, 'link', () => findDraft(asText(req.query.token), req));

/** This browser has the same draft open already, and may have got further with it. */
const isOpenHere = ({ state, savedAt }: Draft, req: FormRequest) => pageNotes(req).resumed === savedAt && draftName(state.form, state.progress) === currentDraftName(req);

/** Opening the link changes nothing, since a mail scanner may get there first. With no token, it leads to where the user left off. */
export const openingPage: Behaviour = (Base) =>
  class extends Base {
    override async get(req: FormRequest, res: Response, next: Next): Promise<void> {
      if (req.query.token === undefined) return resumeWhereLeft(req, res);
      const draft = await draftFor(req);
      keepFromAnalytics(res);
      // Now and not at the post, where the second of two clicks would find its session gone.
      if (draft) await renewSession(req);
      const replaces = draft && hasAnswersInProgress(req) && !isOpenHere(draft, req);
      res.status(draft ? 200 : 404).locals.openLink = { works: Boolean(draft), replaces, words: 'save-and-return.open' };
      return super.get(req, res, next);
    }

    override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
      const header = say(res.statusCode === 200 ? 'open.header' : 'open.gone-header', req);
      return extendLocals(super.locals(req, res), (inherited) => ({ ...titled(res.statusCode === 200 ? inherited : {}, header), timeoutWarning: false }));
    }

    override async post(req: FormRequest, res: Response): Promise<void> {
      const draft = await draftFor(req);
      if (!draft) return sendTo(req.baseUrl + req.url, req, res);
      if (!isOpenHere(draft, req)) {
        req.sessionModel.reset();
        putState(req, draft.state);
        pageNotes(req).resumed = draft.savedAt;
      }
      // A request of its own, in which the journey is opened on the draft and checked against today's definition.
      res.location(addressOf(PAGES.open, req)).status(303).end();
    }
  };
