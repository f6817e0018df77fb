import type { Response } from 'express';
import { linkAddress, onwardAddress } from '../core/addresses.ts';
import { sendTo } from '../core/controller/checks.ts';
import { extendLocals } from '../core/extend-locals.ts';
import { digest } from '../core/journey/decide.ts';
import type { Step } from '../core/journey/graph.ts';
import { invalidateOnChange } from '../core/open-journey.ts';
import type { Behaviour, FormRequest, Locals, Next } from '../core/types.ts';
import { beginVisit, routeVisitOf, visitOf } from '../core/visit.ts';
import { listAddress, pageAddress, purposeOf } from './addresses.ts';
import { listLocals } from './describe.ts';
import { itemsOf, NEW, type Items, type OpenItem } from './items.ts';

/** Runs `work` as if the request were to the loop's step in the route. */
function inRoute<T>(req: FormRequest, work: () => T): T {
  const visit = visitOf(req);
  beginVisit(req, routeVisitOf(req));
  try {
    return work();
  } finally {
    beginVisit(req, visit);
  }
}

/** Where the user was before they began on this item. */
function origin(req: FormRequest): string {
  const { id, fromList } = purposeOf(req);
  const { summary } = routeVisitOf(req).journey;
  if (id === undefined || fromList || !summary) return listAddress(itemsOf(req).loop, req);
  return inRoute(req, () => onwardAddress(summary.path, req));
}

/** The item that the address asks for, unless it has been removed, or there is no room for it, or this is a second click. */
function itemFor(items: Items, req: FormRequest): OpenItem | undefined {
  const { id } = req.params;
  const { notes, loop } = items;
  if (id !== undefined) {
    const stored = items.collection.find(id);
    return stored && items.open(notes.drafts?.[id] ?? items.draftOf(stored));
  }
  if (req.method !== 'POST') delete notes.lastPost;
  const isRepeat = req.method === 'POST' && notes.lastPost === digest(req.body);
  return items.count >= loop.max || isRepeat ? undefined : items.open(notes.drafts?.[NEW]);
}

/** From here on, the request sees the item's answers and the item's path. */
function enter(item: OpenItem, page: Step, items: Items, req: FormRequest): void {
  const { id } = req.params;
  const outer = visitOf(req);
  // Taken now, as the next click's will be, since a form with files has been read only as far as the first.
  const posted = digest(req.body);
  let isStored = false;
  const onLeave = () => {
    if (isStored) return;
    isStored = Boolean(visitOf(req).completed || visitOf(req).saved) && items.finish(item, id);
    if (!isStored) (items.notes.drafts ??= {})[id ?? NEW] = item.draft;
    else if (id === undefined && req.method === 'POST') items.notes.lastPost = posted;
    if (isStored && outer.journey.progress.refusedAt === outer.step.path) outer.journey.model.unset(['errors', 'errorValues']);
    outer.journey.walk();
  };
  // A post that ends on an error page has no redirect, and its answers must still be there afterwards.
  if (req.method === 'POST') (items.notes.drafts ??= {})[id ?? NEW] = item.draft;
  beginVisit(req, { journey: item.journey, step: page, fail: outer.fail, outer, onLeave });
  req.sessionModel = item.model;
  invalidateOnChange(item.journey, item.model);
}

/** One of the pages that ask about an item. */
export const itemPage: Behaviour = (Base) =>
  class extends Base {
    override checkJourneyProgress(req: FormRequest, res: Response, next: Next): void {
      super.checkJourneyProgress(req, res, (error) => {
        if (error) return next(error);
        const items = itemsOf(req);
        const { loop } = items;
        items.restore();
        const page = loop.graph.find(this.options.structure?.innerName) as Step;
        const item = itemFor(items, req);
        if (!item) return sendTo(listAddress(loop, req), req, res);
        if (!item.journey.isOpen(page.path)) {
          const isBegun = req.params.id !== undefined || items.notes.drafts?.[NEW];
          const onward = item.journey.resumePoint(page);
          return sendTo(isBegun && onward !== loop.list ? pageAddress(loop, onward, purposeOf(req), req) : origin(req), req, res);
        }
        enter(item, page, items, req);
        item.journey.arrive(page);
        next();
      });
    }

    override getNextStep(req: FormRequest, res: Response): string {
      const visit = visitOf(req);
      const { loop } = itemsOf(req);
      const purpose = purposeOf(req);
      const target = this.getForkTarget(req, res);
      const following = loop.graph.find(target);
      if (target && !following) {
        const { journey, step } = routeVisitOf(req);
        const outside = journey.graph.find(target);
        if (outside && visit.completed) journey.invite(outside, step);
        return inRoute(req, () => onwardAddress(target, req));
      }
      const changesOne = purpose.id !== undefined && (loop.changesSingly || !purpose.fromList);
      const goesOn = !changesOne || req.form.options.continueOnEdit || visit.decision?.continueOnEdit;
      const onward = (goesOn ? undefined : visit.journey.afterChange(visit.step, loop.list)) ?? following ?? loop.list;
      // An item that is not complete after all, since an earlier page has been reopened, is not left half done.
      const page = onward === loop.list && visit.completed ? visit.journey.resumePoint(loop.list) : onward;
      const address = page === loop.list ? origin(req) : pageAddress(loop, page, purpose, req);
      if (!visit.decision || target === visit.decision.target) visit.nextUrl = address;
      return address;
    }

    override getBackLink(req: FormRequest, res: Response): string | undefined {
      const items = itemsOf(req);
      const { journey, step } = visitOf(req);
      const { backLink } = req.form.options;
      if (backLink !== undefined) return backLink ? linkAddress(backLink, req) : undefined;
      const purpose = purposeOf(req);
      const isOneChange = purpose.id !== undefined && (items.loop.changesSingly || !purpose.fromList) && journey.isComplete(step.path);
      const previous = isOneChange ? undefined : journey.previous(step);
      if (previous) return pageAddress(items.loop, previous, purpose, req);
      if (items.count || !items.loop.min) return origin(req);
      req.form.options.backLink = items.loop.step.options.backLink;
      return inRoute(req, () => super.getBackLink(req, res));
    }

    override emit(event: string, ...args: unknown[]): boolean {
      const heard = super.emit(event, ...args);
      // A page with no form is complete once it is shown, with no redirect.
      if (event === 'complete' && this.options.noPost) visitOf(args[0] as FormRequest).onLeave?.();
      return heard;
    }

    override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
      const items = itemsOf(req);
      const { id } = req.params;
      const itemNumber = 1 + (id === undefined ? items.count : items.collection.all().findIndex((item) => items.idOf(item) === id));
      // The items are described only for a view that lists them.
      let listed: Locals | undefined;
      Object.assign(res.locals, { itemNumber, loop: () => (listed ??= listLocals(items, req)) });
      const say = (name: string) => req.wording.find(`pages.${this.options.structure?.pageKey}.item-${itemNumber}-${name}`)?.text();
      const [header, intro] = [say('header'), say('intro')];
      return extendLocals(super.locals(req, res), () => ({
        ...(header && { header, title: header, headingField: false }),
        ...(intro && { intro, headingField: false }),
      }));
    }
  };
