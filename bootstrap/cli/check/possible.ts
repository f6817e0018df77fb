import type { Graph, Step } from '../../../behaviours/core/journey/graph.ts';
import type { FieldDefinition } from '../../../behaviours/core/types.ts';
import { dependency } from '../../../components/conditions.ts';
import { asText, isBlank, toList, type Answers } from '../../../components/field.ts';
import { componentOf } from '../../../components/registry.ts';
import { typeOf } from '../../../components/types.ts';
import { limitFault } from '../../../components/validators/limits.ts';
import { rulesOf } from '../../../components/validators/rules.ts';
import { needsAnswer } from '../../../components/validators/validate.ts';
import type { Place } from '../outline/index.ts';
import { around, choicesFor, distinct, valuesNamed } from '../outline/values.ts';
import { fieldsOf, type Written } from '../outline/ways.ts';

/** Where a user can begin. HOF's and our own access rules both open a step that nothing leads to. */
export const startsOf = (graph: Graph): Step[] =>
  [...graph.steps.values()].filter((step) => step === graph.first || !step.predecessors.length || step.options.entryPoint || step.options.checkJourney === false || toList(step.options.prereqs).length);

/** The step can be complete with this field blank. */
export function mayBeBlank(key: string, { options }: Step): boolean {
  const field = options.fields[key] ?? {};
  if (field.useWhen || field.requiredWhen || field.includeIf || field.transform || dependency(key, options.fields) || options.structure?.whenBlank) return true;
  return !needsAnswer(field, () => ({})) && !rulesOf(field).some(({ type, fn }) => type === 'required' && !fn);
}

/** The steps that ask for a field, in a loop or else in the route around it. */
export function ownersOf(key: string, { graph, parent }: Place): readonly Step[] {
  const name = graph.stepsOf(key).length || parent?.graph.stepsOf(key).length ? key : (key.split('.')[0] as string);
  return graph.stepsOf(name).length ? graph.stepsOf(name) : (parent?.graph.stepsOf(name) ?? []);
}

const follows = (step: Step, owner: Step, graph: Graph) => graph.reachableFrom([owner]).has(step);

/** Whether a field can have been asked by the time that a user leaves this place. */
export function isAskedBy(key: string, place: Place): boolean {
  const { graph, step } = place;
  const isShared = (owner: Step) => Boolean(owner.options.fields[key]?.journeyKey ?? owner.options.fields[key]?.default);
  const enteredAfter = (owner: Step) => startsOf(graph).some((start) => start !== graph.first && start !== owner && toList(start.options.prereqs).length && follows(step, start, graph));
  return ownersOf(key, place).some((owner) => graph.steps.get(owner.path) !== owner || follows(step, owner, graph) || isShared(owner) || enteredAfter(owner));
}

function answersTo(field: FieldDefinition, named: readonly unknown[]): unknown[] {
  const options = field.optionsFrom || field.transform || field.formatter ? undefined : choicesFor(field, named);
  if (options) return options;
  const { scale } = componentOf(field);
  const near = [...named, field.min, field.max].flatMap(around).filter(Boolean);
  if (!typeOf(field) || !scale || scale === 'count' || field.transform) return [...named, ...near, 'something else', named.map(asText)];
  const fixed = Object.fromEntries(Object.entries(field).filter(([, setting]) => typeof setting !== 'function'));
  const isAllowed = (value: string) => ['sameAs', undefined].includes(limitFault(value, fixed, scale, () => ({}))?.type);
  return [...near, ...around(scale === 'date' ? 'today' : 1), ...[field.greaterThan, field.lessThan, field.after, field.before].flatMap(around)].filter((value) => value && isAllowed(value));
}

/** Enough of what a field can hold, when a user leaves this place, to take the tests every way that they can go. */
export function possibleAnswers(key: string, place: Place, tests: readonly Written[]): unknown[] {
  const named = valuesNamed(key, tests);
  const owners = ownersOf(key, place);
  const fields = owners.map((owner) => owner.options.fields[key]);
  // A part of an answer, a loop's list or a behaviour's own key may hold anything.
  if (!owners.length || fields.includes(undefined)) return [...answersTo({}, named), undefined];
  if (!isAskedBy(key, place)) return [undefined];
  const { graph, step } = place;
  const avoiding = (from: Step) => (owners.includes(from) ? [] : from.successors);
  const mayBeUnasked = !owners.includes(step) && graph.reachableFrom(startsOf(graph), avoiding).has(step);
  const blanks = [...(owners.some((owner) => mayBeBlank(key, owner)) ? [''] : []), ...(mayBeUnasked ? [undefined] : [])];
  return distinct([...fields.flatMap((field) => [...answersTo(field ?? {}, named), ...toList(field?.default)]), ...blanks]);
}

/** Whether earlier forks let a user with these answers come to the place. Where they cannot say, they do. */
export function canArrive(answers: Answers, { graph, step }: Place): boolean {
  const settledAt = (key: string, at: Step) => {
    const [owner, ...others] = graph.stepsOf(key);
    if (!Object.hasOwn(answers, key) || !owner || others.length) return false;
    // To go back to a task list is not to be asked its task again.
    const after = graph.reachableFrom(owner.successors, (from) => (from.branches.some(({ steps }) => steps.has(owner)) ? [] : from.successors));
    return !after.has(owner) && (isBlank(answers[key]) || at === owner || after.has(at));
  };
  const onward = (from: Step): readonly Step[] => {
    if (from.exits.length < 2 || from.branches.length) return from.successors;
    const targets: Step[] = [];
    for (const { when, to } of from.exits) {
      const results = when.map((test) => (typeof test !== 'function' && fieldsOf(test).every((key) => settledAt(key, from)) ? test.holds((key) => answers[key]) : undefined));
      if (!results.includes(false)) targets.push(...toList(typeof to === 'string' ? graph.find(to) : undefined));
      if (results.every(Boolean)) break;
    }
    return targets;
  };
  return graph.reachableFrom(startsOf(graph), onward).has(step) || !graph.reachableFrom(startsOf(graph)).has(step);
}
