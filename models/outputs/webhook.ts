import { createHmac } from 'node:crypto';
import { RemoteModel, type RemoteOptions } from '../remote/index.ts';
import { FILES, formats, requireFormat, type Format } from './formats.ts';
import type { Attempt, Output } from './output.ts';

export interface WebhookOptions extends Pick<RemoteOptions, 'headers' | 'auth' | 'proxy'> {
  url: string | (() => string | Promise<string>);
  /** Shared with the receiver. One that begins `whsec_` is Base64. */
  secret?: string;
  method?: 'POST' | 'PUT';
  format?: Format;
  name?: string;
}

export const isWebAddress = (url: unknown): url is string => typeof url === 'string' && URL.canParse(url) && /^https?:/i.test(url);

/** Sends a body once, signed as Standard Webhooks describes, and gives the text of the reply. `signal` is the only deadline. */
export async function sendSigned(body: string, settings: Omit<WebhookOptions, 'name'>, { key, signal, signingSecret }: Pick<Attempt, 'key' | 'signal' | 'signingSecret'>): Promise<string> {
  const { url, secret = process.env.WEBHOOK_SECRET, method = 'POST', format = 'json', headers, auth, proxy } = settings;
  const timestamp = String(Math.floor(Date.now() / 1000));
  const signingKey = secret?.startsWith('whsec_') ? Buffer.from(secret.slice('whsec_'.length), 'base64') : secret || signingSecret;
  const signature = createHmac('sha256', signingKey).update(`${key}.${timestamp}.${body}`).digest('base64');
  const own = { 'content-type': FILES[format].type, 'idempotency-key': key, 'webhook-id': key, 'webhook-timestamp': timestamp, 'webhook-signature': `v1,${signature}` };
  const address = typeof url === 'function' ? await url() : url;
  const validateStatus = (status: number) => status >= 200 && status < 300;
  const reply = await new RemoteModel()._request({ url: address, method, body, headers: { ...headers, ...own }, auth, proxy, signal, timeout: 3_600_000, retry: 0, followRedirect: false, responseType: 'text', validateStatus });
  return String(reply.data);
}

/** Posts the submission, signed. */
export function webhook({ secret = process.env.WEBHOOK_SECRET, format = 'json', name = 'webhook', ...settings }: WebhookOptions): Output {
  if (typeof settings.url !== 'function' && !isWebAddress(settings.url)) throw new TypeError('outputs.webhook needs a `url` that begins http:// or https://');
  requireFormat(format, 'outputs.webhook');
  return { name, deliver: async (submission, attempt) => void (await sendSigned(formats[format](submission), { ...settings, secret, format }, attempt)) };
}
