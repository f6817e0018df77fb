import type { FieldDefinition } from '../../../behaviours/core/types.ts';
import type { Answers } from '../../../components/field.ts';
import { validators } from '../../../components/validators/named.ts';
import { rulesOf, type Rule } from '../../../components/validators/rules.ts';
import { possibleAnswers } from '../check/possible.ts';
import { UsageError } from '../command.ts';
import { findEntry } from '../find-entry.ts';
import { loadProject } from '../load.ts';
import { outlineOf, placeAt, type Outline, type Place } from '../outline/index.ts';
import { trials } from '../outline/search.ts';
import { distinct } from '../outline/values.ts';
import { wayTaken } from '../outline/ways.ts';
import { holdBackConnections } from '../walk/network.ts';
import { startOf } from '../walk/plans.ts';
import { samplesFor } from '../walk/samples.ts';
import { Words } from './words.ts';

const MOST_FOR_A_FORK = 4;

function passes({ type, fn, arguments: args }: Rule, value: string): boolean {
  const test: unknown = fn ?? validators[type];
  try {
    return typeof test !== 'function' || Boolean(test.call(validators, value, ...args));
  } catch {
    // It may need a request. The running service will say.
    return true;
  }
}

/** A fork of the definitions, and answers that would take it. */
export interface Fork {
  from: string;
  to: string;
  answersFrom(base: Answers): Answers[];
}

/** What the service's own source says: its steps, its fields' rules, its forks and its words. */
export class Project {
  readonly words = new Words([process.cwd()]);
  private readonly outline: Outline;

  constructor(outline: Outline) {
    this.outline = outline;
  }

  /** The address of each route's first step. */
  get starts(): string[] {
    return this.outline.site.routes.filter(({ graph }) => graph).map((route) => startOf({ route }));
  }

  get places(): Place[] {
    return this.outline.places.filter(({ step, parent }) => !step.inner && !parent?.isAside);
  }

  /** The step that serves an address, which may have more after it, such as `/edit`. */
  placeAt(address: string): Place | undefined {
    const path = address.replace(/[?#].*/, '');
    const serves = (place: Place) => new RegExp(`^${place.address.replace(/\/$/, '').replace(/:\w+/g, '[^/]+')}(/|$)`).test(path);
    return this.places.filter(serves).sort((a, b) => b.address.length - a.address.length)[0];
  }

  /** The steps that name this one as where they lead. */
  before(place: Place): Place[] {
    return this.places.filter((other) => other.choices[0].ways.some(({ to }) => placeAt(to, other, this.outline) === place));
  }

  /** `walk`'s samples for a field. */
  samples(address: string, name: string): string[] {
    const field = this.fieldAt(address, name);
    return field ? samplesFor(name, field, {}).filter((sample) => typeof sample === 'string') : [];
  }

  /** Whether a field's own validators accept an answer, so far as they can tell with no request. */
  accepts(address: string, name: string, value: string): boolean {
    return rulesOf(this.fieldAt(address, name) ?? {}).every((rule) => passes(rule, value));
  }

  get forks(): Fork[] {
    return this.places.flatMap((place) => {
      const [choice] = place.choices;
      const tests = choice.ways.flatMap(({ written }) => written);
      return (choice.ways.length > 1 ? choice.ways : []).flatMap((way) => {
        const to = placeAt(way.to, place, this.outline)?.address;
        const answersFrom = (base: Answers) => {
          const candidates = (key: string) => distinct([...(key in base ? [base[key]] : []), ...possibleAnswers(key, place, tests)]);
          const taking = [...trials((read) => wayTaken(choice, read), candidates)].filter(({ result }) => result === way);
          return taking.slice(0, MOST_FOR_A_FORK).map(({ answers }) => answers);
        };
        return to ? [{ from: place.address, to, answersFrom }] : [];
      });
    });
  }

  private fieldAt(address: string, name: string): FieldDefinition | undefined {
    const fields = this.placeAt(address)?.step.options.fields ?? {};
    return Object.hasOwn(fields, name) ? fields[name] : undefined;
  }
}

/** Loads the project that is named, or that is here. If none was named and none loads, it gives the reason. */
export async function openProject(entry: string | undefined): Promise<Project | string> {
  // The entry is the service's own code, which may call out as it loads.
  const release = holdBackConnections([], () => undefined);
  try {
    const { options } = await loadProject(findEntry(entry));
    return new Project(outlineOf(options));
  } catch (error) {
    if (entry) throw error;
    if (error instanceof UsageError) return 'There is no project in this folder';
    return `The project here did not load (${(error as Error).message.split('\n', 2).join(' ')})`;
  } finally {
    release();
  }
}
