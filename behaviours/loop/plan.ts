import { humanise } from '../../components/caption.ts';
import { toCondition } from '../../components/conditions.ts';
import { toList } from '../../components/field.ts';
import { amend, writtenFields, type Plan } from '../core/structure.ts';
import type { Behaviour, StepDefinition } from '../core/types.ts';
import { itemPage } from './item-page.ts';
import { listPage } from './list-page.ts';
import { CONFIRM_FIELD, removePage } from './remove-page.ts';
import { REMOVE_PAGE, sectionKeyOf, type LoopSettings } from './settings.ts';

/** Settings that are about the loop's place in the route, and so are not handed down to its pages. */
const OF_THE_WHOLE = /^(\/|(next|forks|fields|template|backLinks?|continueOnEdit|reset|resetJourney|skip|noPost|clearSession|structure)$)/;

const YES_NO = {
  mixin: 'radio-group',
  validate: 'required',
  className: 'govuk-radios--inline',
  options: [{ value: 'yes', label: 'waymark.yes' }, { value: 'no', label: 'waymark.no' }],
};

const keysOf = (step: StepDefinition): readonly string[] => writtenFields(step).map(([key]) => key);

type Pages = [name: string, page: StepDefinition][];

/** The item's pages, then the list page: the last sub-step if it is written as one, and otherwise our own. */
function pagesOf({ subSteps, loopCondition }: LoopSettings, control: string): [items: Pages, list: Pages[number]] {
  const pages: Pages = Object.entries(subSteps ?? {}).map(([name, page]) => [name.replace(/^\//, ''), page ?? {}]);
  const last = pages.at(-1);
  const isWritten = last && (loopCondition ?? (pages.length > 1 && !keysOf(last[1]).length && !last[1].next));
  const [name, page] = isWritten ? (pages.pop() as Pages[number]) : ['add-another', {}];
  return [pages, [name, loopCondition ? page : { ...page, fields: { [control]: YES_NO } }]];
}

function check(settings: LoopSettings, items: Pages, [listName, list]: Pages[number], { path, steps, refuse }: Plan): void {
  const { min = 0, max = Infinity, loopCondition, itemTable, storeKey } = settings;
  const keys = items.flatMap(([, page]) => keysOf(page));
  if (!items.length) refuse('a loop needs `loop.subSteps` with at least one page for an item, as in `{ subSteps: { name: { fields: [\'name\'] } } }`');
  for (const [name] of items) {
    if ([REMOVE_PAGE, 'edit', listName].includes(name)) refuse(`a sub-step cannot be called '${name}', which is an address of the loop itself`);
    if (!/^[^/?#]+$/.test(name)) refuse(`the sub-step '${name}' must be named with one part of an address, such as 'details'`);
  }
  const isCount = (limit: number) => (Number.isInteger(limit) || limit === Infinity) && limit >= 0;
  if (!isCount(min) || !isCount(max) || max < Math.max(min, 1)) refuse(`\`loop.min\` is ${min} and \`loop.max\` is ${max}. Give whole numbers, with max at least 1 and not under min`);
  const [control = ''] = loopCondition ? toCondition(loopCondition).fields : [];
  if (control && !keysOf(list).includes(control)) refuse(`\`loopCondition\` looks at '${control}', which the last sub-step does not ask for`, control, keysOf(list));
  const header = itemTable?.headerField;
  if (header && !keys.includes(header)) refuse(`\`headerField\` is '${header}', which no sub-step asks for`, header, keys);
  if (keysOf(steps[path] ?? {}).length) refuse('a loop has no `fields` of its own. Put them in one of `loop.subSteps`');
  if (storeKey && Object.values(steps).some((step) => keysOf(step).includes(storeKey))) refuse(`\`storeKey\` is '${storeKey}', which is also a field`);
}

/** Turns `loop` into the step's inner pages. */
export function planLoop(plan: Plan): void {
  const { path, steps } = plan;
  const step = steps[path] ?? {};
  const settings = (step.loop ?? {}) as LoopSettings;
  const sectionKey = sectionKeyOf(path);
  const control = settings.loopCondition ? (toCondition(settings.loopCondition).fields[0] as string) : `${sectionKey}-add-another`;
  const [items, [listName, list]] = pagesOf(settings, control);
  check(settings, items, [listName, list], plan);
  if (!items.length) return;

  const shared = Object.fromEntries(Object.entries(step).filter(([key]) => !OF_THE_WHOLE.test(key)));
  const page = (name: string, written: StepDefinition, role: Behaviour): [string, StepDefinition] => [name, {
    ...shared,
    ...written,
    locals: { ...step.locals, ...written.locals },
    behaviours: [...toList(step.behaviours), role, ...toList(written.behaviours)],
    structure: { ...written.structure, innerName: name, pageKey: `${sectionKey}-${name}`, leadsOut: role !== itemPage },
  }];
  const inOrder = ({ next }: StepDefinition, following: string) => (Array.isArray(next) ? [...(next as string[]), following] : next || following);
  const innerSteps = Object.fromEntries([
    ...items.map(([name, written], index) => page(name, { ...written, next: inOrder(written, items[index + 1]?.[0] ?? listName) }, itemPage)),
    page(listName, { template: step.template, ...list, fallbackTemplate: 'loop-list' }, listPage),
    page(REMOVE_PAGE, { fields: { [CONFIRM_FIELD]: YES_NO } }, removePage),
  ]);

  const key = settings.storeKey ?? `${sectionKey}-items`;
  const idKey = items.some(([, written]) => keysOf(written).includes('id')) ? '_id' : 'id';
  const section = { name: sectionKey, heading: humanise(path) };
  amend(plan, path, {
    params: '/:action?/:id?/:verb?/:edit?',
    structure: { derivedWays: step.structure?.derivedWays, innerSteps, section, repeater: { key, idKey, control }, stores: [key, ...keysOf(list)] },
  });
}
