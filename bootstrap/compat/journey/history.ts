import type { Step } from '../../../behaviours/core/journey/graph.ts';
import { Journey } from '../../../behaviours/core/journey/journey.ts';
import { Walk } from '../../../behaviours/core/journey/walk.ts';
import type { ReadAnswer } from '../../../components/conditions.ts';
import { toList } from '../../../components/field.ts';
import { stepsBefore, type Steps } from './links.ts';
import type { HofSessionModel } from './session-model.ts';
import { missingBefore } from './unanswered.ts';

/** What was seen of one step. It is stored in the session, among the journey's notes. */
export interface Passage {
  /** The step that the user went to from it. */
  to?: string;
  /** We put it in `steps`. One that is there without this, or not there with it, shows that the service has written `steps`. */
  completed?: true;
  /** The service's own code, or one of its links, chose `to`. */
  steered?: true;
  /** It must be answered again. */
  reopened?: true;
  /** A change to another answer has cleared one of its own. */
  invalidated?: true;
  /** Where its declared forks led, before the user changed an earlier answer that they look at. */
  left?: string[];
}

const NOTES = 'hof';

/**
 * A journey as HOF keeps it: the list `steps` is a history of the pages that were completed, and decides which are open.
 * Beside it we note where each page led. That changes nothing, and is only used to find a question that was missed.
 */
export class HofJourney extends Journey {
  declare readonly model: HofSessionModel;

  /** The route's steps as the service wrote them. */
  get definitions(): Steps {
    return this.graph.first.options.steps;
  }

  get passages(): Record<string, Passage | undefined> {
    return ((this.progress.notes ??= {})[NOTES] ??= {}) as Record<string, Passage | undefined>;
  }

  get history(): readonly string[] {
    return this.done();
  }

  /** The service has added to `steps` or taken from it, so the path is its own affair. */
  get isRewritten(): boolean {
    const { passages } = this;
    const listed = new Set(this.history);
    const completed = Object.keys(passages).filter((path) => passages[path]?.completed);
    return completed.length !== listed.size || completed.some((path) => !listed.has(path));
  }

  override isComplete(path: string): boolean {
    return this.history.includes(path);
  }

  /** A step opens once any that leads to it is complete, whichever way that one's forks went, and always if none does. */
  override isOpen(path: string): boolean {
    const step = this.graph.steps.get(path);
    if (!step) return false;
    const { prereqs, entryPoint, checkJourney } = step.options;
    if (step === this.graph.first || entryPoint || checkJourney === false) return true;
    const before = [...toList(prereqs), ...stepsBefore(path, this.definitions)];
    return !before.length || before.some((other) => this.isComplete(other)) || this.progress.invited?.step === path;
  }

  override isReached(path: string): boolean {
    return this.isOpen(path);
  }

  override unfinishedBefore(path: string): string | undefined {
    return missingBefore(path, this);
  }

  /** Only the `next` of a step that sends the form. Waymark's own `submit` also allows the pages after that. */
  override followsSending(step: Step): boolean {
    const sender = this.graph.find(this.progress.sent?.from);
    if (sender?.options.returnsToReceipt) return super.followsSending(step);
    return step.predecessors.some(({ options }) => options.submits && options.next === step.path);
  }

  override answersAt(): ReadAnswer {
    return (field) => this.model.get(field);
  }

  override arrive(): void {
    // The history alone says how the user came here.
  }

  override settle(): void {
    // No answer is moved because of the path.
  }

  /** For Waymark's own behaviours, which ask for the path. Every answered page is on it, so that none of its answers is left out. */
  override walk(): Walk {
    const walk = new Walk(this.graph, this.progress, this.model, this.history);
    const stepsAt = (paths: readonly string[]) => paths.flatMap((path) => this.graph.steps.get(path) ?? []);
    // A behaviour that stores a page's answers and then redirects leaves the page out of `steps`.
    const left = stepsAt(Object.keys(this.passages).filter((path) => this.passages[path]?.steered));
    const answered = left.filter(({ fields }) => fields.some((key) => this.model.attributes[key] !== undefined));
    for (const step of [...stepsAt(this.history), ...answered]) {
      if (!walk.places.has(step)) walk.places.set(step, { step, previous: undefined, open: true, complete: true, unused: [] });
    }
    return walk;
  }

  override complete(step: Step): void {
    this.addToHistory(step.path);
    this.passages[step.path] = { completed: true };
    // Another form has been begun.
    if (!this.progress.sent && this.progress.receipt?.from !== step.path) delete this.progress.receipt;
    if (this.progress.invited?.step === step.path) delete this.progress.invited;
    delete this.progress.records[step.path]?.state;
  }

  override divert(step: Step, to: Step): void {
    this.complete(step);
    this.steer(step.path, to.path);
  }

  override reopen(paths: readonly string[]): void {
    if (!paths.length) return;
    this.removeFromHistory(paths);
    for (const path of paths) this.passages[path] = { reopened: true };
  }

  /** Notes that the service sent the user on from a step, to another of the route's or out of it. */
  steer(from: string, to: string | undefined): void {
    this.passages[from] = { completed: this.passages[from]?.completed, steered: true, to };
  }

  /** A page that the service sent the user to was closed, so we do not know where they went instead. */
  turnAway(path: string): void {
    for (const passage of Object.values(this.passages)) if (passage?.steered && passage.to === path) delete passage.to;
  }

  /** Moves a step to the end. Where a service has listed it twice, only the first moves, as in HOF. */
  addToHistory(path: string): void {
    const first = this.history.indexOf(path);
    this.model.set('steps', [...this.history.filter((_, index) => index !== first), path]);
  }

  removeFromHistory(paths: readonly string[]): void {
    if (this.history.length) this.model.set('steps', this.history.filter((path) => !paths.includes(path)));
  }

  /** HOF has no `steps` until one is complete. */
  protected override setDone(paths: string[]): void {
    if (paths.length) this.model.set('steps', paths);
    else this.model.unset('steps');
  }
}
