import { isDeepStrictEqual } from 'node:util';
import { asText, type Answers } from '../../components/field.ts';
import { Collection } from '../../models/collections/index.ts';
import { newId } from '../../models/collections/ids.ts';
import { digests } from '../core/journey/decide.ts';
import { Journey } from '../core/journey/journey.ts';
import { emptyProgress, withoutBookkeeping, type Progress } from '../core/journey/progress.ts';
import type { FormRequest } from '../core/types.ts';
import { routeVisitOf } from '../core/visit.ts';
import { ItemModel } from './item-model.ts';
import { loopAt, type Loop } from './settings.ts';

/** An item that is being entered or changed. The list knows nothing of it until it is complete. */
export interface Draft {
  answers: Answers;
  progress: Progress;
}

/** Stored in the session. */
interface Notes {
  /** By item id, or `new`. */
  drafts: Record<string, Draft>;
  /** By item id: what its answers alone do not say of its path, such as a function's decision. */
  records: Record<string, Progress['records']>;
  /** The post that finished the last new item, until another page is shown. */
  lastPost: string;
}

export const NEW = 'new';

const FITS_AN_ADDRESS = /^(?!(?:new|edit|constructor)$)[a-z\d][\w-]{0,63}$/i;

/** A draft, with its own way through the item's pages. */
export interface OpenItem {
  draft: Draft;
  model: ItemModel;
  journey: Journey;
}

/** One user's items in one loop. */
export class Items {
  readonly loop: Loop;
  readonly notes: Partial<Notes>;
  readonly collection: Collection<Answers, string>;
  private readonly route: Journey;

  constructor(route: Journey, loop: Loop) {
    this.route = route;
    this.loop = loop;
    this.notes = route.notes<Notes>(loop.step, 'loop');
    this.collection = new Collection(route.model, loop.storeKey, { idKey: loop.idKey });
  }

  get count(): number {
    const items = this.route.model.get(this.loop.storeKey);
    return Array.isArray(items) ? items.length : 0;
  }

  idOf(item: Answers): string {
    return item[this.loop.idKey] as string;
  }

  /** Items that were set aside with a branch are there again once the user comes back to it. */
  restore(): void {
    const { step, storeKey } = this.loop;
    const offered = this.route.offered(step)[storeKey];
    if (offered === undefined || this.count) return;
    this.route.model.set(storeKey, offered, { literal: true });
    this.noteChange();
  }

  /** A stored item as a draft, in which a page is complete if the item has its answers. */
  draftOf(item: Answers): Draft {
    const { [this.loop.idKey]: _id, ...answers } = structuredClone(item);
    const records = structuredClone(this.notes.records?.[this.idOf(item)] ?? {});
    for (const page of this.loop.pages) {
      const missing = page.fields.filter((key) => answers[key] === undefined);
      const isConditional = (key: string) => page.conditionalFields.some(([other]) => other === key);
      if (missing.every(isConditional)) records[page.path] ??= missing.length ? { omitted: missing } : {};
    }
    const steps = Object.keys(records).filter((path) => !records[path]?.state);
    return { answers: { ...answers, steps }, progress: { ...emptyProgress(), records } };
  }

  open(draft: Draft = { answers: {}, progress: emptyProgress() }): OpenItem {
    const model = new ItemModel(draft.answers, this.route.model, this.loop);
    return { draft, model, journey: new Journey(this.loop.graph, draft.progress, model) };
  }

  /** Puts the item in the list if it is complete, and says whether it was. */
  finish({ draft, journey }: OpenItem, id: string | undefined): boolean {
    if (!journey.isReached(this.loop.list.path)) return false;
    const answers = withoutBookkeeping(draft.answers);
    const stored = id === undefined ? this.collection.create(answers) : this.collection.replace(id, answers);
    delete this.notes.drafts?.[id ?? NEW];
    if (!stored) return true;
    this.keepRecords(this.idOf(stored), draft);
    this.noteChange();
    this.restOn(this.borrowedBy(this.open(this.draftOf(stored))));
    return true;
  }

  /** For items from elsewhere. One that is not complete is listed too, so that it is not lost, and `review` finds it. */
  replaceAll(given: readonly { id: unknown; item: OpenItem }[]): void {
    const list = new Map<string, Answers>();
    for (const { id: wanted, item } of given) {
      const id = FITS_AN_ADDRESS.test(asText(wanted)) && !list.has(asText(wanted)) ? asText(wanted) : newId();
      list.set(id, { ...withoutBookkeeping(item.draft.answers), [this.loop.idKey]: id });
      this.keepRecords(id, item.draft);
    }
    this.route.model.set(this.loop.storeKey, [...list.values()], { literal: true });
    this.noteChange();
  }

  remove(id: string): void {
    if (!this.collection.remove(id)) return;
    delete this.notes.drafts?.[id];
    delete this.notes.records?.[id];
    this.noteChange();
    if (this.count < this.loop.min) this.route.reopen([this.loop.step.path]);
  }

  /** Brings each item into line with the route's answers as they are now. Gives the first that needs more from the user. */
  review(): { id: string; item: OpenItem } | undefined {
    const borrowed = new Set<string>();
    for (const stored of this.collection.all()) {
      const id = this.idOf(stored);
      const item = this.open(this.draftOf(stored));
      for (const key of this.borrowedBy(item)) borrowed.add(key);
      if (!item.journey.isReached(this.loop.list.path)) return { id, item };
      const { steps: _steps, ...answers } = item.draft.answers;
      if (!isDeepStrictEqual({ ...answers, [this.loop.idKey]: id }, stored)) this.finish(item, id);
    }
    delete this.route.progress.records[this.loop.step.path]?.restsOn;
    this.restOn(borrowed);
    return undefined;
  }

  /** The route's answers that decide which pages the item has. */
  private borrowedBy({ journey, model }: OpenItem): ReadonlySet<string> {
    journey.walk();
    return model.borrowed;
  }

  private restOn(keys: ReadonlySet<string>): void {
    if (!keys.size) return;
    const record = (this.route.progress.records[this.loop.step.path] ??= {});
    const others = [...keys].filter((key) => !this.loop.step.fields.includes(key));
    record.restsOn = { ...digests(others, this.route.answersAt(this.loop.step)), ...record.restsOn };
  }

  private keepRecords(id: string, { progress }: Draft): void {
    const records = Object.entries(progress.records).filter(([, record]) => Object.keys(record).length);
    if (records.length) (this.notes.records ??= {})[id] = Object.fromEntries(records);
    else delete this.notes.records?.[id];
  }

  private noteChange(): void {
    this.route.model.saved.add(this.loop.storeKey);
    this.route.noteAnswers(this.loop.step, [this.loop.storeKey], []);
  }
}

/** The items of the loop whose page this is. */
export function itemsOf(req: FormRequest): Items {
  const { journey, step } = routeVisitOf(req);
  return new Items(journey, loopAt(step));
}
