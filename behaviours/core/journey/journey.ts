import type { ReadAnswer } from '../../../components/conditions.ts';
import { toList, type Answers } from '../../../components/field.ts';
import type { SessionModel } from '../session-model.ts';
import type { UserJourney } from '../types.ts';
import { decideFromAnswers, digests, type Decision } from './decide.ts';
import { changedSince, fingerprint, routeFingerprint } from './fingerprint.ts';
import type { Graph, Step } from './graph.ts';
import { BOOKKEEPING, emptyProgress, type Progress, type StepRecord } from './progress.ts';
import { settle } from './set-aside.ts';
import { afterChange, resumePoint, unfinishedBefore } from './unfinished.ts';
import { Walk } from './walk.ts';

/** One user's way through one route. Everything that needs to know the path asks here. */
export class Journey implements UserJourney {
  readonly graph: Graph;
  readonly progress: Progress;
  readonly model: SessionModel;
  /** The path as it stands, until an answer changes. */
  private current: Walk | undefined;
  /** The last path that was worked out. What comes before a step does not depend on that step's answers. */
  private latest: Walk | undefined;
  private readonly entryVia = new Map<Step, { via?: string }>();

  constructor(graph: Graph, progress: Progress, model: SessionModel) {
    this.graph = graph;
    this.progress = progress;
    this.model = model;
    model.on('written', (key: string) => this.noteWritten(key));
    model.on('cleared', () => this.clear());
    if (progress.definition !== routeFingerprint(graph)) {
      this.reopen(changedSince(progress, graph));
      progress.definition = routeFingerprint(graph);
    }
  }

  /** The summary that a change returns to. */
  get summary(): Step | undefined {
    return this.graph.find(this.progress.returnTo) ?? this.graph.summary;
  }

  path(): string[] {
    return [...this.walk().places.keys()].map((step) => step.path);
  }

  isComplete(path: string): boolean {
    return this.place(path)?.complete ?? false;
  }

  /** As the session has it, without working out the path again. */
  wasComplete(step: Step): boolean {
    return this.done().includes(step.path);
  }

  isOpen(path: string): boolean {
    const step = this.graph.steps.get(path);
    if (!step) return false;
    const { entryPoint, checkJourney } = step.options;
    if (this.place(path)?.open || entryPoint || checkJourney === false || this.admittedVia(step)) return true;
    return !step.predecessors.length && !toList(step.options.prereqs).length;
  }

  /** Every step before it on the path is complete. */
  isReached(path: string): boolean {
    return this.place(path)?.open ?? false;
  }

  unfinishedBefore(path: string): string | undefined {
    const step = this.graph.steps.get(path);
    return step && unfinishedBefore(this.walk(), this.graph, step)?.path;
  }

  /** The step can still be opened once the form is sent. */
  followsSending(step: Step): boolean {
    const { sent, invited } = this.progress;
    if (invited?.step === step.path) return true;
    const path = this.path();
    return sent !== undefined && path.includes(sent.from) && path.indexOf(step.path) > path.indexOf(sent.from);
  }

  resumePoint(wanted: Step): Step {
    return resumePoint(this.walk(), this.graph, wanted);
  }

  /** Where a user goes after changing an answer. It changes nothing, since a behaviour may yet send them elsewhere. */
  afterChange(step: Step, summary: Step): Step | undefined {
    return afterChange(new Walk(this.graph, this.progress, this.model, this.done()), step, summary);
  }

  /** The page that the user saw before this one. */
  previous(step: Step): Step | undefined {
    const place = this.place(step.path);
    let before = place?.open ? place.previous : undefined;
    while (before && (before.step.options.skip || this.progress.records[before.step.path]?.skipped)) before = before.previous;
    return before?.step ?? (place?.open && place.previous ? undefined : this.graph.find(this.admittedVia(step) ?? this.progress.starts?.[step.path]?.via));
  }

  answersAt(step: Step): ReadAnswer {
    return (this.latest ?? this.walk()).answersAt(step);
  }

  /** Answers that were set aside, to show on their own page again. */
  offered(step: Step): Answers {
    return this.progress.records[step.path]?.aside ?? {};
  }

  /** A behaviour's own state for a step, which lasts as long as the answers do. It must be plain JSON. */
  notes<Notes extends object>(step: Step, behaviour: string): Partial<Notes> {
    return (((this.progress.notes ??= {})[behaviour] ??= {})[step.path] ??= {});
  }

  /** Notes which keys a step has stored, and which of its fields it did not ask. */
  noteAnswers(step: Step, stored: readonly string[], asked: readonly string[]): void {
    const { decision, restsOn } = this.progress.records[step.path] ?? {};
    const aside = Object.entries(this.offered(step)).filter(([key]) => !stored.includes(key));
    const extra = stored.filter((key) => !this.graph.stepsOf(key).length && !BOOKKEEPING.has(key));
    const omitted = step.conditionalFields.map(([key]) => key).filter((key) => !asked.includes(key));
    this.progress.records[step.path] = {
      ...(aside.length > 0 && { aside: Object.fromEntries(aside) }),
      ...(decision && { decision }),
      ...(restsOn && { restsOn }),
      ...(extra.length > 0 && { extra }),
      ...(omitted.length > 0 && { omitted }),
    };
    this.enter(step);
  }

  /** Marks a step complete. Its decision is recorded unless the answers alone would lead to the same one. */
  complete(step: Step, decision?: Decision): void {
    const record = this.markComplete(step);
    const to = this.graph.find(decision?.target);
    // A behaviour with pages of its own inside the step names the next of those, which says nothing of where the step leads.
    if (decision?.target && !to && /^[\w-]+$/.test(decision.target) && !step.exits.some((exit) => exit.to === decision.target)) return;
    delete record.decision;
    if (!decision) return;
    const answer = this.answersAt(step);
    if (!step.usesFunctions && this.graph.find(decideFromAnswers(step, answer)?.target) === to) return;
    record.decision = { to: to?.path, read: digests(decision.read, answer) };
  }

  /** Records that a behaviour sent the user from `step` to `to`, having shown the step or not. */
  divert(step: Step, to: Step, skipped = false): void {
    Object.assign(this.markComplete(step), { decision: { to: to.path } }, skipped && { skipped });
  }

  invite(step: Step, via: Step): void {
    this.progress.invited = { step: step.path, via: via.path };
    this.current = undefined;
  }

  /** Makes steps incomplete, so that they are asked again. */
  reopen(paths: readonly string[]): void {
    for (const path of paths) {
      const record = this.progress.records[path];
      if (record?.skipped) delete this.progress.records[path];
      else if (record?.state === 'waiting') this.progress.records[path] = { state: 'left', aside: record.aside };
    }
    this.setDone(this.done().filter((path) => !paths.includes(path)));
  }

  /** A behaviour that sent the user past a later step may decide otherwise now. */
  reconsiderSkipsAfter(step: Step): void {
    const paths = [...(this.latest?.places.keys() ?? [])].map(({ path }) => path);
    const skipped = paths.slice(paths.indexOf(step.path) + 1).filter((path) => this.progress.records[path]?.skipped);
    if (skipped.length) this.reopen(skipped);
  }

  /** Brings the session into line with the path. */
  settle(): void {
    this.walk();
  }

  /** Works out the path and settles the session. Every question above does so first. */
  walk(): Walk {
    if (this.current) return this.current;
    const { graph, progress, model } = this;
    const done = new Set(this.done());
    const walk = new Walk(graph, progress, model, this.done());
    settle({ graph, progress, model, walk }, done);
    this.setDone([...done]);
    return (this.current = this.latest = walk);
  }

  private markComplete(step: Step): StepRecord {
    const record = (this.progress.records[step.path] ??= {});
    delete record.state;
    if (step.fields.length) record.asked = fingerprint(step);
    if (step.fields.length && !this.progress.sent) delete this.progress.receipt;
    this.enter(step);
    this.setDone([...this.done().filter((path) => path !== step.path), step.path]);
    return record;
  }

  /** A step that is answered away from the path begins a trail of its own, unless it only waives the check. */
  private enter(step: Step): void {
    const { invited } = this.progress;
    const via = this.entryVia.get(step);
    this.current = undefined;
    if (invited?.step === step.path) delete this.progress.invited;
    if (via) (this.progress.starts ??= {})[step.path] = via;
  }

  /** Notes how the user came to a step, before anything that the step does can change the path. */
  arrive(step: Step): void {
    if (this.isReached(step.path)) return;
    const via = this.admittedVia(step);
    if (via || step.options.entryPoint || !step.predecessors.length) this.entryVia.set(step, { via });
  }

  /** The step that lets the user into one that is off the path: a complete prerequisite, or one that redirected there. */
  private admittedVia(step: Step): string | undefined {
    const { invited } = this.progress;
    if (invited?.step === step.path && this.isOpen(invited.via)) return invited.via;
    return toList(step.options.prereqs).map((path) => this.graph.find(path)?.path ?? path).find((path) => this.isComplete(path));
  }

  private place(path: string) {
    return this.walk().places.get(this.graph.steps.get(path) as Step);
  }

  protected done(): string[] {
    const { steps } = this.model.attributes;
    return Array.isArray(steps) ? (steps as string[]) : [];
  }

  protected setDone(paths: string[]): void {
    this.model.attributes.steps = paths;
    this.current = undefined;
  }

  /** A newer answer, or a removal, replaces whatever was set aside for the same field. */
  private noteWritten(key: string): void {
    if (key === 'steps' || !BOOKKEEPING.has(key)) this.current = undefined;
    if (this.model.attributes[key] !== undefined) return;
    for (const step of this.graph.stepsOf(key)) delete this.progress.records[step.path]?.aside?.[key];
  }

  private clear(): void {
    const { references, receipt, definition } = this.progress;
    for (const key of Object.keys(this.progress)) delete this.progress[key as keyof Progress];
    Object.assign(this.progress, emptyProgress(), { references, definition }, receipt && { receipt });
    this.entryVia.clear();
    this.latest = undefined;
    this.setDone([]);
  }
}
