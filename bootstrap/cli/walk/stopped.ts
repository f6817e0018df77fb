import type { Element } from '../html/element.ts';
import { isPosted, mainOf, typeOf } from '../html/forms.ts';
import type { Place } from '../outline/index.ts';
import type { Covered } from './coverage.ts';
import type { PageFault } from './report.ts';

/** Why a user with no JavaScript cannot go on from a page. */
export function whyNoWayOn(document: Element): string {
  const main = mainOf(document);
  const buttons = main.all(
    (control) => typeOf(control) === 'submit' && !control.closest(({ tag }) => tag === 'dialog'),
  );
  if (buttons.some(({ form }) => !form))
    return 'its button is outside any form, so it sends nothing. Look for a misplaced tag';
  if (buttons.some(({ form }) => form && !isPosted(form))) return 'its form does not have method="post"';
  if (main.named('form').length)
    return 'its form has no button that can be pressed, and no link leads to the next step';
  return 'it has no form, and no link to the next step';
}

/** The dead ends that cut the walk short: those whose next step no journey reached. */
export function stoppedShort(deadEnds: ReadonlyMap<Place, PageFault>, covered: Covered): PageFault[] {
  const isMissed = (place: Place) => !covered.reachedWith.has(place);
  const hidesSteps = ({ step }: Place) =>
    covered.places.some((other) => step.successors.includes(other.step) && isMissed(other));
  return [...deadEnds].filter(([place]) => hidesSteps(place)).map(([, fault]) => fault);
}
