import { sharingClasses } from '../../../behaviours/core/compose.ts';
import type { StepOptions } from '../../../behaviours/core/types.ts';

/** In order, since one rule's result may match a later one. A firewall behind the service may rely on each. */
const RULES: readonly (readonly [RegExp, string])[] = [
  [/\/\*/g, '-'],
  [/\*\/|\|/g, '-'],
  [/([&@])\1+/g, '$1'],
  [/\/\.\.;\//g, '-'],
  [/\/etc\/passwd/gi, '-'],
  [/c:\\|cmd\.exe/gi, '-'],
  [/([<>[~])\1*-?/g, '$1-'],
  [/\]+/g, ']-'],
  [/&#|%u/gi, '-'],
];

/** An answer as HOF stores it under `sanitiseInputs`. It is no defence for pages, which escape answers regardless. */
export const sanitise = (text: string): string =>
  RULES.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), text);

/** Gives every step the service's `sanitiseInputs` setting. */
export const sanitising = sharingClasses(
  (Base) =>
    class extends Base {
      constructor(options: StepOptions) {
        super(options);
        this.options.sanitiseInputs = true;
      }
    },
);
