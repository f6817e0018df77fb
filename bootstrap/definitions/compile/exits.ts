import type { Fork, NextCondition, StepDefinition } from '../../../behaviours/core/types.ts';
import type { AnswerCondition } from '../../../components/conditions.ts';
import { toList } from '../../../components/field.ts';
import { didYouMean } from '../problems.ts';
import type { WrittenNext, WrittenStep } from '../schema/definition.ts';
import { allOf, compileCondition } from './conditions.ts';
import { defined, type Scope } from './scope.ts';

/** A step, or a loop's sub-step, before it is linked to the others. */
export interface Draft {
  written: WrittenStep;
  step: StepDefinition;
  /** It is on the path only while all of these hold. */
  when: AnswerCondition[];
  /** Where it leads unless it says otherwise. */
  following?: string;
}

/** One way on. The last of a list has no condition. */
interface Way {
  when?: AnswerCondition;
  to: string;
}

const same = (one: AnswerCondition) => (other: AnswerCondition) => JSON.stringify(one) === JSON.stringify(other);

/** The conditions go under `all`, since beside `next` an `op` would be hmpo-form-wizard's, which nothing else can read. */
const entryOf = (condition: AnswerCondition): NextCondition => (condition.op ? { all: [condition] } : condition);

/**
 * Gives each draft its `next` and `forks`. A way into a step that has a `when` becomes a choice between that step and the one after,
 * so the journey is made of plain conditions that can be checked and drawn.
 */
export function linkDrafts(drafts: ReadonlyMap<string, Draft>, elsewhere: readonly string[], scope: Scope): void {
  const { problems, at } = scope;
  const known = [...drafts.keys(), ...elsewhere];
  const nameOf = (target: string) => [target, `/${target}`, target.replace(/^\//, '')].find((name) => known.includes(name)) ?? target;

  /** A longer address may be another route's, and is left to the start-up checks. */
  const checked = (written: string, line: string): string => {
    const target = nameOf(written);
    if (!known.includes(target) && /^\/?[^/?#]*$/.test(target)) problems.error(line, `there is no step '${target}'${didYouMean(target, known) || '. Add it, or correct the path'}`);
    return target;
  };

  /** Where a user goes who passes over the step. */
  const usualExit = ({ written: { next }, following }: Draft): string | undefined => {
    const bare = toList(next || undefined).find((entry) => typeof entry === 'string');
    return bare === undefined ? following : nameOf(bare);
  };

  function waysTo(target: string, from: Draft): Way[] {
    const ways: Way[] = [];
    const failed: AnswerCondition[] = [];
    const passed = new Set<Draft>();
    let to = target;
    for (let draft; (draft = drafts.get(to)) && !passed.has(draft); ) {
      passed.add(draft);
      // What led to this step still holds, and what has just failed still fails.
      const untested = draft.when.filter((condition) => !from.when.some(same(condition)));
      const onward = usualExit(draft);
      if (!untested.length || onward === undefined) break;
      if (!untested.some((condition) => failed.some(same(condition)))) ways.push({ when: allOf(...untested), to });
      if (untested.length === 1) failed.push(...untested);
      to = onward;
    }
    if (ways.length) from.step.structure = { ...from.step.structure, derivedWays: [...(from.step.structure?.derivedWays ?? []), ...ways.map((way) => way.to), to] };
    return [...ways, { to }];
  }

  const asNext = (ways: Way[]): (string | NextCondition)[] => ways.map(({ when, to }) => (when ? { ...entryOf(when), next: to } : to));
  const simplest = (entries: (string | NextCondition)[]) => (entries.length === 1 && typeof entries[0] === 'string' ? entries[0] : entries);

  function compileNext(written: WrittenNext, line: string, from: Draft): (string | NextCondition)[] {
    const listed = toList(written);
    return listed.flatMap((entry, index) => {
      const here = typeof written === 'string' ? line : at(written, index);
      if (typeof listed[index - 1] === 'string') problems.error(here, 'this is never reached, since the entry above it has no condition. Put that one last');
      if (typeof entry === 'string') return asNext(waysTo(checked(entry, here), from));
      const { continueOnEdit } = entry;
      const inner = compileNext(entry.next, at(entry, 'next'), from);
      return defined({ ...entryOf(compileCondition(entry, scope)), continueOnEdit, next: simplest(inner) });
    });
  }

  for (const draft of drafts.values()) {
    const { written, step, following } = draft;
    const own = written.next ? compileNext(written.next, at(written, 'next'), draft) : [];
    const isOpenEnded = written.next !== false && following !== undefined && typeof own.at(-1) !== 'string';
    const next = [...own, ...(isOpenEnded ? asNext(waysTo(following, draft)) : [])];
    if (next.length) step.next = simplest(next);
    else if (written.next === false) step.next = false;
    // Its button could only bring the user back to it.
    if (written.next === false && !step.fields && !step.behaviours && !written.forks) step.noPost ??= true;
    if (written.when && usualExit(draft) === undefined) problems.error(at(written, 'when'), 'a step with `when` needs somewhere to go when it is passed over. Give it a `next` with no condition, or use `inOrder: true` and put a step after it');

    // The last fork that matches wins, so the ways are reversed.
    const forks = written.forks?.flatMap((fork): Fork[] => {
      const condition = compileCondition(fork.condition ?? fork, scope);
      const ways = waysTo(checked(fork.target, at(fork, 'target')), draft).toReversed();
      return ways.map(({ when, to }) => defined({ target: to, condition: allOf(condition, when), continueOnEdit: fork.continueOnEdit }));
    });
    if (forks) step.forks = forks;
    for (const [index, path] of (written.prereqs ?? []).entries()) checked(path, at(written.prereqs ?? [], index));
  }
}

/** Makes each of `paths` lead to the next, and the last to `end`. */
export function chain(paths: readonly string[], end: string | undefined, drafts: ReadonlyMap<string, Draft>): void {
  for (const [index, path] of paths.entries()) {
    const draft = drafts.get(path);
    if (draft && !draft.written.clearSession) draft.following = paths[index + 1] ?? end;
  }
}

/** Nothing comes before the first step to choose another, so it is always shown. */
export function beginWith(draft: Draft | undefined, what: string, fix: string, { problems, at }: Scope): void {
  if (draft?.written.when) problems.error(at(draft.written, 'when'), `the first step of ${what} cannot be passed over. ${fix}`);
  if (draft) draft.when = [];
}
