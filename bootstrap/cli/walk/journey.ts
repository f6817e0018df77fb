import type { FormRequest } from '../../../behaviours/core/types.ts';
import { routeVisitOf } from '../../../behaviours/core/visit.ts';
import type { Answers } from '../../../components/field.ts';
import { mayBeBlank } from '../check/possible.ts';
import type { Element } from '../html/element.ts';
import { mainOf } from '../html/forms.ts';
import type { Place } from '../outline/index.ts';
import { steers } from '../outline/own-code.ts';
import type { Way } from '../outline/ways.ts';
import { chooseAnswers } from './choose.ts';
import type { Covered } from './coverage.ts';
import { bodyFor, formIn, ownFileBoxes, questionsOn, strayBoxes, untouched } from './fill.ts';
import type { Plan } from './plans.ts';
import type { PageFault } from './report.ts';
import { whyNoWayOn } from './stopped.ts';
import type { Stage } from './stage.ts';
import { Visitor, type Reply } from './visitor.ts';

const MOST_TRIES = 12;
const MOST_VISITS = 60;

/** What all the journeys of one walk share. */
export interface Findings {
  covered: Covered;
  failures: Map<string, PageFault>;
  heldBack: Map<string, PageFault>;
  /** The pages that should lead on, and on which a journey found no way to, with the reason. */
  deadEnds: Map<Place, PageFault>;
  /** The first sight of each page, and of each with errors. */
  pages: Map<string, Reply>;
  /** How to come to each place that some page links to. */
  links: Map<Place, Plan>;
  /** What is done once in a walk, such as sending a page blank. */
  done: Set<string>;
}

const errorsOn = ({ req }: Reply) => Object.values(req?.form?.errors ?? {}).filter(({ key }) => key);

/** One made-up user, who goes from a first page as far as the pages lead. */
export class MadeUpJourney {
  private readonly plan: Plan;
  private readonly samples: Answers;
  private readonly found: Findings;
  private readonly visitor: Visitor;
  private readonly chosen: Answers;
  private readonly visits = new Map<string, number>();
  private readonly taken = new Map<Way, number>();

  constructor(plan: Plan, samples: Answers, stage: Stage, found: Findings) {
    this.plan = plan;
    this.samples = samples;
    this.found = found;
    this.chosen = { ...plan.wanted };
    this.visitor = new Visitor(stage, (reply) => this.note(reply));
  }

  async run(): Promise<void> {
    let reply: Reply | undefined = await this.visitor.go(this.plan.start);
    if (this.plan.isGuess && reply.status >= 400 && reply.status < 500) return;
    while (reply && this.isSound(reply) && reply.status === 200) reply = await this.goOn(reply);
  }

  private note(reply: Reply): void {
    const { covered, pages, links } = this.found;
    for (const way of reply.req ? covered.note(reply.req, reply.status === 200, this.chosen) : []) this.taken.set(way, (this.taken.get(way) ?? 0) + 1);
    if (reply.status !== 200 || !reply.headers['content-type']?.includes('html')) return;
    const place = covered.placeOf(reply.req);
    const query = reply.url.searchParams.get('address-page');
    const name = `${place?.address ?? reply.url.pathname}${query ? ` (${query})` : ''}${errorsOn(reply).length ? ' with errors' : ''}`;
    if (!pages.has(name)) pages.set(name, reply);
    for (const [target, link] of this.linksOn(reply)) if (!links.has(target)) links.set(target, { ...this.plan, wanted: { ...this.chosen }, link: link.pathname });
  }

  private linksOn({ document, url }: Reply): [Place, URL][] {
    return mainOf(document).all((anchor) => anchor.tag === 'a' && anchor.has('href')).flatMap((anchor) => {
      const href = anchor.get('href');
      const link = URL.canParse(href, url.href) ? new URL(href, url) : undefined;
      const target = link?.origin === url.origin ? this.found.covered.places.find(({ address }) => address === link.pathname) : undefined;
      return link && target ? [[target, link]] : [];
    });
  }

  private fail({ req, url }: Reply, message: string, among = this.found.failures): undefined {
    const page = this.found.covered.placeOf(req)?.address ?? url.pathname;
    if (!among.has(page)) among.set(page, { page, message, answers: { ...this.chosen } });
  }

  private isSound(reply: Reply): boolean {
    const { status, error, refusedHost, req } = reply;
    if (status && status < 400) return true;
    if (refusedHost) this.fail(reply, `it connects to ${refusedHost}`, this.found.heldBack);
    else this.fail(reply, [status && `${req?.method ?? 'GET'} gave ${status}`, error instanceof Error && error.message].filter(Boolean).join(': '));
    return false;
  }

  private isFirst(deed: string): boolean {
    return !this.found.done.has(deed) && Boolean(this.found.done.add(deed));
  }

  /** Counts a visit, and gives how many came before it. */
  private count(name: string): number {
    const before = this.visits.get(name) ?? 0;
    this.visits.set(name, before + 1);
    return before;
  }

  private async goOn(reply: Reply): Promise<Reply | undefined> {
    const place = this.found.covered.placeOf(reply.req);
    const links = this.linksOn(reply);
    const planned = links.find(([, link]) => link.pathname === this.plan.link);
    if (planned && !this.count('the planned link')) return this.visitor.go(planned[1]);
    const form = formIn(reply.document);
    const req = reply.req as FormRequest;
    const journey = place && routeVisitOf(req).journey;
    const { opens } = this.plan;
    if (opens && journey?.isOpen(opens.step.path) && !this.count('the planned step')) return this.visitor.go(opens.address);
    const isEnd = place && (place.step.options.clearSession || (!place.parent && !place.step.fields.length && place.step.exits.every(({ to }) => !to) && (journey?.progress.sent || !steers(place.ownCode))));
    if (isEnd && (!place.step.exits.some(({ to }) => to) || this.count(`the end at ${place.id}`))) return undefined;

    const task = (req.res?.locals.tasks as { link: string; status: string }[] | undefined)?.find?.(({ link, status }) => link && status !== 'completed' && this.count(link) < 2);
    if (task && place?.step.branches.length) return this.visitor.go(task.link);
    if (place && form) return this.send(place, form, reply);
    const onward = links.find(([target]) => place?.step.successors.includes(target.step)) ?? links.find(([target]) => !place && !this.visits.has(target.id));
    if (onward) return this.count(onward[1].href) ? undefined : this.visitor.go(onward[1]);
    if (place && !this.found.deadEnds.has(place)) {
      this.found.deadEnds.set(place, { page: place.address, message: whyNoWayOn(reply.document), answers: { ...this.chosen } });
    }
    return undefined;
  }

  /** Each Change link is opened once, in the user's own session. */
  private async tryChangeLinks({ document, url }: Reply, { id }: Place): Promise<void> {
    for (const anchor of mainOf(document).named('a').filter((link) => /\/edit(#.*)?$/.test(link.get('href')))) {
      const link = new URL(anchor.get('href'), url);
      if (link.origin === url.origin && this.isFirst(`${id} ${link.pathname.replace(/\/[\da-f]{16}\b/, '')}`)) this.isSound(await this.visitor.go(link));
    }
  }

  private async send(place: Place, form: Element, shown: Reply): Promise<Reply | undefined> {
    const req = shown.req as FormRequest;
    const keys = Object.keys(questionsOn(req));
    const action = new URL(form.get('action') || shown.url, shown.url);
    const repeats = this.count(`${place.id} ${keys.join()}`);
    if (repeats > MOST_VISITS) return this.fail(shown, 'the journey keeps coming back to it, whatever the answers');
    if (place.step.options.isSummary) await this.tryChangeLinks(shown, place);

    const isRefusedBlank = keys.some((key) => !mayBeBlank(key, { ...place.step, options: req.form.options }));
    if (isRefusedBlank && this.isFirst(`blank ${place.id} ${keys.join()}`)) {
      const blank = await this.visitor.go(action, untouched(form));
      if (this.isSound(blank) && !errorsOn(blank).length) return blank;
    }

    const costOf = (way: Way | undefined) => (way?.to === undefined ? Infinity : (this.taken.get(way) ?? 0) * 2 + Number(this.found.covered.taken.has(way)) - way.index / 1000);
    const { tries, chosen } = await chooseAnswers(place, req, { wanted: this.plan.wanted, samples: this.samples, repeats, costOf });
    if (!repeats) Object.assign(this.chosen, chosen);
    for (let attempt = 1; ; attempt++) {
      const answers = Object.fromEntries(keys.map((key) => [key, tries[key]?.[0]]));
      const reply = await this.visitor.go(action, bodyFor(answers, this.samples, form, req, this.count(place.id)));
      const errors = this.found.covered.placeOf(reply.req) === place ? errorsOn(reply) : [];
      if (!errors.length) return reply;
      const blamed = keys.filter((key) => errors.some((error) => error.key === key || (!keys.includes(error.key) && error.key.startsWith(`${key}-`))));
      const changeable = (blamed.length ? blamed : keys).filter((key) => (tries[key]?.length ?? 0) > 1);
      for (const key of changeable) tries[key]?.shift();
      if ((changeable.length || ownFileBoxes(form, req).length) && attempt < MOST_TRIES) continue;
      const stray = strayBoxes(form).filter((name) => blamed.some((key) => name === key || name.startsWith(`${key}-`)));
      if (stray.length) return this.fail(reply, `a browser would not send ${stray.join(' or ')}, since it is outside the form. Look for a misplaced tag`);
      return this.fail(reply, `it refuses every answer that was tried (${errors.map(({ key, message }) => `${key}: ${message}`).join('; ')}). If it should, give a sample answer`);
    }
  }
}
