import { answersFor } from '../check/conditions.ts';
import type { Place } from './index.ts';
import type { Way } from './ways.ts';

/**
 * Drops the ways that `when` gave rise to and that no answers take, as from one of two alternative steps to the other.
 * Nobody wrote them, so they are not mistakes. One stays if its step has no other way in, since its `when` is then at fault.
 */
export function pruneDerivedWays(places: Place[]): void {
  const waysOut = (place: Place) => place.choices[0].ways;
  const isIdle = (way: Way, place: Place) => place.step.options.structure?.derivedWays?.includes(way.to as string) && !answersFor(way, place.choices[0], place, { places });
  const idle = new Set(places.flatMap((place) => waysOut(place).filter((way) => isIdle(way, place))));
  const hasWayIn = ({ to }: Way, { graph }: Place) => places.some((other) => other.graph === graph && waysOut(other).some((way) => way.to === to && !idle.has(way)));
  const spare = new Set(places.flatMap((place) => waysOut(place).filter((way) => idle.has(way) && (!way.when.length || hasWayIn(way, place)))));
  for (const { choices: [own] } of places) {
    const kept = own.ways.filter((way) => !spare.has(way));
    if (kept.length) own.ways = kept.map((way, index) => ({ ...way, index }));
  }
}
