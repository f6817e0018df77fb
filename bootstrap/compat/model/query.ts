import { types } from 'node:util';
import { isPlainObject } from '../../../models/remote/plain-object.ts';
import type { Settings } from './types.ts';

type Pair = [name: string, value: unknown];

const isNested = (value: unknown): value is object => Array.isArray(value) || isPlainObject(value);

/** Text and bytes stay as they are, and a date is written in ISO form. */
const asValue = (value: unknown): unknown => (types.isDate(value) ? value.toISOString() : value);

function nestedPairs(name: string, value: unknown): Pair[] {
  if (value === undefined || value === null) return [];
  if (!isNested(value)) return [[name, asValue(value)]];
  return Object.entries(value).flatMap(([key, item]) => nestedPairs(`${name}[${key}]`, item));
}

/** An object as a form's fields: `tags[]` for each item of a plain list, and `home[town]` for what is nested. */
export function toPairs(values: object, indexes: boolean | null = false): Pair[] {
  return Object.entries(values).flatMap(([name, value]: Pair) => {
    if (!Array.isArray(value) || value.some(isNested) || indexes) return nestedPairs(name, value);
    const suffix = indexes === null ? '' : '[]';
    return value.flatMap((item) => nestedPairs(name.replace(/\[\]$/, '') + suffix, item));
  });
}

export function toFormText(values: object): string {
  const pairs = toPairs(values).map(([name, value]): [string, string] => [name, String(value)]);
  return new URLSearchParams(pairs).toString();
}

/** In a query, axios leaves these characters as they are. */
const encode = (text: unknown): string =>
  encodeURIComponent(String(text)).replace(/%(3A|24|2C)/g, decodeURIComponent).replaceAll('%20', '+');

function queryOf({ params, paramsSerializer = {} }: Settings): string {
  if (!params) return '';
  if (typeof paramsSerializer === 'function') return paramsSerializer(params);
  if (paramsSerializer.serialize) return paramsSerializer.serialize(params);
  if (params instanceof URLSearchParams) return params.toString();
  return toPairs(params, paramsSerializer.indexes).map((pair) => pair.map(encode).join('=')).join('&');
}

/** The whole address of a call, which may be malformed. */
export function addressOf(settings: Settings): string {
  const { baseURL } = settings;
  let address = String(settings.url ?? '');
  if (baseURL && !/^([a-z][a-z\d+.-]*:)?\/\//i.test(address)) {
    address = address ? `${baseURL.replace(/\/$/, '')}/${address.replace(/^\/+/, '')}` : baseURL;
  }
  const query = queryOf(settings);
  if (!query) return address;
  const [withoutHash = ''] = address.split('#');
  return `${withoutHash}${withoutHash.includes('?') ? '&' : '?'}${query}`;
}
