import type { Answers } from '../../../components/field.ts';
import { stepOf, type Explorer, type Plan } from './explorer.ts';
import type { Link, Offer } from './moves.ts';
import type { Project } from './project.ts';

/** A Change link to follow, and the answers to give behind it. Other typed answers are varied. */
export interface AnswerChange {
  id: string;
  /** The page that has the link. */
  summary: string;
  target: string;
  answers: Answers;
  /** The form is sent straight after it. */
  isLast?: boolean;
  /** It has been made before, in a journey that did not send the form. */
  isRetry?: boolean;
}

/**
 * The changes that are worth making, and which have been made. Each link gets one. An option that steers the journey
 * is changed from once and to once, and a page's optional answers are once rubbed out.
 */
export class Changes {
  private readonly explorer: Explorer;
  private readonly project: Project | undefined;
  private readonly waiting = new Map<string, Plan>();
  private readonly made = new Set<string>();

  constructor(explorer: Explorer, project: Project | undefined) {
    this.explorer = explorer;
    this.project = project;
  }

  get untried(): number {
    return this.waiting.size;
  }

  /** Notes the changes that a user with these answers could make here, and the way that they came. */
  see(offer: Offer, given: Answers, way: Plan): void {
    for (const link of offer.links) {
      for (const change of this.openAt(offer, link, given)) {
        const isShorter = way.steps.length < (this.waiting.get(change.id)?.steps.length ?? Infinity);
        if (isShorter) this.waiting.set(change.id, { ...way, change });
      }
    }
  }

  /** The changes behind a link that nobody has made. */
  openAt({ page }: Offer, { role, target }: Link, given: Answers): AnswerChange[] {
    if (role !== 'change') return [];
    const steering = this.otherOptions(target, given);
    const all = [...(steering.length ? steering : [{ id: 'any', answers: {} }]), ...this.blanks(target, given)];
    return all
      .map((change) => ({ ...change, id: `${target} ${change.id}`, summary: page, target }))
      .filter(({ id }) => !this.made.has(id));
  }

  take({ id }: AnswerChange): void {
    this.made.add(id);
    this.waiting.delete(id);
  }

  /** The journey that made this change never sent the form, so the change gets one to itself. */
  giveBack(plan: Plan & { change: AnswerChange }): void {
    this.waiting.set(plan.change.id, { ...plan, change: { ...plan.change, isLast: true, isRetry: true } });
  }

  nextPlan(): Plan | undefined {
    const [plan] = this.waiting.values();
    if (plan?.change) this.take(plan.change);
    return plan;
  }

  private questionsAt(target: string) {
    return this.explorer.questions.get(stepOf(target)) ?? this.explorer.questions.get(target) ?? [];
  }

  private otherOptions(target: string, given: Answers): Pick<AnswerChange, 'id' | 'answers' | 'isLast'>[] {
    const questions = this.questionsAt(target);
    return questions.flatMap((question) => {
      const { name } = question;
      const options = this.explorer.optionsToTry(question, questions);
      const reveals = questions.some(({ revealedBy }) => revealedBy?.name === name);
      const forks = this.project?.forksRead(name) || this.explorer.hasParted(target, name, options);
      if (!(reveals || forks) || !Object.hasOwn(given, name)) return [];
      const from = options.findIndex((option) => String(option) === String(given[name]));
      const to = options[(from + 1) % options.length];
      // To post a later page as well could put right what a turned fork had left wrong.
      return options.length > 1 ? [{ id: `${name} from ${from}`, answers: { [name]: to }, isLast: forks }] : [];
    });
  }

  private blanks(target: string, given: Answers): Pick<AnswerChange, 'id' | 'answers'>[] {
    const optional = this.questionsAt(target).filter(
      ({ name, kind }) => ['text', 'date'].includes(kind) && given[name] && this.project?.accepts(target, name, ''),
    );
    return optional.length ? [{ id: 'blank', answers: Object.fromEntries(optional.map(({ name }) => [name, ''])) }] : [];
  }
}

/** More than this many changes in one journey would make a difference hard to follow. */
const MOST_CHANGES = 12;

/** One user's changes. They go down the summary and never up it, so that none undoes another before it is sent. */
export class Changer {
  private readonly changes: Changes;
  private first: AnswerChange | undefined;
  private readonly passed = new Set<string>();
  private readonly made: (Plan & { change: AnswerChange })[] = [];

  constructor(changes: Changes, first: AnswerChange) {
    this.changes = changes;
    this.first = first;
  }

  next(offer: Offer, given: Answers, way: Plan): AnswerChange | undefined {
    const isDone = this.made.length >= MOST_CHANGES || this.made.at(-1)?.change.isLast === true;
    if (isDone || (this.first && this.first.summary !== offer.page)) return undefined;
    const { first } = this;
    this.first = undefined;
    const isStillOffered = offer.links.some(({ target }) => target === first?.target);
    for (const link of offer.links.filter(({ target }) => !this.passed.has(target))) {
      this.passed.add(link.target);
      const open = first && isStillOffered ? [first] : this.changes.openAt(offer, link, given);
      const change = open.find(({ target }) => target === link.target);
      if (!change) continue;
      this.changes.take(change);
      this.made.push({ ...way, change });
      return change;
    }
    return undefined;
  }

  /** The form was not sent. Unless the sides parted, it was the last change that led away from the confirmation. */
  giveBack(hasParted: boolean): void {
    const unsent = hasParted ? this.made : this.made.slice(0, -1);
    for (const plan of unsent) if (!plan.change.isRetry) this.changes.giveBack(plan);
  }
}
