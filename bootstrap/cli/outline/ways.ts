import { decideFromAnswers } from '../../../behaviours/core/journey/decide.ts';
import { exitsOf, usesFunctions, type Exit, type Test } from '../../../behaviours/core/journey/exits.ts';
import type { Step } from '../../../behaviours/core/journey/graph.ts';
import type { Fork, NextCondition, NextDefinition, StepDefinition } from '../../../behaviours/core/types.ts';
import type { AnswerCondition, ReadAnswer } from '../../../components/conditions.ts';
import { toList } from '../../../components/field.ts';

/** A test as the service wrote it. */
export type Written = NextCondition;

export interface Way extends Exit {
  index: number;
  /** One for each of `when`. */
  written: Written[];
}

/** Somewhere that the answers decide between ways, of which the first that applies is taken. */
export interface Choice {
  /** Where a step leads, whether a task is required, or whether a field is asked. */
  kind: 'step' | 'task' | 'field';
  /** The task or the field. */
  name: string;
  step: Step;
  ways: Way[];
}

/**
 * An exit does not keep what was written for it. So each test is swapped for a marker, and the journey's own
 * `exitsOf` says which markers end up on which exit.
 */
function writtenFor(step: Omit<StepDefinition, 'fields'>): Written[][] {
  const tests: Written[] = [];
  const mark = (written: Written) => ({ field: String(tests.push(written) - 1) });
  const marked = (condition: unknown) => (typeof condition === 'boolean' ? condition : mark((typeof condition === 'function' ? { fn: condition } : typeof condition === 'string' ? { field: condition, value: true } : condition) as Written));
  const markNext = (next: NextDefinition | false | undefined): NextDefinition =>
    toList(next || undefined).map((entry) => (typeof entry === 'object' ? { ...mark(entry), next: markNext(entry.next) } : entry));
  const keyed = Object.entries(step).filter(([key]) => key.startsWith('/')).map(([target, condition]) => [target, marked(condition ?? {})] as const);
  const forks = toList(step.forks as Fork[] | undefined).filter(Boolean).map((fork) => ({ target: fork.target, condition: marked(fork.condition ?? fork) }));
  const exits = exitsOf({ ...Object.fromEntries(keyed), forks, next: markNext(step.next as NextDefinition | undefined) });
  return exits.map(({ when }) => when.map((test) => tests[Number(fieldsOf(test)[0])] as Written));
}

export const fieldsOf = (test: Test): readonly string[] => (typeof test === 'function' ? [] : test.fields);

export function waysOf(step: Omit<StepDefinition, 'fields'>): Way[] {
  const written = writtenFor(step);
  return exitsOf(step).map((exit, index) => ({ ...exit, index, written: written[index] ?? [] }));
}

const eitherWay = (condition: unknown, target: string) => waysOf({ forks: [{ target, condition: condition as AnswerCondition }] });

/** The step's own exits come first. */
export function choicesAt(step: Step): [Choice, ...Choice[]] {
  const { structure, fields } = step.options;
  const gated = (structure?.branches ?? []).filter(({ when }) => when);
  return [
    { kind: 'step', name: '', step, ways: structure?.leadsOut ? [] : waysOf(step.options) },
    ...gated.map(({ name, when, steps }): Choice => ({ kind: 'task', name, step, ways: eitherWay(when, steps[0] ?? step.path) })),
    ...step.conditionalFields.map(([name]): Choice => ({ kind: 'field', name, step, ways: eitherWay(fields[name]?.useWhen, step.path) })),
  ];
}

/** The way that these answers lead, unless a function needs more of the request than that. */
export function wayTaken({ ways, step }: Pick<Choice, 'ways' | 'step'>, read: ReadAnswer): Way | undefined {
  const exits = ways.map((way) => ({ ...way, to: String(way.index) }));
  const index = decideFromAnswers({ exits, usesFunctions: usesFunctions(exits), controller: step.controller }, read)?.target;
  return ways.find((way) => String(way.index) === index);
}

/** The way that a request took to `target`. It is none of them if a behaviour chose. */
export function wayTo(target: string | undefined, choice: Choice, read: ReadAnswer): Way | undefined {
  const leadsThere = (way: Way | undefined) => way && (typeof way.to === 'function' || way.to === target);
  const expected = wayTaken(choice, read);
  if (leadsThere(expected)) return expected;
  const possible = choice.ways.filter((way) => leadsThere(way) && way.when.every((test) => typeof test === 'function' || test.holds(read)));
  return possible.find((way) => way.to === target) ?? possible[0];
}
