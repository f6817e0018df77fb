import type { Answers } from '../../../components/field.ts';
import type { Offer } from './moves.ts';
import type { Project } from './project.ts';
import type { Answer } from './questions.ts';

/** What a user's change of an earlier answer has left behind. */
export interface Withheld {
  /** The addresses of the steps on the branch. */
  steps: string[];
  /** What shows a line to be about such an answer: its page, its field's name, its question, or what was typed. */
  signs: string[];
  /** What was typed on the pages that are still on the path. */
  kept: string[];
}

interface Given {
  step: string | undefined;
  answer: Answer;
  question: string;
  isTyped: boolean;
}

/** One user's answers, and which of them a later change has put off their path. */
export class History {
  hasSeenSummary = false;
  private readonly project: Project | undefined;
  private readonly given = new Map<string, Given>();
  private readonly askedAt = new Map<string, Set<string | undefined>>();
  private changedFrom = Infinity;
  private readonly left = new Set<string | undefined>();
  private readonly withheld: { from: number; withheld: Withheld | undefined }[] = [];

  constructor(project: Project | undefined) {
    this.project = project;
  }

  /** Notes the answers that a page accepted, at this count of steps. */
  note({ page, questions }: Offer, answers: ReadonlyMap<string, Answer>, count: number): void {
    const step = this.project?.placeAt(page)?.address;
    const before = this.asStored();
    const isChange = this.hasSeenSummary || [...this.given.values()].some((given) => given.step === step);
    for (const { name, kind, wording } of questions) {
      const answer = answers.get(name);
      this.askedAt.set(name, (this.askedAt.get(name) ?? new Set<string | undefined>()).add(step));
      if (answer)
        this.given.set(name, { step, answer, question: wording.split('\n')[0] ?? '', isTyped: kind === 'text' });
    }
    this.left.delete(step);
    if (/\/edit\b/.test(page)) this.changedFrom = Math.min(this.changedFrom, count);
    if (isChange)
      for (const { address } of this.project?.leftBehind(page, before, this.asStored()) ?? []) this.left.add(address);
    this.withheld.push({ from: count, withheld: this.nowWithheld() });
  }

  withheldAt(count: number): Withheld | undefined {
    return this.withheld.findLast(({ from }) => from <= count)?.withheld;
  }

  sharedFieldsAt(count: number): string[] {
    return count < this.changedFrom
      ? []
      : [...this.askedAt].filter(([, steps]) => steps.size > 1).map(([name]) => name);
  }

  private asStored(): Answers {
    const stored = (answer: Answer) => (Array.isArray(answer) && answer.length === 1 ? answer[0] : answer);
    return Object.fromEntries([...this.given].map(([name, { answer }]) => [name, stored(answer)]));
  }

  private nowWithheld(): Withheld | undefined {
    const all = [...this.given];
    const left = all.filter(([, { step }]) => this.left.has(step));
    const typed = ({ answer, isTyped }: Given) =>
      isTyped && typeof answer === 'string' && answer.length > 3 ? [answer] : [];
    const signs = left
      .flatMap(([name, given]) => [name, given.step ?? '', given.question, ...typed(given)])
      .filter(Boolean);
    const kept = all.filter((entry) => !left.includes(entry)).flatMap(([, given]) => typed(given));
    const steps = [...this.left].filter((step) => step !== undefined);
    return left.length ? { steps, signs, kept: kept.filter((answer) => !signs.includes(answer)) } : undefined;
  }
}
