import type { Page } from './browser.ts';
import type { Plan, Step } from './explorer.ts';
import { isExit, isSummary, offerOf, type Offer } from './moves.ts';
import type { Project } from './project.ts';

/** A draft is left once it has been saved this often, so that it holds some answers. */
const SAVES_IN_A_DRAFT = 4;

const hasPanel = ({ document }: Page) =>
  document.all((element) => element.hasClass('govuk-panel--confirmation') || element.hasClass('alert-complete')).length;

/** Where the journeys have sent a form or saved a draft, and the further journeys that each calls for. */
export class Milestones {
  readonly confirmations = new Set<string>();
  private readonly project: Project | undefined;
  /** By the page that sends. */
  private readonly sendings = new Map<string, Plan>();
  /** By the part of the site. */
  private readonly drafts = new Map<string, { saves: number; plan: Plan }>();
  private readonly planned = new Set<string>();

  constructor(project: Project | undefined) {
    this.project = project;
  }

  /** Takes a way that has just gone from one page to another, and gives whether that is a confirmation page. */
  noteArrival(way: Plan, from: Offer, to: Page): boolean {
    const last = way.steps.at(-1);
    const { page, buttons } = offerOf(to);
    if (last?.move.kind !== 'post' || isExit(last.move.button) || page === from.page) return false;
    const place = this.project?.placeAt(page);
    const looksLikeOne = !buttons.length && isSummary(from) && !this.project;
    if (!(place && this.project?.confirmations.includes(place)) && !hasPanel(to) && !looksLikeOne) return false;

    this.confirmations.add(place?.address ?? page);
    const twice: Step = { page: last.page, move: { ...last.move, isRepeated: true } };
    if (!this.sendings.has(from.page)) this.sendings.set(from.page, { ...way, steps: way.steps.with(-1, twice) });
    return true;
  }

  /** Takes a way whose last step has stored a record, and the length that it had at each such step. */
  noteSave(way: Plan, savedAt: readonly number[]): void {
    const page = way.steps.at(-1)?.page ?? '';
    const part = page.replace(/[^/]*$/, '');
    const saves = savedAt.length;
    const isBetter = saves <= SAVES_IN_A_DRAFT && saves > (this.drafts.get(part)?.saves ?? 0);
    if (!isBetter || way.steps.some(({ move }) => move.kind === 'return')) return;
    // The user comes back by the way that they first came. What is new to them there is tried in later journeys.
    const steps: Step[] = [...way.steps, { page, move: { kind: 'return' } }, ...way.steps.slice(0, savedAt[0])];
    this.drafts.set(part, { saves, plan: { ...way, steps } });
  }

  /** A journey that presses the sending button twice, or that leaves a draft and comes back. */
  nextPlan(): Plan | undefined {
    const plans = [
      ...[...this.sendings].map(([page, plan]) => ({ name: `send ${page}`, plan })),
      ...[...this.drafts].map(([part, { plan }]) => ({ name: `draft ${part}`, plan })),
    ];
    const next = plans.find(({ name }) => !this.planned.has(name));
    if (next) this.planned.add(next.name);
    return next?.plan;
  }
}
