import { both, SIDES, type Both, type Page } from './browser.ts';
import { deliberateName, type Circumstances } from './deliberate.ts';
import { align } from './diff.ts';
import { factsOf, pathOf, statusOf, type Aspect, type Fact, type Region } from './facts.ts';
import { generalised, randomParts, type Masks } from './masks.ts';

/** Lines that stand in the same place on the two sides, and are not the same. Either side may have none. */
export interface Change extends Both<string[]> {
  aspect: Aspect;
  region: Region;
}

export interface Difference extends Change {
  /** Each page that it was seen on, or for a call, its method and address. */
  pages: string[];
  /** What a user does to see it, by the shortest way that was found. */
  steps: string[];
  /** Its name in the list of deliberate differences. */
  deliberate?: string;
  /** The team's reason for accepting it. */
  accepted?: string;
}

/** Where and when two things were compared. */
export interface Occasion extends Circumstances {
  journey: number;
  page: string;
  steps: readonly string[];
}

const MOST_REPEATS = 10;

type Line = Fact & { masked: string; ids: string[] };

/** A report may be pasted anywhere, so it does not show a credential from a call. */
const withoutSecret = (line: string) =>
  line.replace(/^((?:body|query)\S*(?:secret|password|token|key)\w*): .*/i, '$1: (not shown)');

/** Compares what the two sides give, and keeps each difference once. */
export class Differences {
  private readonly masks: Masks;
  private readonly found = new Map<string, Difference>();
  /** Lines that differ only in their ids. Whether those are random is not known until the end. */
  private readonly doubts = new Map<string, { ids: Both<string>; change: Change; occasion: Occasion }>();
  /** For each such line without its ids, the journeys that it was seen in. */
  private readonly doubted = new Map<string, Set<number>>();
  private readonly repeated = new Set<number>();

  constructor(masks: Masks) {
    this.masks = masks;
  }

  /** It gives whether the two are at the same place, so that a journey can go on. */
  comparePages(pages: Both<Page>, occasion: Occasion): boolean {
    const single = (aspect: Aspect, read: (page: Page) => string) =>
      this.compare(
        both((side) => [{ aspect, region: 'page', text: read(pages[side]) }]),
        occasion,
      );
    single('path', pathOf);
    const places = both((side) => generalised(this.masks.mask(pathOf(pages[side]).replace(/\?.*/, '')).text));
    if (places.hof !== places.waymark) return false;
    single('status', statusOf);
    if (pages.hof.status !== pages.waymark.status) return false;
    this.compare(
      both((side) => factsOf(pages[side])),
      occasion,
    );
    return true;
  }

  compare(facts: Both<Fact[]>, occasion: Occasion): void {
    const groups = new Map<string, Both<Line[]>>();
    for (const side of SIDES) {
      for (const fact of facts[side]) {
        const { text: masked, ids } = this.masks.mask(fact.text);
        if (ids.length) this.masks.noteSeen(ids, `${occasion.page} ${masked}`, side, occasion.journey);
        const name = `${fact.aspect} ${fact.region}`;
        const group = groups.get(name) ?? both((): Line[] => []);
        group[side].push({ ...fact, masked, ids });
        groups.set(name, group);
      }
    }
    for (const lines of groups.values()) this.compareLines(lines, occasion);
  }

  add(change: Change, occasion: Occasion): void {
    const deliberate = deliberateName(change, occasion);
    const masked = both((side) => change[side].map((text) => this.masks.mask(text).text));
    const key = JSON.stringify([change.aspect, change.region, masked, deliberate]);
    const known = this.found.get(key) ?? {
      ...change,
      ...both((side) => change[side].map(withoutSecret)),
      pages: [],
      steps: [...occasion.steps],
      deliberate,
    };
    this.found.set(key, known);
    if (occasion.steps.length < known.steps.length) {
      known.steps = [...occasion.steps];
      known.pages = [occasion.page, ...known.pages.filter((page) => page !== occasion.page)];
    }
    if (!known.pages.includes(occasion.page)) known.pages.push(occasion.page);
  }

  /** A journey that alone has shown some unlike ids. Only a second user can tell whether they are random. */
  journeyToRepeat(): number | undefined {
    const alone = [...this.doubted.values()].flatMap((journeys) => (journeys.size === 1 ? [...journeys] : []));
    const journey = alone.find((number) => !this.repeated.has(number) && this.repeated.size < MOST_REPEATS);
    if (journey) this.repeated.add(journey);
    return journey;
  }

  /** Every difference, once there is nothing more to compare. */
  finish(): Difference[] {
    for (const { ids, change, occasion } of this.doubts.values()) {
      if (!this.masks.areRandom(ids)) this.add(change, occasion);
    }
    return [...this.found.values()];
  }

  private compareLines(lines: Both<Line[]>, occasion: Occasion): void {
    const { aspect, region } = (lines.hof[0] ?? lines.waymark[0]) as Line;
    const changeOf = (run: Both<Line[]>): Change => ({
      aspect,
      region,
      ...both((side) => run[side].map(({ text }) => text)),
    });
    const { same, changes } = align(lines, ({ masked }) => masked);
    for (const run of changes) {
      // The same words may be split into blocks in another way.
      const joined = both((side) => run[side].map(({ text }) => text).join(' '));
      if (joined.hof === joined.waymark) continue;
      if (run.hof.length !== run.waymark.length) this.add(changeOf(run), occasion);
      else
        for (const index of run.hof.keys())
          this.compareOne(changeOf(both((side) => run[side].slice(index, index + 1))), occasion);
    }
    for (const pair of same) {
      for (const index of pair.hof.ids.keys()) {
        this.doubt(
          both((side) => pair[side].ids[index] ?? ''),
          changeOf(both((side) => [pair[side]])),
          occasion,
        );
      }
    }
  }

  /** Takes one line that stands in place of another. */
  private compareOne(change: Change, occasion: Occasion): void {
    const lines = both((side) => change[side].join());
    // A link's words are compared as part of the text.
    const targets = both((side) => this.masks.mask(lines[side].replace(/^".*" to /, '')));
    const parts = randomParts(lines);
    if (change.aspect === 'link' && targets.hof.text === targets.waymark.text) return;
    if (!parts) return this.add(change, occasion);
    for (const side of SIDES) this.masks.noteSeen([parts[side]], occasion.page, side, occasion.journey);
    this.doubt(parts, change, occasion);
  }

  private doubt(ids: Both<string>, change: Change, occasion: Occasion): void {
    if (ids.hof === ids.waymark) return;
    const key = `${ids.hof} ${ids.waymark}`;
    // The pages are not kept, since there may be thousands.
    if (!this.doubts.has(key)) this.doubts.set(key, { ids, change, occasion: { ...occasion, pages: undefined } });
    const line = `${occasion.page} ${this.masks.mask(change.hof.join().replace(ids.hof, '')).text}`;
    this.doubted.set(line, (this.doubted.get(line) ?? new Set<number>()).add(occasion.journey));
  }
}
