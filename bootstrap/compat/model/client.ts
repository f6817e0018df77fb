import { once } from 'node:events';
import type { Readable } from 'node:stream';
import type * as Got from 'got';
import { importPackage } from '../../../models/import-package.ts';
import { codeOf } from '../../../models/remote/error.ts';
import { readJson } from '../../../models/remote/exchange.ts';
import { encode } from './body.ts';
import { agentsFor } from './proxy.ts';
import { addressOf } from './query.ts';
import { RequestError } from './request-error.ts';
import type { Reply, Settings } from './types.ts';

const MOST_REDIRECTS = 21;

const isSuccess = (status: number): boolean => status >= 200 && status < 300;

function targetOf(settings: Settings): URL {
  const address = addressOf(settings);
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  const message = "Invalid URL: a model's address must begin http:// or https://";
  throw new RequestError(message, 'ERR_INVALID_URL', settings);
}

/** Starts the call. As in hof, it is never tried again. */
async function open(settings: Settings, signal: AbortSignal): Promise<Got.Request> {
  const url = targetOf(settings);
  const method = (settings.method ?? 'GET').toUpperCase();
  const { maxRedirects = MOST_REDIRECTS, decompress = true } = settings;
  const { headers, body } = await encode(settings, method);
  if (settings.auth) url.username = url.password = '';
  // Without a body, got's stream would wait for one to be written.
  const hasBody = body !== undefined || !['GET', 'HEAD'].includes(method);
  const beforeRedirect: Got.BeforeRedirectHook = async (next) => {
    if (next.method !== method) delete next.headers['content-type'];
    next.agent = await agentsFor(new URL(next.url ?? url), settings, signal);
  };
  const { got } = await importPackage<typeof Got>('got');
  return got.stream(url, {
    method: method as Got.Method,
    headers,
    ...(hasBody && { body: (body ?? '') as string, allowGetBody: true }),
    agent: await agentsFor(url, settings, signal),
    timeout: { socket: Number(settings.timeout) || undefined },
    signal,
    decompress,
    maxRedirects,
    followRedirect: maxRedirects > 0,
    // A 301 or 302 turns only a POST into a GET.
    methodRewriting: method === 'POST',
    throwHttpErrors: false,
    hooks: { beforeRedirect: [beforeRedirect] },
  });
}

async function readBody(stream: Readable, settings: Settings): Promise<unknown> {
  const { responseType = 'json', responseEncoding, transformResponse, maxContentLength = -1 } = settings;
  if (responseType === 'stream') return stream;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (maxContentLength >= 0 && size > maxContentLength) {
      const message = `The reply is over the maxContentLength of ${maxContentLength}`;
      throw new RequestError(message, 'ERR_BAD_RESPONSE', settings);
    }
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  if (responseType === 'arraybuffer') return bytes;
  const text = bytes.toString(responseEncoding).replace(/^\uFEFF/, '');
  const json = responseType === 'json' && !transformResponse ? readJson(text) : undefined;
  return json ? json.value : text;
}

async function readReply(stream: Got.Request, settings: Settings): Promise<Reply> {
  const { statusCode: status, statusMessage: statusText = '', headers: given } = stream.response as Got.PlainResponse;
  const headers = { ...given };
  Object.defineProperty(headers, 'get', { value: (name: string) => headers[name.toLowerCase()] });
  const body = await readBody(stream, settings);
  const transforms = [settings.transformResponse ?? []].flat();
  const data = transforms.reduce((value, transform) => transform(value, headers, status), body);
  return { status, statusText, headers, data, config: settings };
}

/** got's own error is left behind, since it holds the call's headers and body. */
function toRequestError(error: unknown, settings: Settings, isLate: boolean): RequestError {
  if (error instanceof RequestError) return error;
  if (settings.signal?.aborted) {
    return Object.assign(new RequestError('canceled', 'ERR_CANCELED', settings), { name: 'CanceledError' });
  }
  const { name, message } = error as Error;
  if (isLate || name === 'TimeoutError') {
    return new RequestError(`timeout of ${settings.timeout}ms exceeded`, 'ECONNABORTED', settings);
  }
  return Object.assign(new RequestError(message, codeOf(error), settings), { name: 'Error' });
}

async function exchange(settings: Settings): Promise<Reply> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const timeout = Number(settings.timeout);
  const timer = timeout ? setTimeout(abort, timeout) : undefined;
  settings.signal?.addEventListener('abort', abort);
  try {
    settings.signal?.throwIfAborted();
    const stream = await open(settings, controller.signal);
    await once(stream, 'response');
    // From here on, the limit is on each silence, so a long download is not cut short.
    clearTimeout(timer);
    return await readReply(stream, settings);
  } catch (error) {
    throw toRequestError(error, settings, controller.signal.aborted);
  } finally {
    clearTimeout(timer);
    settings.signal?.removeEventListener('abort', abort);
  }
}

async function request(target: string | Settings, more?: Settings): Promise<Reply> {
  const settings = typeof target === 'string' ? { ...more, url: target } : { ...target };
  const reply = await exchange(settings);
  const { validateStatus = isSuccess } = settings;
  if (!validateStatus || validateStatus(reply.status)) return reply;
  const code = reply.status >= 400 && reply.status < 500 ? 'ERR_BAD_REQUEST' : 'ERR_BAD_RESPONSE';
  throw new RequestError(`Request failed with status code ${reply.status}`, code, settings, reply);
}

const withoutBody = (method: string) => (url: string, settings?: Settings) => request({ ...settings, method, url });
const withBody = (method: string) => (url: string, data?: unknown, settings?: Settings) =>
  request({ ...settings, method, url, data });

/** A model's `_request`. It takes axios's settings and gives axios's replies and errors, and got makes the call. */
export const client = Object.assign(request, {
  request,
  get: withoutBody('GET'),
  head: withoutBody('HEAD'),
  options: withoutBody('OPTIONS'),
  delete: withoutBody('DELETE'),
  post: withBody('POST'),
  put: withBody('PUT'),
  patch: withBody('PATCH'),
});
