import { closest, distance } from 'fastest-levenshtein';

export interface Problem {
  severity: 'error' | 'warning';
  /** The option, or the route, step and field. */
  where: string;
  message: string;
}

export function didYouMean(found: string, known: Iterable<string>): string {
  const names = [...known];
  const nearest = names.find((name) => name.toLowerCase() === found.toLowerCase()) ?? (names.length ? closest(found, names) : undefined);
  const isClose = nearest !== undefined && distance(found.toLowerCase(), nearest.toLowerCase()) <= Math.max(2, found.length / 2);
  return isClose ? `. Did you mean '${nearest}'?` : '';
}

export const describeProblem = ({ where, message }: Problem): string => `${where}: ${message}${/[.?]$/.test(message) ? '' : '.'}`;

/** Everything that is wrong with a service's options and routes. */
export class DefinitionError extends Error {
  override name = 'DefinitionError';
  declare readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    const lines = problems.map((problem) => `  - ${problem.severity === 'warning' ? '(warning) ' : ''}${describeProblem(problem)}`);
    super(`The service cannot start:\n${lines.join('\n')}\n`);
    // Not enumerable, or Node would print each problem twice.
    Object.defineProperty(this, 'problems', { value: problems });
  }
}

/** Gathers faults, so that all are reported at once. */
export class Problems {
  private readonly found = new Map<string, Problem>();
  private readonly locators = new Map<string, (where: string) => string>();
  /** HOF starts whatever is wrong with a field, a view or a condition, so a service written for it must too. */
  forgivesMistakes = false;

  /** Where to report a fault that breaks only the page that has it. */
  get mistakes(): Problems {
    if (!this.forgivesMistakes) return this;
    return Object.assign(Object.create(this) as Problems, { error: this.warn.bind(this) });
  }

  error(where: string, message: string): void {
    this.found.set(where + message, { severity: 'error', where: this.located(where), message });
  }

  warn(where: string, message: string): void {
    this.found.set(where + message, { severity: 'warning', where: this.located(where), message });
  }

  /** From now on, a fault in that route begins with its file and line. */
  locateIn(route: string, locate: (where: string) => string): void {
    this.locators.set(route, locate);
  }

  located(where: string): string {
    const [route, locate] = [...this.locators].find(([start]) => where.startsWith(start)) ?? [];
    return locate ? locate(where) + where.slice(route?.length) : where;
  }

  /** Reports what `work` throws, and carries on. */
  catching<T>(where: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof DefinitionError) this.add(error.problems);
      else this.error(where, error instanceof Error ? error.message : String(error));
      return undefined;
    }
  }

  add(problems: readonly Problem[]): void {
    for (const { severity, where, message } of problems) this[severity === 'error' ? 'error' : 'warn'](where, message);
  }

  /** Throws if there is an error, and otherwise gives the warnings. */
  settle(): Problem[] {
    const all = [...this.found.values()];
    if (all.some((problem) => problem.severity === 'error')) throw new DefinitionError(all);
    return all;
  }
}
