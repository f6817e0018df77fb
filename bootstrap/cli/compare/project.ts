import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import type { FieldDefinition } from '../../../behaviours/core/types.ts';
import type { Answers } from '../../../components/field.ts';
import { validators } from '../../../components/validators/named.ts';
import { rulesOf, type Rule } from '../../../components/validators/rules.ts';
import { sendsForm } from '../../compat/journey/sending.ts';
import { ownersOf, possibleAnswers } from '../check/possible.ts';
import { UsageError } from '../command.ts';
import { findEntry } from '../find-entry.ts';
import { loadProject } from '../load.ts';
import { outlineOf, placeAt, type Outline, type Place } from '../outline/index.ts';
import { steers } from '../outline/own-code.ts';
import { trials } from '../outline/search.ts';
import { distinct } from '../outline/values.ts';
import { fieldsOf, wayTaken } from '../outline/ways.ts';
import { holdBackConnections } from '../walk/network.ts';
import { startOf } from '../walk/plans.ts';
import { samplesFor } from '../walk/samples.ts';
import { possiblePath } from './path.ts';
import { filesUnder, Words } from './words.ts';

const MOST_FOR_A_FORK = 4;

/** The names under which a service keeps its own words for the pages and parts that a framework draws. */
const STOCK_TOPICS = /cookie|terms|accessib|error|404|time-?out|exit|unavailable|limit|button|confirm|layout|journey/i;

function passes({ type, fn, arguments: args }: Rule, value: string): boolean {
  const test: unknown = fn ?? validators[type];
  try {
    return typeof test !== 'function' || Boolean(test.call(validators, value, ...args));
  } catch {
    // It may need a request. The running service will say.
    return true;
  }
}

/** Whether a step is a last page, and the one before it sends the form. With no summary, that takes a behaviour. */
function confirms({ step: last }: Place, { step, graph }: Place): boolean {
  const maySend = graph.summary !== undefined || (step.successors.length === 1 && Boolean(step.options.behaviours));
  return !last.successors.length && step.options.next === last.path && maySend && sendsForm(step, graph);
}

/** A fork of the definitions, and answers that would take it. */
export interface Fork {
  from: string;
  to: string;
  answersFrom(base: Answers): Answers[];
}

/** What the service's own source says: its steps, its fields' rules, its forks and its words. */
export class Project {
  readonly words: Words;
  readonly places: Place[];
  /** The last pages that come straight after a form is sent. */
  readonly confirmations: Place[];
  private readonly outline: Outline;
  /** The service's code, but for its lists of fields, which name every option. */
  private readonly code: string;
  private readonly leadsTo: Map<Place, (string | undefined)[]>;
  private readonly served = new Map<string, Place | undefined>();

  constructor(outline: Outline, folder: string) {
    this.words = new Words([folder], STOCK_TOPICS);
    this.outline = outline;
    const pages = outline.places.filter(({ step, parent }) => !step.inner && !parent?.isAside);
    this.places = [...new Map(pages.map((place) => [place.address, place])).values()];
    const targetsOf = (place: Place) => place.choices[0].ways.map(({ to }) => placeAt(to, place, outline)?.address);
    this.leadsTo = new Map(this.places.map((place) => [place, targetsOf(place)]));
    this.confirmations = this.places.filter((place) => this.before(place).some((other) => confirms(place, other)));
    const files = filesUnder(folder).filter((file) => /\.([cm]?[jt]s|ya?ml)$/.test(file));
    this.code = files
      .filter((file) => !/\b(fields|assets|data)\b/.test(relative(folder, file)))
      .map((file) => readFileSync(file, 'utf8'))
      .join('\n');
  }

  /** Whether the service's code names an option, and so may treat it differently from the others. */
  names(option: string): boolean {
    return ["'", '"', '`'].some((quote) => this.code.includes(quote + option + quote));
  }

  /** Whether the service's own code may choose where a step leads. */
  isSteered({ ownCode, step }: Place): boolean {
    return steers(ownCode) || step.usesFunctions;
  }

  /**
   * The steps that an earlier set of answers led through and a later set does not, by the declared forks alone.
   * Only a fork that comes after the changed answer's own page counts.
   */
  leftBehind(changedAt: string, before: Answers, after: Answers): Place[] {
    const first = this.placeAt(changedAt);
    const pathOf = (answers: Answers) => {
      const path: Place[] = [];
      for (let place = first; place && !path.includes(place);) {
        path.push(place);
        place = placeAt(wayTaken(place.choices[0], (key) => answers[key])?.to, place, this.outline);
      }
      return path;
    };
    const old = pathOf(before);
    const present = pathOf(after);
    // Both frameworks clear the branch that starts at the changed page, and that may turn a later fork too.
    const joinsAt = old.findIndex((place, index) => index > 0 && present.includes(place));
    const ownBranch = old.slice(1, joinsAt < 0 ? undefined : joinsAt);
    const isCleared = (key: string) => ownBranch.some(({ step }) => Object.hasOwn(step.options.fields, key));
    const final = pathOf(Object.fromEntries(Object.entries(after).filter(([key]) => !isCleared(key))));
    return old.filter((place) => !final.includes(place) && !ownBranch.includes(place));
  }

  /** Whether the declared forks are certain to lead a user with these answers past a page. */
  isOffPath(page: string, answers: Answers): boolean {
    const place = this.placeAt(page);
    return place !== undefined && !possiblePath(this.places, this.outline, answers).has(place);
  }

  /** If a page has forks, the addresses of all the steps that can come after it. */
  beyondForks(page: string): string[] {
    const place = this.placeAt(page);
    if (!place || place.choices[0].ways.length < 2) return [];
    const ahead = place.graph.reachableFrom([place.step]);
    return this.places.filter((other) => other !== place && ahead.has(other.step)).map(({ address }) => address);
  }

  stepsAsking(name: string): string[] {
    return this.places.filter(({ step }) => Object.hasOwn(step.options.fields, name)).map(({ address }) => address);
  }

  /** Whether a declared fork reads a field. */
  forksRead(name: string): boolean {
    const reads = ({ choices }: Place) => choices[0].ways.some(({ when }) => when.flatMap(fieldsOf).includes(name));
    return this.places.some(reads);
  }

  /** The address of each route's first step. */
  get starts(): string[] {
    return this.outline.site.routes.filter(({ graph }) => graph).map((route) => startOf({ route }));
  }

  /** The step that serves an address, which may have more after it, such as `/edit`. */
  placeAt(address: string): Place | undefined {
    const path = address.replace(/[?#].*/, '');
    const segments = path.split('/').filter(Boolean);
    const serves = (place: Place) => {
      const wanted = place.address.split('/').filter(Boolean);
      const isPrefix = wanted.every(
        (part, index) => part === segments[index] || (part.startsWith(':') && segments[index]),
      );
      return isPrefix && (wanted.length > 0 || !segments.length || segments[0] === 'edit');
    };
    if (!this.served.has(path))
      this.served.set(path, this.places.filter(serves).sort((a, b) => b.address.length - a.address.length)[0]);
    return this.served.get(path);
  }

  /** The steps that name this one as where they lead. */
  before(place: Place): Place[] {
    return this.places.filter((other) => this.leadsTo.get(other)?.includes(place.address));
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
          const candidates = (key: string) => {
            const field = ownersOf(key, place)[0]?.options.fields[key];
            const samples = field && !field.options ? samplesFor(key, field, base).slice(0, 8) : [];
            return distinct([...(key in base ? [base[key]] : []), ...possibleAnswers(key, place, tests), ...samples]);
          };
          const taking = [...trials((read) => wayTaken(choice, read), candidates)].filter(
            ({ result }) => result === way,
          );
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
    return new Project(outlineOf(options), process.cwd());
  } catch (error) {
    if (entry) throw error;
    if (error instanceof UsageError) return 'There is no project in this folder';
    return `The project here did not load (${(error as Error).message.split('\n', 2).join(' ')})`;
  } finally {
    release();
  }
}
