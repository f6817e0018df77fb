import { withContext } from '../../../behaviours/context/index.ts';
import { apiSource, type ContextSource } from '../../../behaviours/context/load.ts';
import type { Behaviour } from '../../../behaviours/core/types.ts';
import type { Definition } from '../schema/definition.ts';
import { notRegistered, registered } from './registry.ts';
import type { Scope } from './scope.ts';

type Written = NonNullable<Definition['contextFrom']>[string];

function compileSource(written: Written, at: string, { registry, problems }: Scope): ContextSource | undefined {
  const { url, load: name, query = [], optional, ...request }: Exclude<Written, string> = typeof written === 'string' ? { load: written } : written;
  if (name !== undefined && url === undefined) {
    const load = registered(registry, 'records', name) ?? notRegistered(registry, 'records', name, at, problems);
    return load && { load, query, optional };
  }
  if (name !== undefined || url === undefined) return void problems.error(at, "this needs either `url`, an address, or `load`, a name among the registry's records");
  // A parameter in the host would let a user choose which server is called.
  if (!/^https?:\/\/[^/?{}]+([/?]|$)/i.test(url)) return void problems.error(at, '`url` must begin http:// or https://, and have no {parameter} before its path');
  return { ...apiSource(url, request), optional };
}

export function compileContext({ context, contextFrom }: Definition, scope: Scope): Behaviour[] {
  if (!context && !contextFrom) return [];
  const sources = Object.entries(contextFrom ?? {}).flatMap(([name, written]) => {
    const source = compileSource(written, scope.at(contextFrom ?? {}, name), scope);
    return source ? [[name, source] as const] : [];
  });
  return [withContext(context ?? {}, Object.fromEntries(sources))];
}
