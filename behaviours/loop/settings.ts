import { toCondition, type AnswerCondition, type Condition } from '../../components/conditions.ts';
import type { Graph, Step } from '../core/journey/graph.ts';
import type { StepDefinition } from '../core/types.ts';

export interface LoopSettings {
  /** The pages of one item, by name. With a `loopCondition`, the last is the list page. */
  subSteps: Record<string, StepDefinition>;
  /** Where the items are stored: `<sectionKey>-items` unless set. */
  storeKey?: string;
  /** The answer on the list page that asks for another item. */
  loopCondition?: AnswerCondition;
  /** The fewest items that the user must add: 1 unless set. */
  min?: number;
  /** The most items that the user can add: 1,000 unless set. */
  max?: number;
  itemTable?: { headerField?: string; editFieldsIndividually?: boolean };
  summary?: { applySpacer?: boolean };
}

const DEFAULT_MAX = 1000;
export const REMOVE_PAGE = 'remove';

export const sectionKeyOf = (path: string): string => path.replaceAll('/', '');

/** A loop as its pages need it. It is the same for every user. */
export interface Loop {
  settings: LoopSettings;
  step: Step;
  graph: Graph;
  sectionKey: string;
  storeKey: string;
  idKey: string;
  /** The field that asks whether to add another. */
  control: string;
  /** Holds for the answer that asks for another. */
  another: Condition;
  min: number;
  max: number;
  /** The pages of one item. */
  pages: readonly Step[];
  list: Step;
  /** The keys of an item's answers. */
  keys: ReadonlySet<string>;
  /** Each answer has its own Change link, rather than one for the whole item. */
  changesSingly: boolean;
}

const loops = new WeakMap<Step, Loop>();

function describeLoop(step: Step): Loop {
  const settings = step.options.loop as LoopSettings;
  const { key: storeKey = '', idKey = 'id', control = '' } = step.options.structure?.repeater ?? {};
  const graph = step.inner as Graph;
  const all = [...graph.steps.values()];
  const pages = all.filter((page) => !page.options.structure?.leadsOut);
  const keys = new Set(pages.flatMap((page) => page.fields));
  const { headerField, editFieldsIndividually } = settings.itemTable ?? {};
  return {
    ...{ settings, step, graph, storeKey, idKey, control, pages, keys },
    sectionKey: sectionKeyOf(step.path),
    another: toCondition(settings.loopCondition ?? { field: control, value: 'yes' }),
    min: settings.min ?? Math.min(1, settings.max ?? 1),
    max: settings.max ?? Math.max(DEFAULT_MAX, settings.min ?? 0),
    list: all[pages.length] as Step,
    changesSingly: editFieldsIndividually ?? !(headerField && keys.size === 1),
  };
}

export function loopAt(step: Step): Loop {
  let loop = loops.get(step);
  if (!loop) loops.set(step, (loop = describeLoop(step)));
  return loop;
}
