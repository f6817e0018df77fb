import type { Answers } from '../../../components/field.ts';
import type { AnswerChange } from './changes.ts';
import { branchesOf, isExit, type Move, type Offer } from './moves.ts';
import type { Question } from './questions.ts';

export interface Step {
  page: string;
  move: Move;
}

/** One journey to make: these steps again, and then whatever is new. */
export interface Plan {
  start: string;
  steps: readonly Step[];
  /** Answers to give wherever they are asked for. */
  wanted?: Answers;
  /** Nothing leads to the start, so it may well refuse a visit. */
  isGuess?: boolean;
  /** The first of the changes to make. Other journeys send their answers as they first gave them. */
  change?: AnswerChange;
}

interface Untried {
  page: string;
  plan: Plan;
}

/** A page and its `/edit` address ask the same questions. */
export const stepOf = (page: string): string => page.replace(/\/edit(?=\?|$)/, '');

export const answerId = (page: string, name: string, value: unknown): string =>
  `${stepOf(page)} ${name}=${String(value)}`;
/** A button that leaves the form may be on every page, and is pressed once for each route. */
export const buttonId = (page: string, button: string): string =>
  `${isExit(button) ? page.replace(/[^/]*$/, '') : stepOf(page)} button ${button}`;
export const linkId = (target: string): string => `link ${target}`;

function idsOf({ page, move }: Step): string[] {
  if (move.kind === 'return') return [];
  if (move.kind === 'link') return [linkId(move.target)];
  if (move.fill === 'nothing' || move.fill === 'wrong') return [];
  return [
    buttonId(page, move.button),
    ...Object.entries(move.answers).map(([name, value]) => answerId(page, name, value)),
  ];
}

/** What all the journeys have learnt of the service: its pages, what has been tried on them, and where that led. */
export class Explorer {
  /** For each page, the shortest known way there. */
  readonly ways = new Map<string, Plan>();
  /** For each page, the pages that have come straight after it. */
  readonly next = new Map<string, Set<string>>();
  /** For each page, the questions that it first asked. */
  readonly questions = new Map<string, Question[]>();
  /** The paths that a journey was led to and that sent it straight on. */
  readonly passed = new Set<string>();
  /** The pages whose form has led on to another. */
  readonly accepted = new Set<string>();
  /** Why a journey could not go on from a page. */
  readonly stops = new Map<string, string>();
  /** The addresses at which both sides gave a server error, or no reply. */
  readonly failures = new Set<string>();
  private readonly uses = new Map<string, number>();
  private readonly untried = new Map<string, Untried>();
  private readonly ledTo = new Map<string, Set<string>>();
  private readonly maySteer: (option: string) => boolean;

  /** An option of a long list gets a journey of its own only if it `maySteer`. The rest are tried in passing. */
  constructor(maySteer: (option: string) => boolean) {
    this.maySteer = maySteer;
  }

  get untriedCount(): number {
    return this.untried.size;
  }

  usesOf(id: string): number {
    return this.uses.get(id) ?? 0;
  }

  /** Counts a deed, and gives whether it is the first of its kind. */
  use(id: string): boolean {
    this.untried.delete(id);
    this.uses.set(id, this.usesOf(id) + 1);
    return this.usesOf(id) === 1;
  }

  /** Notes what a page offers, and the way that led to it. */
  see({ page, buttons, questions, links }: Offer, way: Plan): void {
    if (way.steps.length < (this.ways.get(page)?.steps.length ?? Infinity)) this.ways.set(page, way);
    if (!this.questions.has(page))
      this.questions.set(
        page,
        questions.map((question) => ({ ...question, controls: [] })),
      );
    this.use(linkId(page));
    const offer = (id: string, move: Move) => {
      const isShorter = way.steps.length + 1 < (this.untried.get(id)?.plan.steps.length ?? Infinity);
      if (!this.usesOf(id) && isShorter)
        this.untried.set(id, { page, plan: { ...way, steps: [...way.steps, { page, move }] } });
    };
    const post = (button: string, answers: Answers): Move => ({ kind: 'post', button, answers, fill: 'all' });
    for (const { id } of buttons) offer(buttonId(page, id), post(id, {}));
    for (const question of questions) {
      const { name, revealedBy } = question;
      const revealing = revealedBy && { [revealedBy.name]: revealedBy.value };
      for (const value of this.optionsToTry(question, questions)) {
        offer(answerId(page, name, value), post(buttons[0]?.id ?? '', { ...revealing, [name]: value }));
      }
    }
    for (const { target, role } of links)
      if (role !== 'back' && role !== 'change') offer(linkId(target), { kind: 'link', target });
  }

  /** The answers to one of a page's questions that each get a journey. */
  optionsToTry(question: Question, questions: readonly Question[]): (string | string[])[] {
    const reveals = (value: string) =>
      questions.some(({ revealedBy }) => revealedBy?.name === question.name && revealedBy.value === value);
    const matters = (value: string | string[], index: number) =>
      index < 2 || question.options.length < 4 || reveals(String(value)) || this.maySteer(String(value));
    return branchesOf(question).filter(matters);
  }

  /** Whether some answers to a question have led to different pages, when they were first given. */
  hasParted(page: string, name: string, values: readonly unknown[]): boolean {
    const firstPages = values.flatMap((value) => [...(this.ledTo.get(answerId(page, name, value)) ?? [])].slice(0, 1));
    return new Set(firstPages.map(stepOf)).size > 1;
  }

  /** Notes a step that was taken, and the page that it led to. */
  took(step: Step, to: string): void {
    for (const id of idsOf(step)) {
      this.use(id);
      this.ledTo.set(id, (this.ledTo.get(id) ?? new Set<string>()).add(to));
    }
    this.next.set(step.page, (this.next.get(step.page) ?? new Set<string>()).add(to));
  }

  /** How many untried things lie beyond a deed, and how many pages, without going through those in `behind`. */
  promiseOf(id: string, behind: ReadonlySet<string>): { untried: number; pages: number } {
    const beyond = this.beyond(this.ledTo.get(id) ?? [], behind);
    return { untried: [...this.untried.values()].filter(({ page }) => beyond.has(page)).length, pages: beyond.size };
  }

  hasUntriedFrom(page: string): boolean {
    const beyond = this.beyond([page], new Set());
    return [...this.untried.values()].some((untried) => beyond.has(untried.page));
  }

  isNew(step: Step): boolean {
    return idsOf(step).some((id) => !this.usesOf(id));
  }

  /**
   * A way to the nearest thing that has not been tried. Each is given once, whether or not the journey gets there.
   * With `onlyNew`, it is on a page that nobody has got past, or only a user with a draft is offered it.
   */
  nextPlan(onlyNew: boolean): Plan | undefined {
    const isOnward = ({ page, plan: { steps } }: Untried) =>
      (!this.accepted.has(page) && steps.at(-1)?.move.kind === 'post') ||
      steps.some(({ move }) => move.kind === 'return');
    const [nearest] = [...this.untried]
      .filter(([, untried]) => !onlyNew || isOnward(untried))
      .sort(([, a], [, b]) => a.plan.steps.length - b.plan.steps.length);
    if (nearest) this.use(nearest[0]);
    return nearest?.[1].plan;
  }

  private beyond(pages: Iterable<string>, behind: ReadonlySet<string>): Set<string> {
    const found = new Set([...pages].filter((page) => !behind.has(page)));
    for (const page of found) for (const other of this.next.get(page) ?? []) if (!behind.has(other)) found.add(other);
    return found;
  }
}
