import { randomUUID } from 'node:crypto';
import { mkdir, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { Answers } from '../../../components/field.ts';
import { requireHere } from '../../config/package.ts';

export interface Mail {
  to: string;
  subject?: string;
  from?: string;
  replyTo?: string;
  html: string;
}

export interface Transport {
  sendMail(mail: Mail): Promise<unknown>;
}

interface SmtpOptions {
  host?: string;
  port?: number | string;
  secure?: boolean;
  ignoreTLS?: boolean;
  auth?: { user?: string; pass?: string };
}

const onNodemailer = (settings: object) =>
  (requireHere('nodemailer') as { createTransport(settings: object): Transport }).createTransport(settings);

function demand(options: object, transport: string, ...names: string[]): void {
  const missing = names.find((name) => !(options as Answers)[name]);
  if (missing)
    throw new TypeError(`components.emailer needs transportOptions.${missing} for the ${transport} transport`);
}

function smtp(options: SmtpOptions): Transport {
  demand(options, 'smtp', 'host', 'port');
  const { host, port, secure, ignoreTLS, auth } = options;
  return onNodemailer({
    host,
    port,
    secure: secure !== false,
    ignoreTLS: ignoreTLS === true,
    ...(auth?.user && auth.pass && { auth }),
  });
}

interface SesLibrary {
  SESv2Client: new (settings: object) => object;
  SendEmailCommand: unknown;
}

/** Amazon's client is large and few services need it, so a service installs it for itself. */
function loadSes(): SesLibrary {
  const name = '@aws-sdk/client-sesv2';
  try {
    return createRequire(resolve('package.json'))(name) as SesLibrary;
  } catch (cause) {
    throw new Error(`The emailer's ses transport needs the package ${name}. Add it with: npm install ${name}`, {
      cause,
    });
  }
}

function ses(options: Answers): Transport {
  demand(options, 'ses', 'accessKeyId', 'secretAccessKey');
  const { accessKeyId, secretAccessKey, sessionToken, region } = options;
  const { SESv2Client, SendEmailCommand } = loadSes();
  const sesClient = new SESv2Client({
    region: region || 'eu-west-1',
    credentials: { accessKeyId, secretAccessKey, sessionToken },
  });
  return onNodemailer({ SES: { sesClient, SendEmailCommand } });
}

/** Writes each email to a file, and sends nothing. */
const debug = ({
  dir = '.emails',
  filename,
  log = true,
}: {
  dir?: string;
  filename?: string;
  log?: boolean;
}): Transport => ({
  async sendMail({ html }) {
    const file = resolve(dir, `${filename ?? randomUUID()}.html`);
    await mkdir(dir, { recursive: true });
    await writeFile(file, html);
    if (log) process.stdout.write(`An email was written to ${file}\n`);
  },
});

const TRANSPORTS: Record<string, (options: Answers) => Transport> = {
  smtp,
  ses,
  debug,
  stub: () => onNodemailer({ jsonTransport: true }),
};

export function createTransport(name: string, options: Answers): Transport {
  const create = Object.hasOwn(TRANSPORTS, name) ? TRANSPORTS[name] : undefined;
  if (!create)
    throw new TypeError(
      `components.emailer has no transport '${name}'. Use one of ${Object.keys(TRANSPORTS).join(', ')}`,
    );
  return create(options);
}
