import { format } from 'node:url';
import type { Settings } from './types.ts';

/** What `url.parse()` gives. Services add their settings to that object. */
const URL_PARTS = [
  'protocol', 'slashes', 'auth', 'host', 'port', 'hostname', 'hash', 'search', 'query', 'pathname', 'path', 'href',
];

/** `hof/model/apis/axios-settings`: settles the address and the body, each of which has several names. */
export function axiosSettings(settings: Settings = {}, body: unknown = null): Settings {
  if (typeof settings !== 'object' || settings === null) throw new TypeError("A request's settings must be an object");
  const { uri, url, body: ownBody, data, ...rest } = settings;
  return { ...rest, url: (uri as string) || url || format(settings as object), data: ownBody || body || data };
}

export function withoutUrlParts(settings: Settings): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([name]) => !URL_PARTS.includes(name)));
}
