import type { ReadAnswer } from '../../../components/conditions.ts';
import type { SessionModel } from '../session-model.ts';
import { toList } from '../../../components/field.ts';
import type { Branch } from './branches.ts';
import { decideFromAnswers, digest, digests } from './decide.ts';
import type { Graph, Step } from './graph.ts';
import type { Progress } from './progress.ts';
import type { BranchTrail, Place, Trail } from './trail.ts';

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
  readonly branches = new Map<Branch, BranchTrail>();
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

    this.begin(graph.first);
    for (const [path, { via }] of Object.entries(progress.starts ?? {})) {
      const step = graph.steps.get(path);
      if (step && !this.places.get(step)?.open && this.mayStartAt(step, via)) this.begin(step);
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
    const branches = [...this.branches.values()];
    const unended = [...this.trails, ...branches].filter((trail) => trail.ending !== 'end');
    const loose = unended.flatMap((trail) => trail.places.slice(trail.ending === 'loop' ? 0 : -1)).map((place) => place.step);
    const undecided = branches.filter(({ need }) => need === 'undecided').map(({ branch }) => branch.start);
    // A branch that has been followed speaks for itself.
    const followed = new Set(branches.map(({ branch }) => branch.start));
    return graph.reachableFrom([...loose, ...undecided], (step) => [
      ...(step.branches.length ? step.successors.filter((next) => !followed.has(next)) : step.successors),
      ...toList(graph.find(progress.records[step.path]?.decision?.to)),
    ]);
  }

  private mayStartAt(step: Step, via: string | undefined): boolean {
    if (via !== undefined) return this.places.has(this.graph.steps.get(via) as Step);
    // An entry point on a branch stops counting once the answers rule that branch out.
    return !step.predecessors.length || this.places.has(step) || this.ahead().has(step) || !this.graph.reachableFrom([this.graph.first]).has(step);
  }

  private begin(start: Step): void {
    const trail: Trail = { places: [], ending: 'end' };
    this.trails.push(trail);
    this.gaps = new Set();
    this.follow(start, trail);
  }

  private add(step: Step, previous: Place | undefined, trail: Trail): Place {
    if (!this.places.has(step) && this.done.has(step.path)) this.unmet--;
    const place: Place = { step, previous, open: !this.gaps.size, complete: this.done.has(step.path), unused: NONE };
    this.places.set(step, place);
    trail.places.push(place);
    return place;
  }

  private follow(start: Step, trail: Trail, previous?: Place, endsAt?: ReadonlySet<Step | undefined>): void {
    const own = new Set<Step>();
    for (let step: Step | undefined = start; step && !endsAt?.has(step); ) {
      if (own.has(step)) trail.ending = 'loop';
      if (own.has(step) || this.places.get(step)?.open) return;
      own.add(step);
      const place = this.add(step, previous, trail);

      if (step.conditionalFields.length) this.checkFields(place);
      if (step.branches.length) place.complete = this.followBranches(place);
      else if (place.complete && this.isOutdated(step)) place.complete = false;
      if (!place.complete) this.gaps.add(step);
      const next = place.complete || this.unmet > 0 ? this.exitFrom(place) : UNKNOWN;
      // A dead end, such as a page that turns the user away, does not finish a branch.
      if (next === UNKNOWN || (endsAt && !next)) trail.ending = 'unanswered';
      previous = place;
      step = next === UNKNOWN ? undefined : next;
    }
  }

  /** Says whether all are settled. A gap in one branch does not close another. */
  private followBranches(hub: Place): boolean {
    const before = this.gaps;
    const after = new Set(before);
    const unsettled: Branch[] = [];
    for (const branch of hub.step.branches) {
      this.gaps = new Set(before);
      const trail: BranchTrail = { branch, hub, places: [], ending: 'end', need: this.needOf(branch, unsettled), settled: false };
      this.branches.set(branch, trail);
      if (unsettled.some(({ name }) => branch.dependsOn.includes(name))) this.gaps.add(hub.step);
      if (trail.need === 'needed') this.follow(branch.start, trail, hub, branch.endsAt);
      const isComplete = trail.need === 'needed' && trail.ending === 'end' && this.gaps.size === before.size;
      if (isComplete && branch.review) this.add(branch.review, trail.places.at(-1), trail).complete = true;
      trail.settled = isComplete || trail.need === 'unneeded';
      if (!trail.settled) unsettled.push(branch);
      for (const gap of trail.settled ? [] : this.gaps) after.add(gap);
    }
    this.gaps = after;
    return !unsettled.length;
  }

  private needOf({ gate }: Branch, unsettled: readonly Branch[]): BranchTrail['need'] {
    this.readGap = false;
    const decision = decideFromAnswers(gate, this.read);
    const isAwaited = (field: string) => {
      const owners = this.graph.stepsOf(field);
      return !owners.some((step) => this.places.get(step)?.complete) && owners.some((step) => unsettled.some(({ steps }) => steps.has(step)));
    };
    if (this.readGap || [...(decision?.read ?? [])].some(isAwaited)) return 'undecided';
    // To ask too much is safer than to leave out a branch whose condition could not be worked out.
    return !decision || decision.target ? 'needed' : 'unneeded';
  }

  private isOutdated(step: Step): boolean {
    const restsOn = this.progress.records[step.path]?.restsOn;
    this.readGap = false;
    return restsOn !== undefined && !this.isUnchanged(restsOn) && !this.readGap;
  }

  private isUnchanged(digested: Record<string, string>): boolean {
    return Object.entries(digested).every(([field, was]) => digest(this.read(field)) === was);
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
    if (step.onlyNext && !recorded) return step.onlyNext;
    this.readGap = false;
    if (!complete && (recorded || step.usesFunctions)) return UNKNOWN;
    if (recorded) {
      const unchanged = this.isUnchanged(recorded.read ?? {});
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
