import type { FormRequest } from '../../../behaviours/core/types.ts';
import { routeVisitOf, visitOf } from '../../../behaviours/core/visit.ts';
import type { ReadAnswer } from '../../../components/conditions.ts';
import type { Answers } from '../../../components/field.ts';
import { describeOutcome, describeWhen } from '../outline/describe.ts';
import type { Outline, Place } from '../outline/index.ts';
import { wayTaken, wayTo, type Choice, type Way } from '../outline/ways.ts';
import type { Coverage } from './report.ts';

export interface Fork {
  place: Place;
  choice: Choice;
  way: Way;
}

/** The answers as a request left them. */
export const readerOf = (req: FormRequest): ReadAnswer => (key) => req.sessionModel.get(key) ?? routeVisitOf(req).journey.model.get(key) ?? req.form.values[key];

/** Which steps have been reached, and which ways taken. */
export class Covered {
  readonly places: Place[];
  readonly forks: Fork[];
  /** For each place, the chosen answers that first led there. */
  readonly reachedWith = new Map<Place, Answers>();
  readonly taken = new Set<Way>();
  private readonly outline: Outline;

  constructor(outline: Outline, places: readonly Place[]) {
    this.outline = outline;
    this.places = places.filter(({ isAside }) => !isAside);
    this.forks = this.places.flatMap((place) => place.choices.flatMap((choice) => {
      const ways = choice.ways.filter(({ to }) => to !== undefined || choice.kind !== 'step');
      return ways.length > 1 || ways[0]?.when.length ? ways.map((way) => ({ place, choice, way })) : [];
    }));
  }

  placeOf(req: FormRequest | undefined): Place | undefined {
    return this.outline.placeOf(req?.form);
  }

  /** Notes what a request shows, and gives the ways that it took. */
  note(req: FormRequest, isShown: boolean, chosen: Answers): Way[] {
    const place = this.placeOf(req);
    const visit = visitOf(req);
    if (!place || !(isShown || visit.completed)) return [];
    for (const reached of [place, place.parent]) if (reached && !this.reachedWith.has(reached)) this.reachedWith.set(reached, { ...chosen });
    const read = readerOf(req);
    // The page that lists a loop's items leads where the loop does.
    const { choices: [own, ...others] } = (place.step.options.structure?.leadsOut && place.parent) || place;
    const ways = [
      visit.decision && visit.completed ? wayTo(visit.decision.target, own, read) : undefined,
      ...others.map((choice) => (choice.kind === 'field' ? choice.ways[choice.name in req.form.options.fields ? 0 : 1] : visit.completed ? wayTaken(choice, read) : undefined)),
    ].filter((way) => way !== undefined);
    for (const way of ways) this.taken.add(way);
    return ways;
  }

  summary(): { steps: Coverage; forks: Coverage } {
    const of = (total: number, missed: string[]) => ({ covered: total - missed.length, total, missed });
    const pages = this.places.filter(({ step }) => !step.inner);
    const describe = ({ place, choice, way }: Fork) => `${place.address}: ${choice.kind === 'step' ? 'to ' : ''}${describeOutcome(choice, way)} (${describeWhen(way)})`;
    return {
      steps: of(pages.length, pages.filter((place) => !this.reachedWith.has(place)).map(({ address }) => address)),
      forks: of(this.forks.length, this.forks.filter(({ way }) => !this.taken.has(way)).map(describe)),
    };
  }
}
