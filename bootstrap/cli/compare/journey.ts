import type { Answers } from '../../../components/field.ts';
import type { Answerer } from './answerer.ts';
import { both, type Both } from './browser.ts';
import { Chooser } from './choose.ts';
import type { Explorer, Plan, Step } from './explorer.ts';
import { pathOf, statusOf } from './facts.ts';
import { isSummary, offerOf, type Move, type Offer } from './moves.ts';
import { Pair, type Comparing } from './pair.ts';
import { compareCalls, emailedLink } from './record/calls.ts';
import { send, type PostMove } from './send.ts';

const MOST_VISITS = 20;
const MOST_STEPS = 400;

/** Such a stop is of no interest once another journey has got past the page. */
const isAboutAnswers = (reason: string) => /^(it refuses|the journey keeps)/.test(reason);

export interface Exploring extends Comparing {
  explorer: Explorer;
  answerer: Answerer;
  /** The team's own answers. */
  samples: Answers;
}

/** One made-up user, who follows a plan on both sides and then goes on as far as the pages lead. */
export class Journey {
  private readonly exploring: Exploring;
  private readonly plan: Plan;
  private readonly pair: Pair;
  private readonly chooser: Chooser;
  private readonly taken: Step[] = [];
  private readonly planned: Step[];
  /** The pages from which a link was followed out of curiosity, to go back to if it leads nowhere. */
  private readonly detours: Both<string>[] = [];
  /** The journey is only for a link, and has given no new answer, so it need not go on to send the form. */
  private isIdle: boolean;
  private readonly refusals = new Set<string>();
  private readonly opened = new Set<string>();

  constructor(plan: Plan, exploring: Exploring) {
    this.exploring = exploring;
    this.plan = plan;
    this.planned = [...plan.steps];
    const last = plan.steps.at(-1)?.move;
    this.isIdle = last?.kind === 'link' && !/\/(edit|change|delete|remove)\b|\?/.test(last.target) && !plan.wanted;
    this.pair = new Pair(exploring);
    this.chooser = new Chooser(exploring.explorer);
  }

  async run(): Promise<void> {
    const { pair, exploring } = this;
    await pair.open(
      both(() => this.plan.start),
      `Open ${this.plan.start}`,
    );
    if (pair.parted) exploring.explorer.stops.set(this.plan.start, pair.parted);
    const isRefused = this.plan.isGuess && offerOf(pair.pages.hof).page !== this.plan.start;
    while (!isRefused && !pair.parted && pair.steps.length < MOST_STEPS) {
      if (!(await this.goOn()) && !(await this.goElsewhere())) break;
    }
    if (exploring.standIn) await compareCalls(exploring.standIn, pair, exploring);
  }

  /** Makes one move, and gives whether there was one to make. */
  private async goOn(): Promise<boolean> {
    const { pair, chooser } = this;
    const { explorer } = this.exploring;
    if (pair.pages.hof.status !== 200) return false;
    const { offer } = pair;
    const { page } = offer;
    explorer.see(offer, { start: this.plan.start, wanted: this.plan.wanted, steps: [...this.taken] });
    if (chooser.usesOf(page) >= MOST_VISITS + offer.links.length)
      return this.stop(page, 'the journey keeps coming back to it');

    // What is sent from here on is meant to differ, in totals and other ways that cannot be told from a fault.
    if (isSummary(offer) && pair.history.withheldAt(pair.steps.length)) return this.end();
    if (this.isIdle && !this.planned.length && !explorer.hasUntriedFrom(page)) return false;
    const planned = this.plannedMove(offer);
    const move = planned ?? this.mistake(offer) ?? chooser.choose(offer);
    if (!move) return false;
    if (!planned && move.kind === 'post' && explorer.isNew({ page, move })) this.isIdle = false;
    if (move.kind === 'link') {
      const isOnward = offer.links.some(({ target, role }) => target === move.target && role === 'onward');
      if (!isOnward) this.detours.push(both((side) => pathOf(pair.pages[side])));
      await pair.follow(move.target);
    } else if (!(await this.post(move, page))) {
      // The page gets one more chance, with other options or another button.
      explorer.took({ page, move }, page);
      chooser.note(page, move);
      return !this.refusals.has(page) && Boolean(this.refusals.add(page));
    }

    const { hof } = pair.pages;
    const to = offerOf(hof).page;
    for (const path of hof.via) if (pair.pages.waymark.via.includes(path)) explorer.passed.add(path);
    const isMistake = move.kind === 'post' && (move.fill === 'nothing' || move.fill === 'wrong') && to === page;
    if (!isMistake) {
      chooser.note(page, move);
      this.taken.push({ page, move });
      explorer.took({ page, move }, to);
    }
    if (pair.parted) return this.stop(page, pair.parted);
    if (!hof.status || hof.status >= 400) return this.stop(page, `both sides then gave ${statusOf(hof)}`);
    // A last page may have a button that only leads back to it.
    const isLast = !offer.questions.length && chooser.usesOf(page) >= offer.buttons.length && !isSummary(offer);
    if (move.kind === 'post' && to === page && isLast) return false;
    if (move.kind === 'post' && to !== page) {
      this.detours.length = 0;
      explorer.accepted.add(page);
      if (isAboutAnswers(explorer.stops.get(page) ?? '')) explorer.stops.delete(page);
    }
    return true;
  }

  /** From a page with no way on, it opens a link that the service has emailed, or goes back. */
  private async goElsewhere(): Promise<boolean> {
    const { pair, exploring } = this;
    if (pair.parted) return false;
    const back = this.detours.pop();
    const emailed = !back && exploring.standIn && (await emailedLink(exploring.standIn, this.opened));
    if (back) await pair.open(back, `Go back to ${back.hof}`);
    else if (emailed) await pair.open(emailed, 'Open the link in the email');
    return Boolean(back ?? emailed);
  }

  private end(): false {
    this.detours.length = 0;
    return false;
  }

  private stop(page: string, reason: string): false {
    const { stops, accepted } = this.exploring.explorer;
    if (!stops.has(page) && !(accepted.has(page) && isAboutAnswers(reason))) stops.set(page, reason);
    return false;
  }

  private plannedMove(offer: Offer): Move | undefined {
    const index = this.planned.findIndex(({ page }) => page === offer.page);
    const move = index < 0 ? undefined : this.planned.splice(0, index + 1).at(-1)?.move;
    if (move?.kind === 'link') return offer.links.some(({ target }) => target === move.target) ? move : undefined;
    if (!move || !offer.buttons.some(({ id }) => id === move.button)) return undefined;
    if (move.fill === 'wrong') return move;
    if (move.fill === 'nothing' && !offer.questions.some(({ name }) => name in (this.plan.wanted ?? {}))) return move;
    return {
      ...move,
      fill: move.fill === 'nothing' ? 'all' : move.fill,
      answers: { ...this.chooser.answersTo(offer), ...move.answers },
    };
  }

  /** Each page that asks anything is once sent as it is, and once with answers that it should refuse. */
  private mistake({ page, questions, buttons: [button] }: Offer): Move | undefined {
    const { explorer, answerer } = this.exploring;
    if (!button || !questions.length) return undefined;
    const name = `${page.replace(/\/edit\b/, '')} ${questions.map((question) => question.name).join()}`;
    if (explorer.use(`blank ${name}`)) return { kind: 'post', button: button.id, answers: {}, fill: 'nothing' };
    const answers = explorer.use(`wrong ${name}`) ? answerer.wrongAnswers(page, questions) : {};
    return Object.keys(answers).length ? { kind: 'post', button: button.id, answers, fill: 'wrong' } : undefined;
  }

  /** Gives whether the page was accepted. */
  private async post(move: PostMove, page: string): Promise<boolean> {
    const { pair } = this;
    const { answerer, samples } = this.exploring;
    if (move.fill === 'nothing' || move.fill === 'wrong') {
      await pair.post(move.button, new Map(Object.entries(move.answers as Record<string, string>)));
      return true;
    }
    const isAgain = this.chooser.usesOf(page) > 0;
    const isChange = /\/(edit|change)\b/.test(page);
    const answers = { ...samples, ...move.answers, ...(!isAgain && !isChange && this.plan.wanted) };
    const refusal = await send(move, { pair, answerer, answers, varies: isAgain || isChange });
    return !refusal || this.stop(page, `it refuses every answer that was tried (${refusal}). Give one with --answers`);
  }
}
