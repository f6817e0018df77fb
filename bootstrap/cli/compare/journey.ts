import type { Answers } from '../../../components/field.ts';
import type { Answerer } from './answerer.ts';
import { both, type Both } from './browser.ts';
import { Changer, type Changes } from './changes.ts';
import { Chooser } from './choose.ts';
import type { Explorer, Plan, Step } from './explorer.ts';
import { pathOf, statusOf } from './facts.ts';
import type { Milestones } from './milestones.ts';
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
  changes: Changes;
  milestones: Milestones;
  /** What each journey did, by its number. */
  ways: Map<number, Plan>;
  /** The team's own answers. */
  samples: Answers;
}

/** One made-up user, who follows a plan on both sides and then goes on as far as the pages lead. */
export class Journey {
  private readonly exploring: Exploring;
  private readonly plan: Plan;
  private readonly pair: Pair;
  private chooser: Chooser;
  private readonly changer: Changer | undefined;
  private isConfirmed = false;
  /** How many steps had been taken each time that the service stored a record. */
  private readonly savedAt: number[] = [];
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
    const isPlainLink = last?.kind === 'link' && !/\/(edit|change|delete|remove)\b|\?/.test(last.target);
    const hasDraft = plan.steps.some(({ move }) => move.kind === 'return');
    this.isIdle = isPlainLink && !plan.wanted && !plan.change && !hasDraft;
    this.pair = new Pair(exploring);
    this.chooser = new Chooser(exploring.explorer);
    this.changer = plan.change && new Changer(exploring.changes, plan.change);
  }

  private get way(): Plan {
    return { start: this.plan.start, wanted: this.plan.wanted, steps: [...this.taken] };
  }

  async run(): Promise<void> {
    const { pair, exploring } = this;
    await pair.open(
      both(() => this.plan.start),
      `Open ${this.plan.start}`,
    );
    if (pair.parted) exploring.explorer.stops.set(this.plan.start, pair.parted);
    else if (!this.plan.isGuess) this.noteFailure();
    const isRefused = this.plan.isGuess && offerOf(pair.pages.hof).page !== this.plan.start;
    while (!isRefused && !pair.parted && pair.steps.length < MOST_STEPS) {
      if (!(await this.goOn()) && !(await this.goElsewhere())) break;
    }
    if (!this.isConfirmed) this.changer?.giveBack(Boolean(pair.parted));
    exploring.ways.set(pair.journey, this.way);
    if (exploring.standIn) await compareCalls(exploring.standIn, pair, exploring);
  }

  /** Makes one move, and gives whether there was one to make. */
  private async goOn(): Promise<boolean> {
    const { pair, chooser } = this;
    const { explorer, changes } = this.exploring;
    if (this.planned[0]?.move.kind === 'return') return this.comeBack();
    if (pair.pages.hof.status !== 200) return false;
    const { offer } = pair;
    const { page } = offer;
    explorer.see(offer, this.way);
    if (isSummary(offer)) changes.see(offer, pair.history.answers, this.way);
    if (chooser.usesOf(page) >= MOST_VISITS + offer.links.length)
      return this.stop(page, 'the journey keeps coming back to it');

    if (this.isIdle && !this.planned.length && !explorer.hasUntriedFrom(page)) return false;
    const planned = this.plannedMove(offer);
    const move = planned ?? this.change(offer) ?? this.mistake(offer) ?? chooser.choose(offer);
    if (!move || move.kind === 'return') return false;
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
    return this.noteMove(offer, move);
  }

  /** Learns from a move that has been made, and gives whether the journey can go on. */
  private noteMove(offer: Offer, move: Move): boolean {
    const { pair, chooser } = this;
    const { explorer, milestones, standIn } = this.exploring;
    const { page } = offer;
    const { hof } = pair.pages;
    const to = offerOf(hof).page;
    for (const path of hof.via) if (pair.pages.waymark.via.includes(path)) explorer.passed.add(path);
    const isMistake = move.kind === 'post' && (move.fill === 'nothing' || move.fill === 'wrong') && to === page;
    if (!isMistake) {
      chooser.note(page, move);
      this.taken.push({ page, move });
      explorer.took({ page, move }, to);
    }
    // Whatever a second press leads to, the page is no obstacle.
    if (move.kind === 'post' && move.isRepeated) return this.end();
    if (pair.parted) return this.stop(page, pair.parted);
    this.noteFailure();
    if (!hof.status || hof.status >= 400) return this.stop(page, `both sides then gave ${statusOf(hof)} at ${to}`);
    if (milestones.noteArrival(this.way, offer, hof)) this.isConfirmed = true;
    else if (!isMistake && standIn?.hasStoredAt(pair.steps.length)) {
      this.savedAt.push(this.taken.length);
      milestones.noteSave(this.way, this.savedAt);
    }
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

  /** The user returns in a new session, to whatever the service has stored. */
  private async comeBack(): Promise<boolean> {
    this.taken.push(...this.planned.splice(0, 1));
    this.chooser = new Chooser(this.exploring.explorer);
    this.detours.length = 0;
    this.opened.clear();
    await this.exploring.standIn?.settle();
    await this.pair.comeBack(this.plan.start);
    return true;
  }

  private change(offer: Offer): Move | undefined {
    const change = isSummary(offer) && this.changer?.next(offer, this.pair.history.answers, this.way);
    if (!change) return undefined;
    const { target, answers } = change;
    this.planned.splice(0, Infinity, { page: target, move: { kind: 'post', button: '', answers, fill: 'all' } });
    return { kind: 'link', target };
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

  private noteFailure(): void {
    const { hof } = this.pair.pages;
    if (!hof.status || hof.status >= 500) this.exploring.explorer.failures.add(`${offerOf(hof).page} (${statusOf(hof)})`);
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
    const index = this.planned.findIndex(({ page, move }) => page === offer.page || move.kind === 'return');
    if (index < 0 || this.planned[index]?.move.kind === 'return') return undefined;
    const move = this.planned.splice(0, index + 1).at(-1)?.move;
    if (move?.kind === 'link') return offer.links.some(({ target }) => target === move.target) ? move : undefined;
    const button = offer.buttons.find(({ id }) => move?.kind === 'post' && [id, ''].includes(move.button));
    if (move?.kind !== 'post' || !button) return undefined;
    if (move.fill === 'wrong') return move;
    if (move.fill === 'nothing' && !offer.questions.some(({ name }) => name in (this.plan.wanted ?? {}))) return move;
    return {
      ...move,
      button: button.id,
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
