import { RemoteModel } from '../../models/remote/index.ts';
import type { FormRequest } from '../core/types.ts';

export type Parameters = Readonly<Record<string, string>>;

/** Gives a record, or nothing if there is none that this user may have. */
export type RecordLoader = (parameters: Parameters, req: FormRequest) => unknown;

export interface ContextSource {
  load: RecordLoader;
  /** The query parameters that say which record. */
  query: readonly string[];
  optional?: boolean;
}

const PARAMETER = /\{([\w-]+)\}/g;

/** An API as a source, with `{name}` in its address for a query parameter. */
export function apiSource(url: string, { headers, timeout = 5000 }: { headers?: Record<string, string>; timeout?: number }): ContextSource {
  const query = [...url.matchAll(PARAMETER)].map(([, name]) => name as string);
  const load: RecordLoader = (parameters) => {
    // Encoding leaves dots alone, and two of them would lead to another of the API's addresses.
    if (query.some((name) => /^\.*$/.test(parameters[name] ?? ''))) return undefined;
    return new RemoteModel({}, { url: url.replace(PARAMETER, (_, name: string) => encodeURIComponent(parameters[name] ?? '')), headers, timeout }).fetch();
  };
  return { load, query };
}

async function loadOne(name: string, { load, optional }: ContextSource, parameters: Parameters, req: FormRequest): Promise<unknown> {
  let record: unknown;
  try {
    record = await load(parameters, req);
  } catch (cause) {
    const { status, message } = (cause ?? {}) as { status?: unknown; message?: string };
    if (status !== 404) throw Object.assign(new Error(`The context '${name}' could not be loaded: ${message}`), { status: 503, code: 'CONTEXT_FAILED' });
  }
  if ((record === undefined || record === null) && !optional) throw Object.assign(new Error(`There is no record for the context '${name}'`), { status: 404 });
  return record;
}

/** As it will come back from the session, so that the first request sees what later ones do. */
export async function loadContext(sources: Record<string, ContextSource>, parameters: Parameters, req: FormRequest): Promise<Record<string, unknown>> {
  const loaded = await Promise.all(Object.entries(sources).map(async ([name, source]) => [name, await loadOne(name, source, parameters, req)] as const));
  return JSON.parse(JSON.stringify(Object.fromEntries(loaded.map(([name, record]) => [name, record ?? null])))) as Record<string, unknown>;
}
