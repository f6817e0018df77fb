import type { Answers } from '../../components/field.ts';
import type { FormRequest } from '../core/types.ts';
import { routeVisitOf, visitOf } from '../core/visit.ts';

/** Stored in the session, and so in a draft. */
export interface Notes {
  /** What was typed on a page that would have refused it. A later post to any page would clear `errorValues`. */
  typed: Answers;
  /** In a loop: the page on which to carry on, and its address within the route. */
  inside: { page: string; address: string };
}

const NAME = 'save-and-return';

/** The notes of every step, by its path. */
export const allNotes = (req: FormRequest) => (routeVisitOf(req).journey.progress.notes?.[NAME] ?? {}) as Record<string, Partial<Notes> | undefined>;

/** Someone may well be leaving because they cannot answer yet. So a refused page is kept as typed, with no error, and is asked again. */
export function keepUnfinished(address: string, req: FormRequest): void {
  const { journey, step, outer } = visitOf(req);
  const route = routeVisitOf(req);
  const notes = route.journey.notes<Notes>(route.step, NAME);
  const isRefused = journey.progress.refusedAt === step.path;
  if (isRefused) {
    // An item's own `errorValues` stay with its draft.
    if (!outer) notes.typed = req.sessionModel.get<Answers>('errorValues') ?? {};
    req.sessionModel.unset('errors');
    journey.reopen([step.path]);
  }
  const within = `${req.baseUrl}${route.step.path}/`;
  if (route.step.inner && address.startsWith(within)) notes.inside = { page: `/${address.slice(within.length).split(/[/?]/)[0]}`, address: address.slice(req.baseUrl.length) };
}

/** Shows a page as it was left. */
export function offerUnfinished(req: FormRequest): void {
  const { journey, step, outer } = visitOf(req);
  const typed = outer ? undefined : allNotes(req)[step.path]?.typed;
  if (!typed || journey.progress.refusedAt === step.path) return;
  req.sessionModel.unset('errors').set('errorValues', typed);
  journey.progress.refusedAt = step.path;
}

export const forgetUnfinished = (req: FormRequest): void => void delete allNotes(req)[routeVisitOf(req).step.path];

export const unfinishedAnswers = (req: FormRequest): Answers => Object.assign({}, ...Object.values(allNotes(req)).map((notes) => notes?.typed)) as Answers;
