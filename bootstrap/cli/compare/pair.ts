import { isMultipart, isPosted, resolved, type Entry } from '../html/forms.ts';
import { asQuery, both, Browser, onBoth, SIDES, type Both, type Page, type Post } from './browser.ts';
import type { Circumstances } from './deliberate.ts';
import type { Differences, Occasion } from './differences.ts';
import { pathOf } from './facts.ts';
import { History } from './history.ts';
import type { Masks } from './masks.ts';
import { isSummary, offerOf, type Button, type Offer } from './moves.ts';
import type { Project } from './project.ts';
import { entriesFor, errorsOn, type Answer } from './questions.ts';
import type { StandIn } from './record/stand-in.ts';

export interface Comparing {
  origins: Both<URL>;
  differences: Differences;
  masks: Masks;
  standIn?: StandIn;
  project?: Project;
  counts: { journeys: number; pages: number; posts: number; calls: number };
}

interface Manner {
  /** As a page's script would send it, with no button pressed. */
  byScript?: boolean;
  /** Twice, as by a double click. */
  isRepeated?: boolean;
}

function describe(answers: ReadonlyMap<string, Answer>): string {
  const shown = (answer: Answer) => (answer instanceof File ? answer.name : JSON.stringify(answer));
  return [...answers].map(([name, answer]) => `${name}=${shown(answer)}`).join(', ');
}

type FormRequest = [address: URL, post?: Post];

function requestFor(
  { url, tokens }: Page,
  { form, element }: Button,
  answers: ReadonlyMap<string, Answer> = new Map(),
  byScript = false,
): FormRequest {
  const action = resolved(element.get('formaction') || form.get('action'), url) ?? url;
  const entries = entriesFor(form, answers, byScript ? undefined : element).map(
    ([name, value]): Entry => [name, (typeof value === 'string' && tokens.get(value)) || value],
  );
  if (isPosted(form)) return [action, { entries, isMultipart: isMultipart(form) }];
  return [new URL(`?${asQuery(entries).toString()}`, action)];
}

/** One user on both sides at once. Whatever they do, the two pages that come of it are compared. */
export class Pair {
  pages!: Both<Page>;
  /** Why the two sides can no longer be driven in step. */
  parted: string | undefined;
  /** What has been done so far, in words. */
  readonly steps: string[] = [];
  readonly history: History;
  readonly journey: number;
  /** The step at which a button was pressed a second time, and whether Waymark led where the first press did. */
  repeat: { step: number; isConfirmed: boolean } | undefined;
  private readonly comparing: Comparing;
  private readonly browsers: Both<Browser>;

  constructor(comparing: Comparing) {
    this.comparing = comparing;
    this.history = new History(comparing.project);
    this.journey = ++comparing.counts.journeys;
    this.browsers = both(
      (side) => new Browser(comparing.origins[side].origin, comparing.standIn?.headersFor(side) ?? {}),
    );
  }

  /** What can be done on the present page. A link that only one side has is a difference, and is not followed. */
  get offer(): Offer {
    const { hof, waymark } = both((side) => offerOf(this.pages[side]));
    return { ...hof, links: hof.links.filter((link) => waymark.links.some(({ target }) => target === link.target)) };
  }

  occasion(page: string, stepCount = this.steps.length): Occasion {
    const steps = this.steps.slice(0, stepCount);
    return {
      journey: this.journey,
      page,
      steps,
      ownWords: this.comparing.project?.words,
      ...this.history.at(stepCount),
      isRepeatConfirmed: this.repeat?.isConfirmed === true && stepCount >= this.repeat.step,
    };
  }

  /** Opens an address on each side's own site. */
  async open(addresses: Both<string>, deed: string): Promise<void> {
    this.begin(deed);
    this.arrive(
      await onBoth((side) => this.browsers[side].go(new URL(addresses[side], this.comparing.origins[side]))),
    );
  }

  async comeBack(start: string): Promise<void> {
    for (const side of SIDES) this.browsers[side].forget();
    await this.open(
      both(() => start),
      `Clear the cookies, and open ${start}`,
    );
  }

  async follow(target: string): Promise<void> {
    const links = both((side) => offerOf(this.pages[side]).links.find((link) => link.target === target));
    const { hof, waymark } = links;
    if (!hof || !waymark) this.parted = `Waymark's page has no link to ${target}`;
    else
      await this.open(
        { hof: hof.url.href, waymark: waymark.url.href },
        `${pathOf(this.pages.hof)}: follow "${hof.text}"`,
      );
  }

  /** Sends a button's form. */
  async post(buttonId: string, answers: ReadonlyMap<string, Answer>, manner: Manner = {}): Promise<void> {
    const { byScript, isRepeated } = manner;
    const offered = both((side) => offerOf(this.pages[side]).buttons);
    const index = offered.hof.findIndex(({ id }) => id === buttonId);
    // A button with other words has been reported, and need not end the journey.
    const hof = offered.hof[index];
    const waymark = offered.waymark.find(({ id }) => id === buttonId) ?? offered.waymark[index];
    if (!hof || !waymark) {
      this.parted = `Waymark's page has no button ${buttonId}`;
      return;
    }
    for (const answer of answers.values())
      if (!(answer instanceof File)) this.comparing.masks.noteTyped(String(answer));
    this.comparing.counts.posts++;
    const from = this.pages;
    const given = answers.size ? `${describe(answers)}, then ` : '';
    this.begin(`${pathOf(from.hof)}: ${given}${byScript ? 'let the page send itself' : `press ${buttonId}`}`);
    const requests = both((side) => requestFor(from[side], { hof, waymark }[side], answers, byScript));
    const firstLedTo = isRepeated && (await this.pressFirst(requests));
    const pages = await onBoth((side) => this.browsers[side].go(...requests[side]));
    if (!errorsOn(pages.hof.document).length) this.history.note(offerOf(from.hof), answers, this.steps.length);
    if (isRepeated) {
      const { status, url, via } = pages.waymark;
      const isConfirmed = status === 200 && [...via, url.pathname].includes(firstLedTo || '');
      this.repeat = { step: this.steps.length, isConfirmed };
      return this.arrive(pages);
    }

    const isElsewhere = offerOf(pages.hof).page !== offerOf(pages.waymark).page;
    // Waymark checks for unanswered questions only where hof returns to the summary, or sends the form.
    const isEdit = /\/edit\b/.test(from.hof.url.pathname);
    const isChecked = isEdit ? isSummary(offerOf(pages.hof)) : this.history.hasSeenSummary;
    const asked = isElsewhere && isChecked ? await this.askBoth(pages.waymark) : undefined;
    const asksUnanswered = asked !== undefined;
    this.arrive(pages, { asksUnanswered, hasFailedCall: this.comparing.standIn?.hasRefusedAt(this.steps.length) });
    // If hof has only gone back to its summary, the user can answer the question there too, and go on.
    if (asked && isSummary(offerOf(pages.hof))) {
      this.parted = undefined;
      this.begin(`Open ${pathOf(asked.hof)}, and send it blank`);
      this.arrive(asked);
    }
  }

  /** Makes the first of two presses, and gives the path that it led to on Waymark. */
  private async pressFirst(requests: Both<FormRequest>): Promise<string | undefined> {
    const ledTo = await onBoth(async (side) => {
      const [address, post] = requests[side];
      return post && this.browsers[side].sendOnly(address, post);
    });
    await this.comparing.standIn?.settle();
    this.begin('Press it again, before the next page has come');
    return ledTo.waymark;
  }

  /**
   * Waymark has gone to a page that hof has not. This opens it on both and sends it as it stands.
   * It gives the pages only if both refuse that: then on hof too the question is open, required and unanswered.
   */
  private async askBoth(ours: Page): Promise<Both<Page> | undefined> {
    if (!offerOf(ours).questions.length || this.history.isOffPath(offerOf(ours).page)) return undefined;
    const theirs = await this.browsers.hof.go(new URL(pathOf(ours), this.comparing.origins.hof));
    const { hof, waymark } = both((side) => offerOf({ hof: theirs, waymark: ours }[side]));
    const [theirButton, ourButton] = [hof.buttons[0], waymark.buttons[0]];
    if (hof.page !== waymark.page || !theirButton || !ourButton) return undefined;
    const requests = { hof: requestFor(theirs, theirButton), waymark: requestFor(ours, ourButton) };
    const pages = await onBoth((side) => this.browsers[side].go(...requests[side]));
    return SIDES.every((side) => errorsOn(pages[side].document).length) ? pages : undefined;
  }

  private begin(deed: string): void {
    this.steps.push(deed);
    if (this.comparing.standIn) this.comparing.standIn.step = this.steps.length;
  }

  private arrive(pages: Both<Page>, evidence: Circumstances = {}): void {
    const { differences, counts } = this.comparing;
    this.pages = pages;
    const offer = offerOf(pages.hof);
    this.history.noteArrival(pages);
    if (!differences.comparePages(pages, { ...this.occasion(offer.page), ...evidence, pages })) {
      const [hof, waymark] = [pages.hof, pages.waymark].map((page) => `${pathOf(page)} (${page.status})`);
      this.parted = `hof went to ${hof} and Waymark to ${waymark}`;
    } else if (pages.hof.status === 200) counts.pages++;
  }
}
