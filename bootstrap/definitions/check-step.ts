import { OPERATORS } from '../../behaviours/core/journey/exits.ts';
import { isExternal, type Graph, type Step } from '../../behaviours/core/journey/graph.ts';
import { splitAddress } from '../../behaviours/core/addresses.ts';
import type { NextCondition } from '../../behaviours/core/types.ts';
import { toList } from '../../components/field.ts';
import { checkOperators } from './check-field.ts';
import { escapeRegExp } from './drawing.ts';
import { didYouMean, type Problems } from './problems.ts';

/** Addresses that are served though no route lists them. */
const STANDARD_PAGES = ['/cookies', '/terms-and-conditions', '/accessibility'];

/** The source of a controller's class and of each behaviour under it. */
export function sourceOf(controller: object): string {
  const parent = Object.getPrototypeOf(controller) as object | null;
  return parent ? `${String(parent.constructor)}\n${sourceOf(parent)}` : '';
}

function isStoredByBehaviour(key: string, graph: Graph): boolean {
  const stores = new RegExp(`\\.set\\([{\\s]*["'\`]?${escapeRegExp(key)}["'\`]?[,:]`);
  return [...graph.steps.values()].some(({ controller }) => stores.test(sourceOf(controller)));
}

function checkNextList(next: unknown, step: Step, where: string, problems: Problems): void {
  for (const entry of Array.isArray(next) ? (next as NextCondition[]) : []) {
    const { op, fn } = entry;
    if (typeof op === 'string' && !OPERATORS.includes(op)) problems.error(where, `there is no operator '${op}'${didYouMean(op, OPERATORS)}`);
    if (typeof fn === 'string' && !(fn in step.controller)) problems.error(where, `a condition calls '${fn}', which is not a method of the controller`);
    checkOperators({ all: entry.all, any: entry.any, none: entry.none }, where, problems);
    checkNextList(entry.next, step, where, problems);
  }
}

/** Targets that lead nowhere are only warnings, since middleware may serve them. */
export function checkExits(step: Step, graph: Graph, where: string, { mistakes: problems }: Problems): void {
  const leadsSomewhere = (target: string) => {
    const [path] = splitAddress(target);
    const fromRoute = new URL(`${graph.baseUrl}/${path.replace(/^\/+/, '')}`, 'http://site').pathname;
    if (STANDARD_PAGES.includes(fromRoute)) return true;
    return isExternal(target) || graph.find(target) || graph.site.has(path) || graph.site.has(fromRoute);
  };
  const check = (name: string, target: unknown) => {
    if (typeof target !== 'string' || leadsSomewhere(target)) return;
    problems.warn(where, `its ${name} '${target}' is not a step or a page${didYouMean(target, graph.steps.keys())}`);
  };
  for (const { to, origin, when } of step.exits) {
    check(origin === 'fork' ? 'fork target' : 'next', to);
    if (origin === 'fork' && to === undefined) problems.warn(where, 'one of its forks has no target');
    for (const test of origin === 'fork' ? when : []) if (typeof test !== 'function') checkOperators(test.written, where, problems);
    // A behaviour may store any key, so only a likely misspelling is reported.
    for (const field of when.flatMap((test) => (typeof test === 'function' ? [] : test.fields))) {
      const hint = graph.stepsOf(field).length || field in step.options.fieldsConfig ? '' : didYouMean(field, step.fields);
      if (hint && !isStoredByBehaviour(field, graph)) problems.warn(where, `a condition looks at '${field}', which no step asks for${hint}`);
    }
  }
  for (const prereq of toList(step.options.prereqs)) check('prerequisite', prereq);
  if (step === graph.first) check('confirmStep', step.options.confirmStep);
  checkNextList(step.options.next, step, where, problems);
}
