import type { Behaviour } from '../../../behaviours/core/types.ts';

/**
 * HOF applies a behaviour each time that it is listed, so one on both a route and its step is also outermost.
 * This gives each repeat an identity of its own. One of Waymark's is still applied once, since it may send the form.
 */
export function keepingRepeats(listed: readonly Behaviour[], isOurs: (behaviour: Behaviour) => boolean): Behaviour[] {
  return listed.map((behaviour, index) => {
    const isRepeat = listed.indexOf(behaviour) < index && !isOurs(behaviour);
    return isRepeat ? (Base) => behaviour(Base) : behaviour;
  });
}
