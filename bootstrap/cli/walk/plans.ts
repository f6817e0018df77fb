import { toList, type Answers } from '../../../components/field.ts';
import { canArrive, ownersOf, possibleAnswers } from '../check/possible.ts';
import type { Outline, Place } from '../outline/index.ts';
import { steers } from '../outline/own-code.ts';
import { trials } from '../outline/search.ts';
import { choicesFor, distinct } from '../outline/values.ts';
import { wayTaken } from '../outline/ways.ts';
import type { Covered, Fork } from './coverage.ts';
import { samplesFor } from './samples.ts';

/** One journey to make. */
export interface Plan {
  start: string;
  /** Answers to give if their fields accept them. */
  wanted: Answers;
  /** A link to follow from the first page that has it. */
  link?: string;
  /** A step to go to as soon as it is open. */
  opens?: Pick<Place, 'address' | 'step'>;
  /** The page was not led to, so it may well refuse a visit. */
  isGuess?: boolean;
}

const MOST_FOR_A_FORK = 6;

export const startOf = ({ route }: Pick<Place, 'route'>): string => route.baseUrl + route.graph?.first.path;

/** Answers that would take a fork's way, laid over those that led to its page. */
function* answersTaking({ place, choice, way }: Fork, covered: Covered, outline: Outline): Generator<Answers> {
  const base = covered.reachedWith.get(place) ?? {};
  const tests = choice.ways.flatMap(({ written }) => written);
  const candidates = (key: string) => {
    const field = ownersOf(key, place)[0]?.options.fields[key];
    const samples = field && !field.options && !field.uploadState ? samplesFor(key, field, base).slice(0, 8) : [];
    return distinct([...(Object.hasOwn(base, key) ? [base[key]] : []), ...possibleAnswers(key, place, tests), ...samples]);
  };
  let count = 0;
  for (const { answers, result } of trials((read) => wayTaken(choice, read), candidates)) {
    if (result !== way || !canArrive(answers, place)) continue;
    const asked = Object.keys(answers).filter((key) => answers[key] !== undefined);
    yield { ...base, ...answers };
    // A field that it reads may be on a branch that the way here did not take.
    const toOwners = asked.flatMap((key) => ownersOf(key, place)).map((owner) => covered.reachedWith.get(outline.placeOf(owner) as Place));
    yield Object.assign({}, base, ...toOwners, answers) as Answers;
    if (++count === MOST_FOR_A_FORK) return;
  }
}

/** Where the service's own code chooses, each option of the page is tried. */
function* eachOption(place: Place, base: Answers): Generator<Answers> {
  for (const [key, field] of Object.entries(place.step.options.fields)) for (const value of choicesFor(field, [])?.slice(0, 13) ?? []) yield { ...base, [key]: value };
}

/** Journeys that may cover something new. What it gives depends on what has been covered by then. */
export function* plansFor(covered: Covered, links: ReadonlyMap<Place, Plan>, outline: Outline): Generator<Plan> {
  const { reachedWith, taken } = covered;
  for (const fork of covered.forks) {
    for (const wanted of reachedWith.has(fork.place) && !taken.has(fork.way) ? answersTaking(fork, covered, outline) : []) {
      if (taken.has(fork.way)) break;
      yield { start: startOf(fork.place), wanted };
    }
  }
  for (const [place, base] of [...reachedWith]) {
    const isOpaque = steers(place.ownCode) || place.step.exits.some(({ to }) => typeof to === 'function');
    const isLeft = () => (isOpaque && covered.places.some((other) => other.route === place.route && !reachedWith.has(other))) || (place.step.usesFunctions && place.choices[0].ways.some((way) => !taken.has(way)));
    for (const wanted of isLeft() ? eachOption(place, base) : []) if (isLeft()) yield { start: startOf(place), wanted };
  }
  for (const [place, plan] of [...links]) if (!reachedWith.has(place)) yield plan;
  for (const place of covered.places) {
    const { predecessors, options } = place.step;
    if (reachedWith.has(place) || place.parent) continue;
    const before = toList(options.prereqs).map((path) => reachedWith.get(outline.placeOf(place.graph.find(path)) as Place)).find(Boolean);
    if (before) yield { start: startOf(place), wanted: before, opens: place };
    else if (!predecessors.length || options.entryPoint || options.checkJourney === false) yield { start: place.address, wanted: {}, isGuess: true };
  }
}
