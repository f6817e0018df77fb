import { join } from 'node:path';
import type { Response } from 'express';
import type { Behaviour, FormRequest, Next } from '../../../behaviours/core/types.ts';
import type { Answers } from '../../../components/field.ts';
import { BUILT_IN_VIEWS } from '../../rendering/views.ts';
import { checkContent, contentFor, RecipientError, renderFile } from './email-content.ts';
import type { EmailContent, EmailContentOptions } from './email-content.ts';
import { createTransport, type Transport } from './mail-transports.ts';

export interface EmailServiceOptions {
  /** `smtp`, which is the default, `ses`, `debug` or `stub`. */
  transport?: string;
  transportOptions?: Answers;
  from?: string;
  replyTo?: string;
  /** The path of a Mustache file to wrap the body in, or `false` for none. */
  layout?: string | false | null;
}

export interface EmailerOptions extends EmailServiceOptions, EmailContentOptions {
  /** The step completes even if the email fails, and `nodemailer-error` is set in the session. */
  emailerFallback?: boolean;
}

const FAILED = 'nodemailer-error';

export class EmailService {
  readonly layout: EmailServiceOptions['layout'];
  private readonly transport: Transport;
  private readonly sender: { from?: string; replyTo?: string };

  constructor({ transport, transportOptions, from, replyTo, layout }: EmailServiceOptions = {}) {
    if (transport !== 'stub' && !from && !replyTo) throw new TypeError('components.emailer needs `from` or `replyTo`');
    this.layout = layout === undefined ? join(BUILT_IN_VIEWS, 'compat/email-layout.html') : layout;
    this.transport = createTransport(transport || 'smtp', transportOptions ?? {});
    this.sender = { from: from || replyTo, replyTo: replyTo || from };
  }

  /** Takes an email, or its recipient, body and subject in turn. */
  async send(first: string | EmailContent, body = '', subject?: string): Promise<unknown> {
    const email = typeof first === 'object' && 'recipient' in first ? first : { recipient: first, body, subject };
    const html = await this.render(email.recipient, email.body, email.subject);
    return this.transport.sendMail({ ...this.sender, to: email.recipient, subject: email.subject, html });
  }

  async render(recipient: string, body: string, subject?: string): Promise<string> {
    return this.layout ? renderFile(this.layout, () => ({ recipient, body, subject })) : body;
  }
}

function emailOnSuccess(options: EmailerOptions): Behaviour {
  const service = new EmailService(options);
  checkContent(options, 'emailer');
  return (Base) =>
    class extends Base {
      override async successHandler(req: FormRequest, res: Response, next?: Next): Promise<void> {
        req.sessionModel.unset(FAILED);
        try {
          await service.send(await contentFor(options, 'emailer', req));
        } catch (error) {
          if (!options.emailerFallback || error instanceof RecipientError) {
            if (!next) throw error;
            return next(error);
          }
          req.log('error', (error as Error).message);
          req.sessionModel.set(FAILED, true);
        }
        return super.successHandler(req, res, next);
      }
    };
}

/** Sends an email with Nodemailer before the step completes. */
export const emailer = Object.assign(emailOnSuccess, { EmailService });
