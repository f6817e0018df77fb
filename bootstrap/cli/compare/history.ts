import type { Answers } from '../../../components/field.ts';
import type { Both, Page } from './browser.ts';
import { isSummary, offerOf, type Offer } from './moves.ts';
import type { Project } from './project.ts';
import type { Answer } from './questions.ts';
import { headingsOn, linesOfRows, type Traces } from './traces.ts';

interface Given {
  step: string | undefined;
  answer: Answer;
  question: string;
  isTyped: boolean;
}

/** The answers that only one side is meant to have at some moment. */
export interface OneSided {
  /** hof has them: a change to an earlier answer has put them off the user's path. */
  withheld?: Traces;
  /** Waymark has them: hof cleared them with a branch, although a step on the path asks for them too. */
  shared?: Traces;
}

/** One user's answers, and what their later posts have done to them. */
export class History {
  hasSeenSummary = false;
  private readonly project: Project | undefined;
  private readonly given = new Map<string, Given>();
  private readonly answeredAt = new Map<string, Set<string>>();
  private readonly left = new Set<string | undefined>();
  /** The fields that a fork may have cleared on hof since they were answered, each with the steps that ask for it. */
  private readonly cleared = new Map<string, string[]>();
  private readonly moments: (OneSided & { from: number })[] = [];

  constructor(project: Project | undefined) {
    this.project = project;
  }

  /** As a service would store them. */
  get answers(): Answers {
    const stored = (answer: Answer) => (Array.isArray(answer) && answer.length === 1 ? answer[0] : answer);
    return Object.fromEntries([...this.given].map(([name, { answer }]) => [name, stored(answer)]));
  }

  /** Notes the answers that a page accepted, at this count of steps. */
  note({ page, questions }: Offer, answers: ReadonlyMap<string, Answer>, count: number): void {
    const step = this.project?.placeAt(page)?.address;
    const before = this.answers;
    const isChange = this.hasSeenSummary || [...this.given.values()].some((given) => given.step === step);
    for (const { name, kind, wording } of questions) {
      const answer = answers.get(name);
      if (answer === '') this.given.delete(name);
      if (!answer) continue;
      this.given.set(name, { step, answer, question: wording.split('\n')[0] ?? '', isTyped: kind === 'text' });
      this.cleared.delete(name);
      if (step) this.answeredAt.set(name, (this.answeredAt.get(name) ?? new Set<string>()).add(step));
    }
    this.left.delete(step);
    if (isChange)
      for (const { address } of this.project?.leftBehind(page, before, this.answers) ?? []) this.left.add(address);
    this.noteClearing(page);
    this.moments.push({ from: count, withheld: this.nowWithheld(), shared: this.nowShared() });
  }

  /** A summary shows how the service words each answer. */
  noteArrival(pages: Both<Page>): void {
    if (!isSummary(offerOf(pages.hof))) return;
    this.hasSeenSummary = true;
    const { withheld, shared } = this.moments.at(-1) ?? {};
    const rowsOn = (page: Page, { steps }: Traces) => [...linesOfRows(page, steps), ...headingsOn(page)];
    withheld?.rows.push(...rowsOn(pages.hof, withheld));
    shared?.rows.push(...rowsOn(pages.waymark, shared));
  }

  at(count: number): OneSided {
    const { withheld, shared } = this.moments.findLast(({ from }) => from <= count) ?? {};
    return { withheld, shared };
  }

  /** Whether the declared forks are certain to lead this user past a page. */
  isOffPath(page: string): boolean {
    return this.project?.isOffPath(page, this.answers) ?? false;
  }

  private noteClearing(page: string): void {
    const ahead = this.project?.beyondForks(page) ?? [];
    for (const [name, answeredAt] of ahead.length ? this.answeredAt : []) {
      const asking = this.project?.stepsAsking(name) ?? [];
      const isClearedWithAnother = (step: string) => asking.some((other) => other !== step && ahead.includes(other));
      if ([...answeredAt].some(isClearedWithAnother)) this.cleared.set(name, asking);
    }
  }

  private nowWithheld(): Traces | undefined {
    const names = [...this.given].filter(([, { step }]) => this.left.has(step)).map(([name]) => name);
    const steps = [...this.left].filter((step) => step !== undefined);
    return this.tracesOf(names, steps, this.moments.at(-1)?.withheld);
  }

  private nowShared(): Traces | undefined {
    const isOnPath = (name: string) => [...(this.answeredAt.get(name) ?? [])].some((step) => !this.isOffPath(step));
    const names = [...this.cleared.keys()].filter(isOnPath);
    const steps = names.flatMap((name) => this.cleared.get(name) ?? []);
    return this.tracesOf(names, steps, this.moments.at(-1)?.shared);
  }

  private tracesOf(names: string[], steps: string[], earlier: Traces | undefined): Traces | undefined {
    if (!names.length) return undefined;
    const typed = ({ answer, isTyped }: Given) =>
      isTyped && typeof answer === 'string' && answer.length > 3 ? [answer] : [];
    const words = names
      .flatMap((name) => this.given.get(name) ?? [])
      .flatMap((given) => [given.question, ...typed(given)])
      .filter(Boolean);
    const rest = [...this.given].filter(([name]) => !names.includes(name));
    const others = {
      names: rest.map(([name]) => name),
      words: rest.flatMap(([, given]) => typed(given)).filter((answer) => !words.includes(answer)),
    };
    return { steps, names, words, rows: earlier?.rows ?? [], others };
  }
}
