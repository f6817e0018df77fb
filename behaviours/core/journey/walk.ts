import type { ReadAnswer } from '../../../components/conditions.ts';
import type { SessionModel } from '../session-model.ts';
import { decideFromAnswers, digest, digests } from './decide.ts';
import type { Graph, Step } from './graph.ts';
import type { Progress, StepRecord } from './progress.ts';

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

const UNKNOWN = Symbol('unknown');
const NONE: readonly string[] = [];

/**
 * Works out a user's path from their answers, and changes nothing. It carries on past an incomplete step
 * wherever the way on is certain, so that answers after a gap stay on the path.
 */
export class Walk {
  readonly places = new Map<Step, Place>();
  /** The trail from the first step, then one for each other step that the user began at. */
  readonly trails: Trail[] = [];
  private readonly done: Set<string>;
  /** How many answered steps have not been met yet. Past the last, there is nothing to look for. */
  private unmet: number;
  private gaps = new Set<Step>();
  private readGap = false;
  private readonly graph: Graph;
  private readonly progress: Progress;
  private readonly model: SessionModel;

  constructor(graph: Graph, progress: Progress, model: SessionModel, done: readonly string[]) {
    this.graph = graph;
    this.progress = progress;
    this.model = model;
    this.done = new Set(done);
    for (const path in progress.records) if (progress.records[path]?.state === 'waiting') this.done.add(path);
    this.unmet = this.done.size;

    this.follow(graph.first);
    for (const [path, { via }] of Object.entries(progress.starts ?? {})) {
      const step = graph.steps.get(path);
      if (step && !this.places.get(step)?.open && this.mayStartAt(step, via)) this.follow(step);
    }
  }

  /** The answers as a condition on `step` sees them: none from later steps, and none from off the path. */
  answersAt(step: Step): ReadAnswer {
    const earlier = new Set<Step>();
    for (const other of this.places.keys()) {
      earlier.add(other);
      if (other === step) break;
    }
    return (field) => this.answer(field, earlier.add(step));
  }

  /** Every step that the path may yet come to. */
  ahead(): Set<Step> {
    const { graph, progress } = this;
    const loose = this.trails.filter((trail) => trail.ending !== 'end').flatMap((trail) => trail.places.slice(trail.ending === 'loop' ? 0 : -1));
    return graph.reachableFrom(loose.map((place) => place.step), (step) => graph.find(progress.records[step.path]?.decision?.to));
  }

  private mayStartAt(step: Step, via: string | undefined): boolean {
    if (via !== undefined) return this.places.has(this.graph.steps.get(via) as Step);
    // An entry point on a branch stops counting once the answers rule that branch out.
    return !step.predecessors.length || this.places.has(step) || this.ahead().has(step) || !this.graph.reachableFrom([this.graph.first]).has(step);
  }

  private follow(start: Step): void {
    const trail: Trail = { places: [], ending: 'end' };
    this.trails.push(trail);
    this.gaps = new Set();
    const own = new Set<Step>();
    let previous: Place | undefined;
    for (let step: Step | undefined = start; step; ) {
      if (own.has(step)) trail.ending = 'loop';
      if (own.has(step) || this.places.get(step)?.open) return;
      if (!this.places.has(step) && this.done.has(step.path)) this.unmet--;
      own.add(step);
      const place: Place = { step, previous, open: !this.gaps.size, complete: this.done.has(step.path), unused: NONE };
      this.places.set(step, place);
      trail.places.push(place);

      if (step.conditionalFields.length) this.checkFields(place);
      if (!place.complete) this.gaps.add(step);
      const next = place.complete || this.unmet > 0 ? this.exitFrom(place) : UNKNOWN;
      if (next === UNKNOWN) trail.ending = 'unanswered';
      previous = place;
      step = next === UNKNOWN ? undefined : next;
    }
  }

  private readonly read: ReadAnswer = (field) => this.answer(field, this.places);

  private answer(field: string, earlier: { has(step: Step): boolean }): unknown {
    const owners = this.graph.stepsOf(field);
    if (owners.some((step) => this.gaps.has(step))) this.readGap = true;
    let heldByLaterStep = false;
    for (const step of owners) {
      const record = this.progress.records[step.path];
      if (record?.state === 'left' || (!record && !this.done.has(step.path))) continue;
      if (!earlier.has(step)) heldByLaterStep ||= !record?.state;
      else if (this.places.get(step)?.unused.includes(field) && !record?.omitted?.includes(field)) heldByLaterStep = true;
      else if (record?.state && !record.omitted?.includes(field) && record.aside && field in record.aside) return record.aside[field];
      else return this.model.get(field);
    }
    return heldByLaterStep ? undefined : this.model.get(field);
  }

  /** A field that has come into use since the page was answered makes the page incomplete. */
  private checkFields(place: Place): void {
    const omitted = this.progress.records[place.step.path]?.omitted ?? NONE;
    for (const [key, condition] of place.step.conditionalFields) {
      this.readGap = false;
      const used = condition.holds(this.read);
      if (this.readGap) continue;
      if (!used) place.unused = [...place.unused, key];
      else if (omitted.includes(key)) place.complete = false;
    }
  }

  private exitFrom(place: Place): Step | undefined | typeof UNKNOWN {
    const { step, complete } = place;
    const recorded = this.progress.records[step.path]?.decision;
    this.readGap = false;
    if (!complete && (recorded || step.usesFunctions)) return UNKNOWN;
    if (recorded) {
      const unchanged = Object.entries(recorded.read ?? {}).every(([field, was]) => digest(this.read(field)) === was);
      if (this.readGap) return UNKNOWN;
      if (unchanged) return this.graph.find(recorded.to);
    }
    const decision = decideFromAnswers(step, this.read);
    if (this.readGap) return UNKNOWN;
    if (!decision) {
      place.complete = false;
      return UNKNOWN;
    }
    // An incomplete step may yet store something that its own fork looks at.
    if (!complete && [...decision.read].some((field) => !this.graph.stepsOf(field).length)) return UNKNOWN;
    const next = this.graph.find(decision.target);
    if (recorded || step.usesFunctions) place.redecided = { to: next?.path, read: digests(decision.read, this.read) };
    // With no way on declared, a behaviour may choose one when the step is answered.
    return next ?? (complete ? undefined : UNKNOWN);
  }
}
