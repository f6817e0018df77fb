import type { Answers } from '../../../components/field.ts';
import type { Place } from '../outline/index.ts';
import type { Explorer, Plan } from './explorer.ts';
import { decidingAnswers } from './guesses.ts';
import type { Project } from './project.ts';

export interface Missed {
  step: string;
  reason: string;
}

/** The options that a plan chooses. */
const answersOf = ({ steps, wanted }: Plan): Answers =>
  Object.assign({}, ...steps.map(({ move }) => (move.kind === 'post' ? move.answers : {})), wanted) as Answers;

/** Sets what the journeys have seen beside the project's definitions. */
export class Coverage {
  private readonly project: Project;
  private readonly explorer: Explorer;

  constructor(project: Project, explorer: Explorer) {
    this.project = project;
    this.explorer = explorer;
  }

  /** Journeys for the forks that have not been taken. With `onlyNew`, for those that lead to a step not yet reached. */
  *forkPlans(onlyNew: boolean): Generator<Plan> {
    for (const fork of this.project.forks) {
      const way = this.wayTo(fork.from);
      const isDone = () => (onlyNew ? this.wayTo(fork.to) : this.hasGone(fork.from, fork.to));
      if (!way || isDone()) continue;
      for (const answers of fork.answersFrom(answersOf(way))) {
        const wanted = Object.fromEntries(Object.entries(answers).map(([name, value]) => [name, value ?? '']));
        if (!isDone()) yield { ...way, wanted: { ...way.wanted, ...wanted } };
      }
    }
  }

  /** Where code chooses the way and a step is still missing, it may be a date or an email address that decides. */
  *otherAnswers(): Generator<Plan> {
    for (const [page, way] of [...this.explorer.ways]) {
      const place = this.project.placeAt(page);
      if (!place || place.address !== page || !this.project.isSteered(place)) continue;
      const isNamed = ({ step }: Place) =>
        !/exit|timeout/.test(step.path) &&
        ["'", '"', '`'].some((quote) => place.ownCode.includes(step.path.slice(1) + quote));
      const isSought = (other: Place) => this.project.before(other).includes(place) || isNamed(other);
      const hidesStep = () =>
        this.project.places.some((other) => other.route === place.route && !this.isReached(other) && isSought(other));
      for (const question of this.explorer.questions.get(page) ?? []) {
        for (const answer of decidingAnswers(question)) {
          if (hidesStep()) yield { ...way, wanted: { ...way.wanted, [question.name]: answer } };
        }
      }
    }
  }

  /** A step that nothing leads to may be a first page, or one that only a user's bookmark leads to. */
  *entrances(): Generator<Plan> {
    for (const place of this.project.places) {
      if (this.isReached(place) || place.address.includes(':') || this.project.before(place).length) continue;
      yield { start: place.address, steps: [], isGuess: true };
    }
  }

  missed(isFinished: boolean): Missed[] {
    const places = this.project.places.filter((place) => !this.isReached(place));
    return places.map((place) => ({ step: place.address, reason: this.reasonFor(place, isFinished) }));
  }

  private reasonFor(place: Place, isFinished: boolean): string {
    const before = this.project.before(place).map(({ address }) => address);
    const reached = before.filter((address) => this.wayTo(address));
    const stop = [...this.explorer.stops].find(([page]) =>
      [...reached, place.address].includes(this.stepAt(page) ?? ''),
    );
    if (stop) return `at ${stop[0]}, ${stop[1]}`;
    if (!isFinished) return 'the time ran out';
    if (reached.length) return `no answer that was tried leads there from ${reached.join(' or ')}`;
    if (before.length) return `it comes after ${before.join(' or ')}`;
    return "no declared step or link leads there, and it does not open by itself. Only the service's code can";
  }

  private isReached({ address }: Place): boolean {
    return Boolean(this.wayTo(address)) || this.explorer.passed.has(address);
  }

  private stepAt(page: string): string | undefined {
    return this.project.placeAt(page)?.address;
  }

  private wayTo(address: string): Plan | undefined {
    const { ways } = this.explorer;
    return ways.get(address) ?? [...ways].find(([page]) => this.stepAt(page) === address)?.[1];
  }

  private hasGone(from: string, to: string): boolean {
    return [...this.explorer.next].some(
      ([page, after]) => this.stepAt(page) === from && [...after].some((next) => this.stepAt(next) === to),
    );
  }
}
