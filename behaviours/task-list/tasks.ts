import type { AnswerCondition } from '../../components/conditions.ts';
import type { Journey } from '../core/journey/journey.ts';
import type { BranchTrail } from '../core/journey/trail.ts';
import type { FormRequest, RequestCondition } from '../core/types.ts';

export type TaskStatus = 'not-started' | 'in-progress' | 'completed' | 'cannot-start' | 'not-required';

/** One of the statuses, or other words, or words in a tag of one of the Design System's colours. */
export type ShownStatus = TaskStatus | (string & {}) | { text: string; colour?: string };

export interface Task {
  /** Its steps, which run in this order unless they say otherwise. */
  steps: readonly string[];
  /** Text or a translation key, in place of `tasks.<name>.title`. */
  title?: string;
  hint?: string;
  /** The heading that it is listed under. */
  group?: string;
  /** Tasks that must be finished first. */
  dependsOn?: string | readonly string[];
  /** The task is required only while this holds. */
  when?: AnswerCondition | RequestCondition;
  /** Leaves it off the list while it is not required. */
  hideWhenNotRequired?: boolean;
  /** `false` goes back to the list with no page of the task's answers. */
  summary?: boolean;
  /** Changes what the list shows. What the user may open and send stays as the journey works it out. */
  status?: ShownStatus | ((req: FormRequest, status: TaskStatus) => ShownStatus | undefined | Promise<ShownStatus | undefined>);
}

export type Tasks = Record<string, Task>;

export function statusOf({ need, settled, places }: BranchTrail, { progress }: Journey): TaskStatus {
  if (need === 'unneeded') return 'not-required';
  if (!places[0]?.open) return 'cannot-start';
  if (settled) return 'completed';
  const isBegun = places.some(({ step, complete }) => complete || (progress.records[step.path] && !progress.records[step.path]?.state));
  return isBegun ? 'in-progress' : 'not-started';
}
