import { createRequire } from 'node:module';
import type { Submission } from '../submissions/submission.ts';
import { permanent } from './failure.ts';
import { FILES, formats, requireFormat, titleOf, withoutLinks, type Format } from './formats.ts';
import type { Output } from './output.ts';
import { addressOf, type Recipient } from './recipients.ts';

export interface EmailOptions {
  /** A URL such as `smtps://user:password@host`, or Nodemailer's SMTP settings. The default is `SMTP_URL`. */
  smtp?: string | Record<string, unknown>;
  from: string;
  /** The caseworker. */
  to?: Recipient;
  /** The user, who gets a message of their own with no attachments. */
  copyTo?: Recipient;
  subject?: string | ((submission: Submission) => string);
  attach?: readonly Format[];
  name?: string;
}

interface Mailer {
  createTransport(settings: unknown): { sendMail(message: object): Promise<unknown>; close(): void };
}

export function sendMail(smtp: NonNullable<EmailOptions['smtp']>, message: object): Promise<unknown> {
  const transport = (createRequire(import.meta.url)('nodemailer') as Mailer).createTransport(smtp);
  return transport.sendMail(message).finally(() => transport.close());
}

/** Sends the answers over SMTP. Each recipient is an output of its own, so that one's failure does not repeat the other's email. */
export function email({ smtp = process.env.SMTP_URL, from, to, copyTo, subject = titleOf, attach = [], name = 'email' }: EmailOptions): Output[] {
  if (!smtp) throw new TypeError('outputs.email needs `smtp`, or SMTP_URL');
  if (!from || !(to ?? copyTo)) throw new TypeError('outputs.email needs `from`, and `to` or `copyTo`');
  for (const format of attach) requireFormat(format, 'outputs.email');

  const sending = (recipient: Recipient, isCopy: boolean): Output => ({
    name: isCopy ? `${name}-copy` : name,
    async deliver(whole, attempt) {
      const submission = isCopy ? withoutLinks(whole) : whole;
      const address = addressOf(recipient, submission);
      if (!address && isCopy) return;
      if (!address) throw permanent('NO_ADDRESS');
      const fileOf = (format: Format) => ({ filename: `${submission.meta.reference}.${FILES[format].ending}`, contentType: FILES[format].type, content: formats[format](submission) });
      await sendMail(smtp, {
        from,
        to: { address },
        subject: (typeof subject === 'function' ? subject(submission) : subject).replace(/\s+/g, ' '),
        // Many mail systems drop a second message that has the same id.
        messageId: `<${attempt.key}.${Buffer.from(attempt.name).toString('hex')}@${/@([\w.-]+)/.exec(from)?.[1] ?? 'localhost'}>`,
        headers: { 'Idempotency-Key': attempt.key },
        text: formats.text(submission),
        html: formats.html(submission),
        attachments: isCopy ? [] : attach.map(fileOf),
      });
    },
  });
  return [...(to ? [sending(to, false)] : []), ...(copyTo ? [sending(copyTo, true)] : [])];
}
