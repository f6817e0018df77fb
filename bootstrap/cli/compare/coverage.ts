import type { Answers } from '../../../components/field.ts';
import type { Place } from '../outline/index.ts';
import type { Explorer, Plan } from './explorer.ts';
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
  private readonly addresses = new Map<string, string | undefined>();

  constructor(project: Project, explorer: Explorer) {
    this.project = project;
    this.explorer = explorer;
  }

  /** Journeys for the forks that earlier answers decide, and then for steps that nothing led to. */
  *plans(): Generator<Plan> {
    for (const fork of this.project.forks) {
      const way = this.wayTo(fork.from);
      if (!way || this.hasGone(fork.from, fork.to)) continue;
      for (const answers of fork.answersFrom(answersOf(way))) {
        const wanted = Object.fromEntries(Object.entries(answers).map(([name, value]) => [name, value ?? '']));
        if (!this.hasGone(fork.from, fork.to)) yield { ...way, wanted: { ...way.wanted, ...wanted } };
      }
    }
    for (const place of this.project.places) {
      if (this.wayTo(place.address) || place.address.includes(':') || this.project.before(place).length) continue;
      const start = this.project.starts.find((address) => this.project.placeAt(address)?.route === place.route);
      const way = start === undefined ? undefined : this.wayTo(start);
      yield way ? { ...way, opens: place.address } : { start: place.address, steps: [] };
    }
  }

  missed(): Missed[] {
    const places = this.project.places.filter(({ address }) => !this.wayTo(address));
    return places.map((place) => ({ step: place.address, reason: this.reasonFor(place) }));
  }

  private reasonFor(place: Place): string {
    const before = this.project.before(place).map(({ address }) => address);
    const reached = before.filter((address) => this.wayTo(address));
    const stop = [...this.explorer.stops].find(([page]) => [...reached, place.address].includes(this.stepAt(page) ?? ''));
    if (stop) return `at ${stop[0]}, ${stop[1]}`;
    if (reached.length) return `no answer that was tried leads there from ${reached.join(' or ')}`;
    if (before.length) return `it comes after ${before.join(' or ')}`;
    return 'no step or link leads there, and it does not open by itself';
  }

  private stepAt(page: string): string | undefined {
    if (!this.addresses.has(page)) this.addresses.set(page, this.project.placeAt(page)?.address);
    return this.addresses.get(page);
  }

  private wayTo(address: string): Plan | undefined {
    const { ways } = this.explorer;
    return ways.get(address) ?? [...ways].find(([page]) => this.stepAt(page) === address)?.[1];
  }

  private hasGone(from: string, to: string): boolean {
    return [...this.explorer.next].some(([page, after]) => this.stepAt(page) === from && [...after].some((next) => this.stepAt(next) === to));
  }
}
