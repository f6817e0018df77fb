import { toSearchParams } from './address.ts';
import type { Credentials, Query, RequestHeaders, RequestSettings } from './types.ts';

type Headers = Record<string, string | string[]>;

const FORM = 'application/x-www-form-urlencoded';

export const isStream = (value: unknown): boolean => typeof (value as { pipe?: unknown } | null | undefined)?.pipe === 'function';

const isEncoded = (value: unknown): boolean =>
  typeof value === 'string' || value instanceof Uint8Array || value instanceof FormData || isStream(value);

/** Later headers replace earlier ones whatever their case, and `undefined` removes one. */
export function mergeHeaders(...layers: (RequestHeaders | undefined)[]): RequestHeaders {
  const merged = new Map<string, [string, RequestHeaders[string]]>();
  for (const header of layers.flatMap((layer) => Object.entries(layer ?? {}))) merged.set(header[0].toLowerCase(), header);
  return Object.fromEntries(merged.values());
}

function authorization(credentials: Credentials): string | undefined {
  const basic = (pair: string): string => `Basic ${Buffer.from(pair).toString('base64')}`;
  if (typeof credentials === 'string') return basic(credentials.includes(':') ? credentials : `${credentials}:`);
  if (credentials.bearer) return `Bearer ${credentials.bearer}`;
  const [user, password] = [credentials.username ?? credentials.user, credentials.password ?? credentials.pass];
  return user || password ? basic(`${user ?? ''}:${password ?? ''}`) : undefined;
}

function encodeBody({ body, form, data, json }: RequestSettings, declared: string): [body?: unknown, type?: string] {
  // `json` comes last, so that a requestConfig() that sets another kind of body need not remove it.
  const content = body ?? (form ? toSearchParams(form) : data);
  if (isEncoded(content)) return [content];
  const value = content ?? json;
  if (value === undefined) return [];
  if (value instanceof URLSearchParams || declared.startsWith(FORM)) return [toSearchParams(value as Query).toString(), FORM];
  return [JSON.stringify(value), 'application/json'];
}

/** The headers and body to put on the wire. */
export function encode(settings: RequestSettings): { headers: Headers; body: unknown } {
  const headers: Headers = {};
  for (const [name, value] of Object.entries(mergeHeaders(settings.headers))) {
    if (value !== undefined) headers[name.toLowerCase()] = Array.isArray(value) ? value : String(value);
  }
  const credentials = settings.auth && authorization(settings.auth);
  if (credentials) headers.authorization = credentials;
  if ((settings.responseType ?? 'json') === 'json') headers.accept ??= 'application/json, */*;q=0.8';

  const [body, type] = encodeBody(settings, String(headers['content-type'] ?? ''));
  if (type) headers['content-type'] ??= type;
  // A length counted in characters would cut non-ASCII text short, so got counts the bytes.
  if (!isStream(body)) delete headers['content-length'];
  return { headers, body };
}
