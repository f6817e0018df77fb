import type { Answers } from '../../../components/field.ts';
import { placeAt, type Outline, type Place } from '../outline/index.ts';
import { fieldsOf, wayTaken, type Way } from '../outline/ways.ts';

/** The one way that declared forks take with these answers, or all of them if anything else may decide. */
function waysFrom({ choices: [choice], step, ownCode }: Place, answers: Answers): Way[] {
  const read = choice.ways.flatMap(({ when }) => when.flatMap(fieldsOf));
  const isSteered = step.usesFunctions || /getNextStep|getForkTarget|\.next ?=|\bforks\b/.test(ownCode);
  const isCertain = !isSteered && read.every((key) => Object.hasOwn(answers, key));
  const taken = isCertain ? wayTaken(choice, (key) => answers[key]) : undefined;
  return taken ? [taken] : choice.ways;
}

const entrances = new WeakMap<Outline, Place[]>();

/** The steps that a user may come to by no declared way: first pages, and those that a behaviour names. */
function entrancesOf(places: readonly Place[], outline: Outline): Place[] {
  const ledTo = new Set(places.flatMap((place) => place.choices[0].ways.map(({ to }) => placeAt(to, place, outline))));
  const code = [...new Set(places.map(({ ownCode }) => ownCode))].join('\n');
  const isNamed = ({ step }: Place) => ["'", '"', '`', '/edit'].some((end) => code.includes(step.path + end));
  return places.filter((place) => !ledTo.has(place) || place.step === place.graph.first || isNamed(place));
}

/** Every step that may be on the path of a user with these answers. */
export function possiblePath(places: readonly Place[], outline: Outline, answers: Answers): Set<Place | undefined> {
  if (!entrances.has(outline)) entrances.set(outline, entrancesOf(places, outline));
  const found = new Set<Place | undefined>(entrances.get(outline));
  for (const place of found) {
    if (place) for (const { to } of waysFrom(place, answers)) found.add(placeAt(to, place, outline));
  }
  return found;
}
