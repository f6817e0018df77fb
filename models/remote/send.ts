import type { Method, OptionsInit } from 'got';
import { targetOf } from './address.ts';
import { encode, isStream } from './encode.ts';
import { codeOf, ModelError } from './error.ts';
import { exchange, gotOptionsIn } from './exchange.ts';
import { proxyAgents } from './proxy.ts';
import { withRetries } from './retry.ts';
import type { Reply, RequestSettings, Timeout } from './types.ts';

const DEFAULT_TIMEOUT = 30_000;

export const overallTimeout = (timeout?: Timeout): number =>
  Number(typeof timeout === 'object' ? timeout.request : timeout) || DEFAULT_TIMEOUT;

/** Makes a call within its limits of time and size. Whatever goes wrong, it rejects with a ModelError. */
export async function send(settings: RequestSettings): Promise<Reply> {
  const url = targetOf(settings);
  const method = (settings.method ?? 'GET').toUpperCase();
  // A path or a query may hold an answer or a key, so messages stop at the origin.
  const call = `${method} ${url.origin}`;
  const reply = await transmit(url, method, call, settings);
  const { validateStatus = (status: number) => status < 400 } = settings;
  if (!validateStatus || validateStatus(reply.status)) return reply;
  throw new ModelError(`${call} answered ${reply.status}`, { status: reply.status, code: 'ERR_STATUS', body: reply.data, response: reply });
}

async function transmit(url: URL, method: string, call: string, settings: RequestSettings): Promise<Reply> {
  const timeout = overallTimeout(settings.timeout);
  const deadline = performance.now() + timeout;
  const controller = new AbortController();
  const { signal } = controller;
  const abort = (): void => controller.abort();
  const timer = setTimeout(abort, timeout);
  settings.signal?.addEventListener('abort', abort);
  try {
    settings.signal?.throwIfAborted();
    const { headers, body } = encode(settings);
    const options: OptionsInit = { ...gotOptionsIn(settings), method: method as Method, headers, signal };
    // Without a body, got's stream would wait for one to be written.
    if (body !== undefined || (method !== 'GET' && method !== 'HEAD')) Object.assign(options, { body: body ?? '', allowGetBody: true });
    if (typeof settings.timeout === 'object') options.timeout = settings.timeout;
    if (settings.proxy) options.agent = await proxyAgents(settings.proxy, signal);
    // A stream can be read only once.
    const retry = isStream(body) ? 0 : settings.retry;
    return await withRetries(() => exchange(url, options, settings), { method, retry, deadline, signal });
  } catch (error) {
    if (error instanceof ModelError) throw error;
    if (settings.signal?.aborted) throw new ModelError(`${call} was cancelled`, { status: 503, code: 'ERR_ABORTED' });
    const code = signal.aborted ? 'ETIMEDOUT' : codeOf(error);
    if (code === 'ETIMEDOUT') throw new ModelError(`${call} timed out`, { status: 504, code });
    throw new ModelError(`${call} failed: ${code}`, { status: 503, code });
  } finally {
    clearTimeout(timer);
    settings.signal?.removeEventListener('abort', abort);
  }
}
