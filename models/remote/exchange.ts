import type * as Got from 'got';
import type { BeforeRedirectHook, OptionsInit, PlainResponse } from 'got';
import { importPackage } from '../import-package.ts';
import { ModelError } from './error.ts';
import type { Reply, RequestSettings } from './types.ts';

const DEFAULT_MAX_RESPONSE_SIZE = 10 * 1024 * 1024;

// got throws on an option that it does not know, and services hand over settings made for other clients.
const GOT_OPTIONS = [
  'agent', 'cookieJar', 'decompress', 'dnsCache', 'dnsLookup', 'dnsLookupIpVersion', 'followRedirect',
  'hooks', 'http2', 'https', 'localAddress', 'maxRedirects', 'methodRewriting', 'password', 'username',
];
const HARMLESS_HEADERS = new Set(['accept', 'accept-encoding', 'content-length', 'content-type', 'transfer-encoding', 'user-agent']);

export const gotOptionsIn = (settings: RequestSettings): OptionsInit =>
  Object.fromEntries(GOT_OPTIONS.filter((name) => settings[name] !== undefined).map((name) => [name, settings[name]]));

// got drops only Authorization and Cookie, but an API key can be in any header.
const keepHeadersTo = (origin: string): BeforeRedirectHook => (options) => {
  if (new URL(options.url ?? origin).origin === origin) return;
  for (const name of Object.keys(options.headers)) if (!HARMLESS_HEADERS.has(name)) delete options.headers[name];
};

/** One request and its reply, whatever the status. */
export async function exchange(url: URL, options: OptionsInit, settings: RequestSettings): Promise<Reply> {
  const { got } = await importPackage<typeof Got>('got');
  const stream = got.stream(url, {
    methodRewriting: true,
    ...options,
    isStream: true,
    throwHttpErrors: false,
    hooks: { ...options.hooks, beforeRedirect: [keepHeadersTo(url.origin), ...(options.hooks?.beforeRedirect ?? [])] },
  });

  // Counted as it is read, after decompression: Content-Length says nothing of what a small gzip file holds.
  const limit = settings.maxResponseSize ?? DEFAULT_MAX_RESPONSE_SIZE;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > limit) {
      const message = `The reply from ${url.origin} is over ${limit} bytes: raise maxResponseSize if that is expected`;
      throw new ModelError(message, { status: 502, code: 'ERR_RESPONSE_TOO_LARGE' });
    }
    chunks.push(chunk);
  }
  return toReply(stream.response as PlainResponse, Buffer.concat(chunks), settings.responseType ?? 'json');
}

function toReply({ statusCode, statusMessage, headers }: PlainResponse, rawBody: Buffer, wanted: string): Reply {
  const responseType = wanted === 'text' ? 'text' : wanted.endsWith('buffer') ? 'buffer' : 'json';
  const body = responseType === 'buffer' ? rawBody : decode(rawBody, headers['content-type']);
  const data = responseType === 'json' ? (readJson(body as string) ?? { value: body }).value : body;
  return { status: statusCode, statusCode, statusText: statusMessage ?? '', headers, responseType, data, body, rawBody };
}

function decode(bytes: Buffer, contentType = ''): string {
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(contentType)?.[1]).decode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

export function readJson(text: string): { value: unknown } | undefined {
  try {
    return { value: JSON.parse(text) };
  } catch {
    return undefined;
  }
}
