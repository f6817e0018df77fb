import type { Graph, Step } from './graph.ts';
import type { Place, Trail } from './trail.ts';
import type { Walk } from './walk.ts';

const asks = (place: Place) => place.step.fields.length > 0 || place.step.branches.length > 0;
const includes = (trail: Trail, step: Step) => trail.places.some((place) => place.step === step);

/** Where a trail stops. For a loop, that is the last fork in it, since its answer must change. */
function stopOf({ places, ending }: Trail): Place | undefined {
  return (ending === 'loop' ? places.findLast((place) => place.step.exits.length > 1) : undefined) ?? places.at(-1);
}

/** The first step of a trail that is not complete, or else where the trail stops. */
export const nextIn = (trail: Trail): Step | undefined => (trail.places.find((place) => !place.complete) ?? stopOf(trail))?.step;

/** Where to send a user who asks for a step that is not open. */
export function resumePoint(walk: Walk, graph: Graph, wanted: Step): Step {
  const branch = [...walk.branches.values()].find((trail) => trail.branch.steps.has(wanted) || trail.branch.review === wanted);
  if (branch?.places[0]?.open) return nextIn(branch) ?? graph.first;
  if (branch && branch.hub.open) return branch.hub.step;
  const [main, ...others] = walk.trails as [Trail, ...Trail[]];
  const leadsThere = (trail: Trail) => graph.reachableFrom(trail.places.slice(0, 1).map((place) => place.step)).has(wanted);
  const trail = (main.places[0]?.complete && leadsThere(main) ? main : others.find(leadsThere)) ?? main;
  return nextIn(trail) ?? graph.first;
}

/** A second journey in the same route: it has a start and questions of its own, and the user has not begun the first instead. */
function ownJourney(walk: Walk, graph: Graph, step: Step): Trail | undefined {
  const [main, ...others] = walk.trails as [Trail, ...Trail[]];
  const isBegun = main.places.some((place) => place.open && place.complete && asks(place));
  if (isBegun && graph.reachableFrom([graph.first]).has(step)) return undefined;
  return others.find(
    (trail) =>
      includes(trail, step) &&
      !trail.places[0]?.step.predecessors.length &&
      trail.places.some((place) => asks(place) && !includes(main, place.step)),
  );
}

/** The first step that stands between the user and sending the form from `step`. */
export function unfinishedBefore(walk: Walk, graph: Graph, step: Step): Step | undefined {
  const main = walk.trails[0] as Trail;
  const onMain = main.places.find((place) => place.step === step);
  if (onMain?.open) return undefined;
  if (!onMain && !step.predecessors.length && step.fields.length) return undefined;

  const trail = ownJourney(walk, graph, step) ?? main;
  for (const place of trail.places) {
    if (place.step === step) return undefined;
    if (!place.complete && asks(place)) return place.step;
  }
  return graph.reachableFrom([graph.first]).has(step) ? stopOf(trail)?.step : undefined;
}

/** The first step that a change has left to be answered, or else the summary. In a loop there is neither. */
export function afterChange(walk: Walk, step: Step, summary: Step): Step | undefined {
  const branch = [...walk.branches.values()].find((candidate) => includes(candidate, step));
  if (branch && !branch.settled) return branch.ending === 'loop' ? undefined : nextIn(branch);
  if (branch && includes(branch, summary)) return summary;
  const trail = walk.trails.findLast((candidate) => includes(candidate, branch?.hub.step ?? step));
  const stop = trail?.places.find((place) => !place.complete || place.step === summary);
  return stop?.step ?? (trail?.ending === 'loop' ? undefined : summary);
}
