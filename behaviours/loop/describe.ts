import { humanise, question } from '../../components/caption.ts';
import { asText, capitalised, type Answers } from '../../components/field.ts';
import type { FieldDefinition, FormRequest, Locals } from '../core/types.ts';
import { routeVisitOf } from '../core/visit.ts';
import { flagsOf } from '../summary/flags.ts';
import { changeDescriptionFor, changeLinkTo, describe, finish, inPlaceOfAnswer, labelFor, type Row, type RowDefinition } from '../summary/rows.ts';
import { headingOf, type SectionRows } from '../summary/sections.ts';
import { pageAddress, type Purpose } from './addresses.ts';
import { ItemModel } from './item-model.ts';
import type { Items } from './items.ts';
import { REMOVE_PAGE, type Loop } from './settings.ts';

/** The loop's own words for something, or else ours, which use its `item-name` if it has one. */
export function say(loop: Loop, name: string, { wording }: FormRequest, values?: object): string {
  const itemName = wording.find(`pages.${loop.sectionKey}.item-name`)?.text();
  const keys = [`pages.${loop.sectionKey}.${name}`, ...(itemName ? [`definitions.named-loop.${name}`] : []), `loop.${name}`];
  return wording.find(...keys)?.text(itemName ? { itemName, ItemName: capitalised(itemName), ...values } : values) ?? '';
}

/** The same, for words that depend on a number. They have `_one` and `_other` forms. */
export const sayCount = (loop: Loop, name: string, count: number, req: FormRequest): string =>
  req.translate([`pages.${loop.sectionKey}.${name}`, `loop.${name}`], { count });

/** Labels, `parse` and conditional translations read the item's answers as they did on its pages. */
function withItem<T>(item: Answers, loop: Loop, req: FormRequest, work: () => T): T {
  const locals = (req.res?.locals ?? {}) as { values?: Answers };
  const [{ sessionModel }, { values }] = [req, locals];
  req.sessionModel = new ItemModel(item, routeVisitOf(req).journey.model, loop);
  locals.values = Object.assign(Object.create(values ?? null) as Answers, item);
  try {
    return work();
  } finally {
    req.sessionModel = sessionModel;
    locals.values = values;
  }
}

const pageOf = (key: string, loop: Loop, item: Answers) => {
  const pages = loop.graph.stepsOf(key).filter((page) => loop.pages.includes(page));
  return pages.find((page) => page.fields.every((other) => other in item)) ?? pages[0];
};

const fieldOf = (key: string, loop: Loop, item: Answers): FieldDefinition => pageOf(key, loop, item)?.options.fields[key] ?? {};

/** What the item is called: its `headerField`, or else its place in the list. */
export function titleOf(item: Answers, number: number, items: Items, req: FormRequest): string {
  const { loop } = items;
  const key = loop.settings.itemTable?.headerField;
  const shown = key && withItem(item, loop, req, () => asText(describe(key, fieldOf(key, loop, item), item[key], req)).replaceAll('\n', ', '));
  return shown || (items.count > 1 ? `${say(loop, 'summary-item', req)} ${number}` : say(loop, 'summary-item', req));
}

function rowOf(written: string | RowDefinition, item: Answers, title: string, loop: Loop, purpose: Purpose, req: FormRequest): Row[] {
  const definition: RowDefinition = typeof written === 'string' ? { field: written } : written;
  const key = definition.field;
  const [page, field] = [pageOf(key, loop, item), fieldOf(key, loop, item)];
  const stored = req.sessionModel.get(key);
  if (!page || field.omitFromSummary || definition.omitFromSummary || !(key in item)) return [];
  const onList = () => req.wording.find(`fields.${key}.summary`) ?? question({ key, field, wording: req.wording });
  const label = req.wording.given(definition.label)?.text() ?? (purpose.fromList ? onList().text() : labelFor(key, field, req));
  const shown = () => (definition.parse ? definition.parse(stored, req) : definition.useOriginalValue ? stored : describe(key, field, stored, req));
  const value = inPlaceOfAnswer(key, page, req) ?? shown();
  const hasLink = !definition.omitChangeLink && (loop.changesSingly || !purpose.fromList);
  const changeLink = hasLink ? pageAddress(loop, page, purpose, req) : '';
  return finish({ field: key, label, value, changeLink, changeLinkDescription: `${changeDescriptionFor(key, req) ?? label} (${title})`, ...flagsOf(field, stored, req) }, req);
}

/** The items, for `partials/items-table`. */
export function listLocals(items: Items, req: FormRequest): Locals {
  const { loop } = items;
  const { headerField } = loop.settings.itemTable ?? {};
  // The heading shows it already, and it needs a row only for its Change link.
  const keys = [...loop.keys].filter((key) => loop.changesSingly || key !== headerField);
  const described = items.collection.all().map((item, index) => {
    const purpose = { id: items.idOf(item), fromList: true, editing: req.isEditing };
    const itemTitle = titleOf(item, index + 1, items, req);
    const fields = withItem(item, loop, req, () => keys.flatMap((key) => rowOf(key, item, itemTitle, loop, purpose, req)));
    const changeItemLink = loop.changesSingly ? '' : pageAddress(loop, loop.graph.first, purpose, req);
    const removeLink = pageAddress(loop, REMOVE_PAGE, { ...purpose, fromList: false }, req);
    return { id: purpose.id, number: index + 1, itemTitle, fields, changeItemLink, removeLink };
  });
  const hasRows = described.some(({ fields }) => fields.length > 0);
  return { items: described, hasItems: described.length > 0, hasRows, deleteText: say(loop, 'delete-text', req) };
}

/** A row that leads to the list page, then the rows of each item. */
export function summaryRows(items: Items, req: FormRequest, only: SectionRows = [...items.loop.keys]): Row[] {
  const { loop } = items;
  const label = headingOf(loop.sectionKey, req) ?? humanise(loop.step.path);
  const spaced = loop.settings.summary?.applySpacer !== false;
  const value = items.count ? sayCount(loop, 'added', items.count, req) : say(loop, 'none-added', req);
  const whole = { field: loop.storeKey, label, value, step: loop.step.path, changeLink: changeLinkTo(loop.step.path, req), changeLinkDescription: label };
  const rows = items.collection.all().flatMap((item, index) => {
    const about = { id: items.idOf(item), title: titleOf(item, index + 1, items, req), spaced };
    const own = withItem(item, loop, req, () => only.flatMap((row) => rowOf(row, item, about.title, loop, { id: about.id, editing: true }, req)));
    return own.map((row) => ({ ...row, item: about }));
  });
  return [whole, ...rows];
}
