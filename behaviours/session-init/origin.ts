import type { Journey } from '../core/journey/journey.ts';
import type { FormRequest } from '../core/types.ts';
import { routeVisitOf } from '../core/visit.ts';

/** What another system may ask for when it begins a form. Every string is shown as text. */
export interface InitOptions {
  callbackUrl?: string;
  redirectPath?: string;
  message?: string;
  customText?: { title?: string; paymentSkipped?: string | boolean; nextSteps?: string | boolean };
  components?: { content?: string }[];
}

/** Kept with the answers, and so in a draft of them. */
export interface Origin {
  options: InitOptions;
  metadata: object;
}

const NAME = 'session-init';

export const originOf = (req: FormRequest): Origin | undefined => routeVisitOf(req).journey.progress.notes?.[NAME] as Origin | undefined;

export const noteOrigin = ({ progress }: Pick<Journey, 'progress'>, origin: Origin): void => void ((progress.notes ??= {})[NAME] = { ...origin });
