import type { Submission } from '../submissions/submission.ts';
import { escapeForNotify, forNotify, titleOf, withoutLinks } from './formats.ts';
import { notifyClient } from './notify-client.ts';
import type { Output } from './output.ts';
import { addressOf, type Recipient } from './recipients.ts';

export interface NotifyOptions {
  /** The default is `NOTIFY_KEY`. */
  apiKey?: string;
  /** An email template, which can use `((reference))`, `((subject))` and `((body))`. */
  templateId: string;
  /** If it names a field that the user left blank, nothing is sent. */
  to: Recipient;
  /** More for the template. Text is escaped. */
  personalisation?(submission: Submission): Record<string, unknown>;
  /** Puts links to the uploads in `body`. The default is to do so only if `to` is a fixed address. */
  fileLinks?: boolean;
  replyToId?: string;
  baseUrl?: string;
  name?: string;
}

const escaped = (value: unknown): unknown => (typeof value === 'string' ? escapeForNotify(value) : Array.isArray(value) ? value.map(escaped) : value);

/** Sends an email through GOV.UK Notify. */
export function notify({ apiKey = process.env.NOTIFY_KEY, templateId, to, personalisation, fileLinks = typeof to === 'string' && to.includes('@'), replyToId, baseUrl, name = 'notify' }: NotifyOptions): Output {
  if (!apiKey || !templateId || !to) throw new TypeError('outputs.notify needs `templateId`, `to`, and `apiKey` or NOTIFY_KEY');
  return {
    name,
    async deliver(submission, attempt) {
      const address = addressOf(to, submission);
      if (!address) return;
      const client = notifyClient(apiKey, baseUrl);
      const reference = `${attempt.key}/${attempt.name}`;
      // Notify does not drop repeats, and an attempt that seemed to fail may have reached it.
      const earlier = attempt.attempt > 1 ? (await client.getNotifications(undefined, undefined, reference)).data.notifications : [];
      if (earlier.some(({ status }) => status !== 'technical-failure')) return;
      attempt.signal.throwIfAborted();
      const own = Object.entries(personalisation?.(submission) ?? {}).map(([key, value]) => [key, escaped(value)] as const);
      await client.sendEmail(templateId, address, {
        reference,
        personalisation: { reference: submission.meta.reference, subject: titleOf(submission), body: forNotify(fileLinks ? submission : withoutLinks(submission)), ...Object.fromEntries(own) },
        ...(replyToId && { emailReplyToId: replyToId }),
      });
    },
  };
}
