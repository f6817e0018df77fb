import type { StepDefinition } from '../../../behaviours/core/types.ts';
import { toList } from '../../../components/field.ts';

// HOF compares paths as they are written, so `next: 'name'` does not lead to `/name`. These functions do the same.

export type Steps = Record<string, StepDefinition>;
type Linked = Pick<StepDefinition, 'next' | 'forks'>;

export const nextOf = (step: Linked | undefined): string | undefined =>
  (typeof step?.next === 'string' && step.next) || undefined;

export const forkTargetsOf = (step: Linked | undefined): string[] =>
  toList(step?.forks).filter(Boolean).map((fork) => fork.target);

/** Where a step's `next` and forks lead. */
export const targetsOf = (step: Linked | undefined): string[] => [...toList(nextOf(step)), ...forkTargetsOf(step)];

const predecessors = new WeakMap<Steps, Map<string, string[]>>();

/** The steps whose `next` or forks name `path`. */
export function stepsBefore(path: string, steps: Steps): readonly string[] {
  let byTarget = predecessors.get(steps);
  if (!byTarget) {
    predecessors.set(steps, (byTarget = new Map<string, string[]>()));
    for (const [from, step] of Object.entries(steps)) {
      for (const target of targetsOf(step)) byTarget.set(target, [...toList(byTarget.get(target)), from]);
    }
  }
  return byTarget.get(path) ?? [];
}

/** `start`, and every step that can follow it without passing through `avoided`. */
export function reachableFrom(start: string | undefined, steps: Steps, avoided?: string): Set<string> {
  const reached = new Set(toList(start));
  for (const path of reached) {
    for (const target of targetsOf(steps[path])) if (target !== avoided) reached.add(target);
  }
  return reached;
}
