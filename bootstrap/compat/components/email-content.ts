import fs from 'node:fs';
import Hogan from 'hogan.js';
import type { FormRequest, Translate } from '../../../behaviours/core/types.ts';
import type { Answers } from '../../../components/field.ts';

/** What `components.notify` and `components.emailer` both take. */
export interface EmailContentOptions {
  /** The path of a Mustache file for the body. */
  template: string;
  /** An address, the field that holds one, or a function of the answers. */
  recipient: string | ((answers: Answers) => unknown);
  subject?: string | ((answers: Answers, translate: Translate) => string);
  /** Gives the template its data. */
  parse?(answers: Answers, translate: Translate): object;
}

export interface EmailContent {
  recipient: string;
  subject?: string;
  body: string;
}

export function checkContent({ recipient, template }: EmailContentOptions, component: string): void {
  if (!recipient) throw new TypeError(`components.${component} needs a recipient`);
  if (typeof template !== 'string') throw new TypeError(`components.${component} needs the path of its template`);
}

/** It reads with `fs.readFile` and a callback, which is what services' tests stub. */
export async function renderFile(path: string, data: () => object): Promise<string> {
  const source = await new Promise<Buffer>((resolve, reject) => {
    fs.readFile(path, (error, content) => (error ? reject(error) : resolve(content)));
  });
  return Hogan.compile(source.toString()).render(data());
}

export class RecipientError extends Error {}

export async function contentFor(
  options: EmailContentOptions,
  component: string,
  req: FormRequest,
): Promise<EmailContent> {
  const { template, recipient, subject } = options;
  const answers = () => req.sessionModel.toJSON();
  const body = await renderFile(template, () => (options.parse ? options.parse(answers(), req.translate) : answers()));
  const to = typeof recipient === 'function' ? recipient(answers()) : req.sessionModel.get(recipient) || recipient;
  if (typeof to !== 'string' || !to.includes('@')) {
    throw new RecipientError(`components.${component} has an invalid recipient: it is not an email address`);
  }
  return { body, recipient: to, subject: typeof subject === 'function' ? subject(answers(), req.translate) : subject };
}
