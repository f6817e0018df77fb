import { isMultipart, isPosted, resolved } from '../html/forms.ts';
import { asQuery, both, Browser, onBoth, type Both, type Page, type Side } from './browser.ts';
import type { Differences, Occasion } from './differences.ts';
import { pathOf } from './facts.ts';
import { generalised, type Masks } from './masks.ts';
import { buttonsOn, linksOn } from './moves.ts';
import { entriesFor, type Answer } from './questions.ts';
import type { StandIn } from './record/stand-in.ts';
import type { Words } from './words.ts';

export interface Comparing {
  origins: Both<URL>;
  differences: Differences;
  masks: Masks;
  standIn?: StandIn;
  ownWords?: Words;
  counts: { journeys: number; pages: number; posts: number; calls: number };
}

function describe(answers: ReadonlyMap<string, Answer>): string {
  const shown = (answer: Answer) => (answer instanceof File ? answer.name : JSON.stringify(answer));
  return [...answers].map(([name, answer]) => `${name}=${shown(answer)}`).join(', ');
}

/** One user on both sides at once. Whatever they do, the two pages that come of it are compared. */
export class Pair {
  pages!: Both<Page>;
  /** Why the two sides can no longer be driven in step. */
  parted: string | undefined;
  /** What has been done so far, in words. */
  readonly steps: string[] = [];
  private readonly comparing: Comparing;
  private readonly browsers: Both<Browser>;
  private readonly journey: number;

  constructor(comparing: Comparing) {
    this.comparing = comparing;
    this.journey = ++comparing.counts.journeys;
    this.browsers = both((side) => new Browser(comparing.origins[side].origin, comparing.standIn?.headersFor(side) ?? {}));
  }

  occasion(page: string, stepCount = this.steps.length): Occasion {
    return { journey: this.journey, page, steps: this.steps.slice(0, stepCount), ownWords: this.comparing.ownWords };
  }

  /** Opens an address on each side's own site. */
  open(addresses: Both<string>, deed: string): Promise<void> {
    return this.act(deed, (side) => this.browsers[side].go(new URL(addresses[side], this.comparing.origins[side])));
  }

  async follow(target: string): Promise<void> {
    const links = both((side) => linksOn(this.pages[side]).find((link) => link.target === target));
    const { hof, waymark } = links;
    if (!hof || !waymark) this.parted = `Waymark's page has no link to ${target}`;
    else await this.open({ hof: hof.url.href, waymark: waymark.url.href }, `${pathOf(this.pages.hof)}: follow "${hof.text}"`);
  }

  async post(buttonId: string, answers: ReadonlyMap<string, Answer>): Promise<void> {
    const offered = both((side) => buttonsOn(this.pages[side]));
    const index = offered.hof.findIndex(({ id }) => id === buttonId);
    // A button with other words has been reported, and need not end the journey.
    const hof = offered.hof[index];
    const waymark = offered.waymark.find(({ id }) => id === buttonId) ?? offered.waymark[index];
    if (!hof || !waymark) {
      this.parted = `Waymark's page has no button ${buttonId}`;
      return;
    }
    for (const answer of answers.values()) if (!(answer instanceof File)) this.comparing.masks.noteTyped(String(answer));
    this.comparing.counts.posts++;
    const deed = `${pathOf(this.pages.hof)}: ${answers.size ? `${describe(answers)}, then ` : ''}press ${buttonId}`;
    await this.act(deed, (side) => {
      const { form, element } = { hof, waymark }[side];
      const { url } = this.pages[side];
      const action = resolved(element.get('formaction') || form.get('action'), url) ?? url;
      const entries = entriesFor(form, answers, element);
      if (isPosted(form)) return this.browsers[side].go(action, { entries, isMultipart: isMultipart(form) });
      return this.browsers[side].go(new URL(`?${asQuery(entries).toString()}`, action));
    });
  }

  private async act(deed: string, request: (side: Side) => Promise<Page>): Promise<void> {
    const { differences, standIn, counts } = this.comparing;
    this.steps.push(deed);
    if (standIn) standIn.step = this.steps.length;
    const pages = await onBoth(request);
    this.pages = pages;
    const occasion = { ...this.occasion(generalised(pathOf(pages.hof))), pages };
    if (!differences.comparePages(pages, occasion)) {
      const [hof, waymark] = [pages.hof, pages.waymark].map((page) => `${pathOf(page)} (${page.status})`);
      this.parted = `hof went to ${hof} and Waymark to ${waymark}`;
    } else if (pages.hof.status === 200) counts.pages++;
  }
}
