import { posix } from 'node:path';
import { isExternal, type Graph, type Step } from './journey/graph.ts';
import type { FormRequest } from './types.ts';
import { visitOf } from './visit.ts';

/** An address as its path, and its query and fragment. */
export function splitAddress(address: string): [path: string, rest: string] {
  const at = address.search(/[?#]/);
  return at < 0 ? [address, ''] : [address.slice(0, at), address.slice(at)];
}

export const queryOf = (req: FormRequest): string => splitAddress(req.url)[1];

export const ownAddress = (req: FormRequest): string => req.baseUrl + req.path + queryOf(req);

/** A target that the service wrote from the root of the site, such as `/other-route/start`, rather than from its route. */
function isFromRoot(graph: Graph, path: string): boolean {
  if (!graph.baseUrl || !path.startsWith('/') || graph.under(path) || graph.site.has(graph.baseUrl + path)) return false;
  return graph.site.has(path) || graph.find(path) !== undefined;
}

/** The address of a `next` or fork target. */
export function addressOf(target: string, req: FormRequest): string {
  if (isExternal(target)) return target;
  const { graph } = visitOf(req).journey;
  const [path, rest] = splitAddress(target);
  const base = isFromRoot(graph, path) && req.baseUrl.endsWith(graph.baseUrl) ? req.baseUrl.slice(0, -graph.baseUrl.length) : req.baseUrl;
  return posix.join('/', base, graph.mount && graph.find(path) ? graph.mount : '', path.replaceAll('\\', '/')) + rest;
}

/** The address of a link or an error's `redirect`, where a leading slash means the root of the site unless it names a step. */
export function linkAddress(link: string, req: FormRequest): string {
  if (/^([a-z][a-z\d+.-]*:|#)/i.test(link)) return link;
  const { graph } = visitOf(req).journey;
  const [path] = splitAddress(link);
  return path.startsWith('/') && (graph.site.has(path) || !graph.find(path)) ? link : addressOf(link, req);
}

export function inEditMode(address: string): string {
  const [path, rest] = splitAddress(address);
  return /\/edit(\/|$)/.test(path) ? address : posix.join(path, 'edit') + rest;
}

/** Adds the request's query, if the step asks for that. */
export function withQuery(address: string, req: FormRequest): string {
  const query = req.form.options.forwardQuery ? queryOf(req) : '';
  if (query.length < 2 || isExternal(address)) return address;
  const [path, rest] = splitAddress(address);
  if (!rest) return path + query;
  const url = new URL(rest, 'http://site');
  const own = new Set(url.searchParams.keys());
  for (const [key, value] of new URLSearchParams(query)) if (!own.has(key)) url.searchParams.append(key, value);
  return path + url.search + url.hash;
}

/** The address of a target, with the request's query if the step keeps it. */
export const onwardAddress = (target: string, req: FormRequest): string => withQuery(addressOf(target, req), req);

/** The step of this route that a browser would come to by following `address`. */
export function stepAt(address: string, req: FormRequest): Step | undefined {
  const here = `http://site${req.baseUrl}${req.path}`;
  if (!URL.canParse(address, here)) return undefined;
  const { host, pathname } = new URL(address, here);
  const { graph } = visitOf(req).journey;
  const base = req.baseUrl + graph.mount;
  if ((host !== 'site' && host !== req.headers.host) || !`${pathname}/`.startsWith(`${base}/`)) return undefined;
  return graph.under(pathname.slice(base.length) || '/');
}
