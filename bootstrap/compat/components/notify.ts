import { randomUUID } from 'node:crypto';
import type { Response } from 'express';
import type { Behaviour, FormRequest, Next, Translate } from '../../../behaviours/core/types.ts';
import type { Answers } from '../../../components/field.ts';
import { notifyClient, type NotifyClient } from '../../../models/outputs/notify-client.ts';
import { requireHere } from '../../config/package.ts';
import { checkContent, contentFor, type EmailContent, type EmailContentOptions } from './email-content.ts';

export interface NotifyOptions {
  notifyApiKey?: string;
  /** The id of a template with `((email-subject))` and `((email-body))`. */
  notifyTemplate?: string;
}

export interface NotifyBehaviourOptions extends NotifyOptions, EmailContentOptions {
  attachment?(answers: Answers, translate: Translate): unknown;
}

export class Notify {
  readonly options: NotifyOptions;
  notifyTemplate: string | undefined;
  private client: NotifyClient | undefined;

  constructor(options: NotifyOptions = {}) {
    this.options = options;
    this.notifyTemplate = options.notifyTemplate;
  }

  static get NotifyClient(): unknown {
    return (requireHere('notifications-node-client') as { NotifyClient: unknown }).NotifyClient;
  }

  get notifyClient(): NotifyClient {
    if (this.client) return this.client;
    if (!this.options.notifyApiKey) throw new Error('components.notify has no notifyApiKey');
    return (this.client = notifyClient(this.options.notifyApiKey));
  }

  set notifyClient(client: NotifyClient) {
    this.client = client;
  }

  async sendEmail(template: string | undefined, recipient: string, personalisation: object): Promise<void> {
    await this.notifyClient.sendEmail(template, recipient, { personalisation, reference: randomUUID() });
  }

  async send({ recipient, subject, body, attachment }: EmailContent & { attachment?: unknown }): Promise<void> {
    const attached = attachment ? { 'email-attachment': this.notifyClient.prepareUpload(attachment) } : {};
    await this.sendEmail(this.notifyTemplate, recipient, { ...attached, 'email-subject': subject, 'email-body': body });
  }
}

function emailOnSuccess(options: NotifyBehaviourOptions): Behaviour {
  checkContent(options, 'notify');
  const sender = new Notify(options);
  return (Base) =>
    class extends Base {
      override async successHandler(req: FormRequest, res: Response, next?: Next): Promise<void> {
        try {
          const content = await contentFor(options, 'notify', req);
          const attached = options.attachment && {
            attachment: options.attachment(req.sessionModel.toJSON(), req.translate),
          };
          await sender.send({ ...content, ...attached });
        } catch (error) {
          if (!next) throw error;
          return next(error);
        }
        return super.successHandler(req, res, next);
      }
    };
}

/** Sends an email through GOV.UK Notify before the step completes. If that fails, the step does not. */
export const notify = Object.assign(emailOnSuccess, { Notify });
