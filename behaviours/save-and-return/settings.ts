import type { Response } from 'express';
import type { EmailOptions } from '../../models/outputs/email.ts';
import type { NotifyOptions } from '../../models/outputs/notify.ts';
import { isWebAddress, type WebhookOptions } from '../../models/outputs/webhook.ts';
import type { PathAnswers } from '../answers/index.ts';
import type { FormState } from '../answers/state.ts';
import type { FormRequest } from '../core/types.ts';

export interface SaveContext {
  /** What `restoreState` takes. */
  state: FormState;
  /** The answers on the path. */
  answers: PathAnswers;
  /** The step whose button was pressed. */
  step: string;
}

/** The email that holds a return link, in the user's language. */
export interface ReturnMessage {
  to: string;
  link: string;
  /** In words, as in "3 May 2027". */
  expires: string;
  service: string;
  subject: string;
  text: string;
  language: string;
}

export interface DraftApi extends Pick<WebhookOptions, 'url' | 'secret' | 'headers' | 'auth' | 'proxy'> {
  /** `state`, the default, loses nothing. `webhook` is questions and their answers. */
  format?: 'state' | 'webhook';
}

export interface SaveAndReturnSettings {
  /** How long a draft and its files are kept: 28 unless set. */
  days?: number;
  /** The template can use `((link))`, `((expires))` and `((service))`, or `((subject))` and `((body))`. */
  notify?: Pick<NotifyOptions, 'apiKey' | 'templateId' | 'replyToId' | 'baseUrl'>;
  email?: Pick<EmailOptions, 'smtp' | 'from'>;
  /** Sends the link some other way. */
  send?(message: ReturnMessage): unknown;
  /** Your API keeps the draft, and tells the user how to come back. */
  store?: DraftApi;
  /** Takes the place of all that follows the button. It must reply. */
  saveAndExit?(req: FormRequest, res: Response, context: SaveContext): unknown;
}

export const PAGES = { ask: '/save-for-later', saved: '/saved-for-later', open: '/return-to-form' };

const DAY_SECONDS = 24 * 3600;
export const lifetimeOf = ({ days = 28 }: SaveAndReturnSettings): number => days * DAY_SECONDS;

/** What is wrong with the settings, if anything is. */
export function faultIn(settings: SaveAndReturnSettings): string | undefined {
  const { notify, email, store, send, saveAndExit } = settings;
  const ways = Object.entries({ notify, email, send, store, saveAndExit }).filter(([, way]) => way).map(([name]) => `\`${name}\``);
  if (ways.length > 1) return `it has ${ways.join(' and ')}. Choose one`;
  if (!(lifetimeOf(settings) > 0 && Number.isFinite(lifetimeOf(settings)))) return '`days` must be a number above 0';
  if (notify && !(notify.templateId && (notify.apiKey ?? process.env.NOTIFY_KEY))) return '`notify` needs `templateId`, and `apiKey` or NOTIFY_KEY';
  if (email && !(email.from && (email.smtp ?? process.env.SMTP_URL))) return '`email` needs `from`, and `smtp` or SMTP_URL';
  if (store && typeof store.url !== 'function' && !isWebAddress(store.url)) return '`store` needs a `url` that begins http:// or https://';
  if (store && !['state', 'webhook'].includes(store.format ?? 'state')) return "`store.format` must be 'state' or 'webhook'";
  return [send, saveAndExit].some((given) => given && typeof given !== 'function') ? '`send` and `saveAndExit` must be functions' : undefined;
}
