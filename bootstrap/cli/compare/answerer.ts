import { addTo, isDate } from '../../../components/date/calendar.ts';
import { asText, toList, type Answers } from '../../../components/field.ts';
import { guessesFor } from './guesses.ts';
import type { Project } from './project.ts';
import { questionOf, type Answer, type PageError, type Question } from './questions.ts';

/** An answer from a file or a fork's condition, in the shape that its question takes. */
export function asAnswer(value: unknown, { kind }: Question): Answer {
  const [first] = toList<unknown>(value);
  if (first instanceof File) return first;
  return kind === 'several' ? toList<unknown>(value).map(asText) : asText(first);
}

const WRONG_TEXTS = ['x', 'www.example.com', 'Too long. '.repeat(60).trim()];

const keyOf = (answer: Answer) => (answer instanceof File ? answer.name.replace(/.*\./, '') : String(answer));

/** Finds answers that a service accepts, and remembers them from one journey to the next. */
export class Answerer {
  private readonly project: Project | undefined;
  private readonly accepted = new Map<string, Answer>();
  private readonly avoided = new Set<string>();
  private files = 0;

  constructor(project: Project | undefined) {
    this.project = project;
  }

  /** Every answer worth trying, the best first. */
  candidates(page: string, question: Question, errors: string): Answer[] {
    const { name, kind } = question;
    const guesses = guessesFor(
      question,
      errors,
      kind === 'text' || kind === 'date' ? (this.project?.samples(page, name) ?? []) : [],
    );
    const isValid = (guess: Answer) =>
      typeof guess !== 'string' || kind === 'one' || this.project?.accepts(page, name, guess) !== false;
    const valid = guesses.filter((guess) => isValid(guess) && !this.avoided.has(`${name} ${keyOf(guess)}`));
    const known = this.accepted.get(`${page} ${name}`);
    const isStillOffered =
      known &&
      (!question.options.length || [known].flat().every((value) => question.options.includes(value as string)));
    return [...(isStillOffered ? [known] : []), ...(valid.length ? valid : guesses)];
  }

  /** For each question in view that has one, an answer that its rules refuse. */
  wrongAnswers(page: string, questions: readonly Question[]): Record<string, string> {
    const wrongFor = ({ name, kind }: Question) => {
      if (kind === 'date') return '2020-13-32';
      return kind === 'text'
        ? WRONG_TEXTS.find((text) => this.project?.accepts(page, name, text) === false)
        : undefined;
    };
    const pairs = questions
      .filter(({ revealedBy }) => !revealedBy)
      .map((question) => [question.name, wrongFor(question)]);
    return Object.fromEntries(pairs.filter(([, answer]) => answer)) as Record<string, string>;
  }

  remember(page: string, answers: ReadonlyMap<string, Answer>): void {
    for (const [name, answer] of answers) {
      if (keyOf(answer) && !this.accepted.has(`${page} ${name}`)) this.accepted.set(`${page} ${name}`, answer);
    }
  }

  /** An answer that only one side refuses has been reported. Later journeys give another, to see what lies beyond. */
  avoid(name: string, answer: Answer): void {
    this.avoided.add(`${name} ${keyOf(answer)}`);
  }

  /** Services refuse a second file of the same name. */
  renamed(file: File): File {
    return new File([file], file.name.replace(/^example-\d+/, `example-${++this.files}`), { type: file.type });
  }
}

export interface Wishes {
  /** Answers to give first, by the question's name. */
  answers: Answers;
  /** Whether to give other answers than the usual ones, as for a change or a loop's second item. */
  varies: boolean;
  /** Whether to answer only what the page insists on. */
  isSparing: boolean;
}

/** The tries at one page, each of which changes the answers that the last was refused for. */
export class Tries {
  private readonly answerer: Answerer;
  private readonly page: string;
  private readonly wishes: Wishes;
  private readonly current = new Map<string, Answer>();
  private readonly refused = new Map<string, Set<string>>();
  private readonly errors = new Map<string, string>();
  private turn = 0;

  constructor(answerer: Answerer, page: string, wishes: Wishes) {
    this.answerer = answerer;
    this.page = page;
    this.wishes = wishes;
  }

  answersTo(questions: readonly Question[]): Map<string, Answer> {
    const answers = new Map<string, Answer>();
    for (const question of questions) {
      const { name, revealedBy } = question;
      const isShown = !revealedBy || [answers.get(revealedBy.name)].flat().includes(revealedBy.value);
      const isWanted = Object.hasOwn(this.wishes.answers, name) || !this.wishes.isSparing;
      if (!this.current.has(name) && !(isShown && isWanted)) continue;
      const answer = this.current.get(name) ?? this.first(question);
      this.current.set(name, answer);
      answers.set(name, answer instanceof File ? this.answerer.renamed(answer) : answer);
    }
    return answers;
  }

  /** Takes in a refusal, and gives whether there is anything else to try. With `hasOtherWay`, there is. */
  learn(errors: readonly PageError[], questions: readonly Question[], hasOtherWay: boolean): boolean {
    const blamed = new Set<Question>();
    for (const error of errors) {
      const question = questionOf(error, questions);
      if (!question) continue;
      blamed.add(question);
      this.errors.set(question.name, `${error.message}\n${this.errors.get(question.name) ?? ''}`);
    }
    if ([...blamed].filter((question) => this.moveOn(question)).length || hasOtherWay) return true;

    // The fault may lie in another answer, such as the first of two dates. Those that were blamed begin again.
    const others = questions.filter((question) => !blamed.has(question));
    const alike = others.filter(({ kind }) => [...blamed].some((question) => question.kind === kind));
    const suspects = alike.length ? alike : others;
    for (const { name } of blamed) {
      this.refused.delete(name);
      this.current.delete(name);
    }
    const start = this.turn++ % (suspects.length || 1);
    return [...suspects.slice(start), ...suspects.slice(0, start)].some((question) => this.moveOn(question));
  }

  private first(question: Question): Answer {
    const { answers, varies } = this.wishes;
    if (Object.hasOwn(answers, question.name)) return asAnswer(answers[question.name], question);
    const [usual = '', ...others] = this.answerer.candidates(this.page, question, '');
    // A date moves by only a day, since it may have to agree with other answers.
    if (!varies || question.kind === 'file') return usual;
    if (question.kind === 'date')
      return typeof usual === 'string' && isDate(usual) ? addTo(usual, [-1, 'days']) : usual;
    return others.find((other) => keyOf(other) !== keyOf(usual)) ?? usual;
  }

  private moveOn(question: Question): boolean {
    const { name } = question;
    const refused = this.refused.get(name) ?? new Set<string>();
    const last = this.current.get(name);
    if (last !== undefined) this.refused.set(name, refused.add(keyOf(last)));
    const candidates = [...this.answerer.candidates(this.page, question, this.errors.get(name) ?? ''), ''];
    const next = candidates.find((candidate) => !refused.has(keyOf(candidate)));
    if (next !== undefined) this.current.set(name, next);
    return next !== undefined;
  }
}
