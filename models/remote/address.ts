import { invalidRequest } from './error.ts';
import type { Query, RequestSettings } from './types.ts';

const PARTS = ['protocol', 'host', 'hostname', 'port', 'path', 'pathname', 'search', 'query'] as const;

export function toSearchParams(query: Query): URLSearchParams {
  if (typeof query === 'string' || query instanceof URLSearchParams) return new URLSearchParams(query);
  const params = new URLSearchParams();
  for (const [name, values] of Object.entries(query)) {
    for (const value of [values].flat()) {
      if (value instanceof Date) params.append(name, value.toISOString());
      else if (value !== undefined && value !== null) params.append(name, typeof value === 'string' ? value : JSON.stringify(value));
    }
  }
  return params;
}

function parse(address: string | URL): URL {
  const url = URL.canParse(String(address)) ? new URL(address) : undefined;
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  throw invalidRequest("A model's address must be a whole URL that begins http:// or https://");
}

/** The settings' `url`, or else `fallback`, with any parts that the settings give put in place of its own. */
export function formatAddress(settings: RequestSettings, fallback?: string | URL): string | undefined {
  const { protocol, host, hostname, port, path, pathname, search, query } = settings;
  const given = settings.uri ?? settings.url ?? fallback;
  if (!PARTS.some((part) => settings[part])) return given?.toString();
  if (!given && !host && !hostname) return undefined;

  const base = given ? parse(given) : undefined;
  const scheme = (protocol ?? base?.protocol ?? 'http').replace(/:$/, '');
  const name = hostname?.includes(':') && !hostname.startsWith('[') ? `[${hostname}]` : hostname;
  const url = parse(`${scheme}://${host ?? name ?? base?.host}`);
  if (port) url.port = String(port);
  else if (!host && base) url.port = base.port;
  if (base?.host === url.host) [url.username, url.password] = [base.username, base.password];

  const [, pathOnly, pathSearch] = /^([^?]+)?(\?.*)?$/s.exec(path ?? '') ?? [];
  url.pathname = pathname ?? pathOnly ?? base?.pathname ?? '/';
  url.search = search ?? (query ? toSearchParams(query).toString() : (pathSearch ?? base?.search ?? ''));
  return url.href;
}

export function withoutParts(settings: RequestSettings): RequestSettings {
  const rest = { ...settings };
  for (const part of [...PARTS, 'uri']) delete rest[part];
  return rest;
}

/** Where a request goes, query and all. */
export function targetOf(settings: RequestSettings): URL {
  const address = formatAddress(settings);
  if (!address) throw invalidRequest('A model has no address: give it a `url` option or a url() method');
  const url = parse(address);
  const added = [settings.searchParams, settings.params].map((query) => (query ? toSearchParams(query).toString() : ''));
  // Joined as text, since re-encoding the query that is already there would break a signed address.
  url.search = [url.search.slice(1), ...added].filter(Boolean).join('&');
  return url;
}
