import type { Problems } from '../problems.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

const VARIABLE = /\$\{(\w+)(?::-([^}]*))?\}/g;

/** The reading of one definition: where each of its values was written, and the secrets that it has been given. */
export class Reading {
  readonly problems: Problems;
  private readonly env: Environment;
  private readonly places = new WeakMap<object, { at: string; keys: Map<string, string> }>();
  private readonly secrets = new Set<string>();

  constructor(problems: Problems, env: Environment) {
    this.problems = problems;
    this.env = env;
  }

  note<Value extends object>(value: Value, at: string, keys = new Map<string, string>()): Value {
    this.places.set(value, { at, keys });
    return value;
  }

  /** Where a list or an object was written, or that key of it. */
  at(value: object, key?: string | number): string {
    const place = this.places.get(value);
    return place?.keys.get(String(key)) ?? place?.at ?? 'the definition';
  }

  /** Fills in `${NAME}` and `${NAME:-fallback}`. It gives nothing if a variable is missing. */
  fromEnvironment(text: string, at: string): string | undefined {
    let isWhole = true;
    const filled = text.replace(VARIABLE, (_, name: string, fallback?: string) => {
      const value = Object.hasOwn(this.env, name) ? this.env[name] : undefined;
      if (value) this.secrets.add(value);
      if (value || fallback !== undefined) return value || (fallback as string);
      isWhole = false;
      this.problems.error(at, this.env === process.env ? `the environment variable ${name} is not set. Set it, or put it in .env` : `${name} is not in the \`env\` that this definition was loaded with. Add it there`);
      return '';
    });
    return isWhole ? filled : undefined;
  }

  isSecret(text: string): boolean {
    return [...this.secrets].some((secret) => text.includes(secret));
  }

  /** Reports what `work` throws, less any secret, since it may be a service's own code that quotes its settings. */
  catching<T>(at: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      const longestFirst = [...this.secrets].sort((a, b) => b.length - a.length);
      return void this.problems.error(at, longestFirst.reduce((text, secret) => text.replaceAll(secret, '[hidden]'), error instanceof Error ? error.message : String(error)));
    }
  }
}
