import { types } from 'node:util';
import { isStream } from '../../../models/remote/encode.ts';
import { readJson } from '../../../models/remote/exchange.ts';
import { toFormText, toPairs } from './query.ts';
import type { Settings } from './types.ts';

export interface Encoded {
  headers: Record<string, string | string[]>;
  body?: unknown;
}

const FORM = 'application/x-www-form-urlencoded';

// By its tag, since a test's FormData may be jsdom's or a package's.
const isA = (value: unknown, ...kinds: string[]): boolean =>
  kinds.includes(Object.prototype.toString.call(value).slice('[object '.length, -1));

function toBytes(value: unknown): Buffer | undefined {
  if (ArrayBuffer.isView(value)) return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  return types.isArrayBuffer(value) ? Buffer.from(value) : undefined;
}

function toMultipart(values: object): FormData {
  const form = new FormData();
  for (const [name, value] of toPairs(values)) {
    const bytes = toBytes(value);
    form.append(name, bytes ? new Blob([bytes]) : value);
  }
  return form;
}

/** A header whose value is `false`, `null` or `undefined` is not sent. */
function headersToSend(given: object): Encoded['headers'] {
  const headers: Encoded['headers'] = { accept: 'application/json, text/plain, */*' };
  for (const [name, value] of Object.entries(given) as [string, string | string[] | false | null | undefined][]) {
    if (value === false || value === null) delete headers[name.toLowerCase()];
    else if (value !== undefined) headers[name.toLowerCase()] = Array.isArray(value) ? value : String(value);
  }
  return headers;
}

/** The body, and the type to declare if the service declared none. */
async function encodeData(data: unknown, declared: string): Promise<[body?: unknown, type?: string]> {
  if (data === undefined) return [];
  if (isStream(data) || isA(data, 'FormData')) return [data];
  if (isA(data, 'URLSearchParams')) return [(data as URLSearchParams).toString(), `${FORM};charset=utf-8`];
  if (isA(data, 'Blob', 'File')) {
    const blob = data as Blob;
    return [Buffer.from(await blob.arrayBuffer()), blob.type || 'application/octet-stream'];
  }
  const bytes = toBytes(data);
  if (bytes) return [bytes];

  const isObject = typeof data === 'object' && data !== null;
  if (isObject && declared.includes(FORM)) return [toFormText(data)];
  if (isObject && declared.includes('multipart/form-data')) return [toMultipart(data)];
  if (!isObject && !declared.includes('application/json')) return [data || undefined];
  const isJsonAlready = typeof data === 'string' && readJson(data);
  return [isJsonAlready ? data.trim() : JSON.stringify(data), 'application/json'];
}

/** The headers and body that axios would put on the wire for these settings. */
export async function encode(settings: Settings, method: string): Promise<Encoded> {
  const { auth, transformRequest } = settings;
  const given = { ...settings.headers };
  const data = [transformRequest ?? []].flat().reduce((value, transform) => transform(value, given), settings.data);
  const headers = headersToSend(given);
  if (auth) {
    const pair = `${auth.username ?? ''}:${auth.password ?? ''}`;
    headers.authorization = `Basic ${Buffer.from(pair).toString('base64')}`;
  }

  const [body, type] = transformRequest ? [data] : await encodeData(data, String(headers['content-type'] ?? ''));
  if (type) headers['content-type'] ??= type;
  if (['POST', 'PUT', 'PATCH'].includes(method)) headers['content-type'] ??= FORM;
  // Only the form knows its boundary, and got asks it when no type is declared.
  const isForm = isA(body, 'FormData') || (isStream(body) && 'getBoundary' in (body as object));
  if (isForm) delete headers['content-type'];
  // got counts the bytes itself.
  if (!isStream(body)) delete headers['content-length'];
  return { headers, body };
}
