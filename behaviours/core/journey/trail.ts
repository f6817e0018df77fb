import type { Branch } from './branches.ts';
import type { Step } from './graph.ts';
import type { StepRecord } from './progress.ts';

/** A step on the user's path. */
export interface Place {
  step: Step;
  previous: Place | undefined;
  /** Everything before it is complete. */
  open: boolean;
  complete: boolean;
  /** Fields whose `useWhen` does not hold. */
  unused: readonly string[];
  /** A function's decision, made again because an answer that it read has changed. */
  redecided?: StepRecord['decision'];
}

/** The steps that follow from one start. */
export interface Trail {
  places: Place[];
  /** `unanswered`: it stops where the way on is not known yet. `loop`: it leads back into itself. */
  ending: 'end' | 'unanswered' | 'loop';
}

/** How far the user is with one branch. */
export interface BranchTrail extends Trail {
  branch: Branch;
  hub: Place;
  /** `undecided`: whether it is needed depends on a question that has not been answered. */
  need: 'needed' | 'unneeded' | 'undecided';
  /** Nothing more is asked of the user here. */
  settled: boolean;
}
