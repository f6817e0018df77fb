import { pathPattern } from './express4.ts';

export type Params = Record<string, string | undefined>;

/** There is none for a pattern that is no regular expression, such as one that names a parameter twice. */
function expressionFor(pattern: string): RegExp | undefined {
  try {
    // Brackets that match nothing make even a plain path into an expression.
    return pathPattern(`(?:)${pattern}`, false) as RegExp;
  } catch {
    return undefined;
  }
}

/** Matches an address as Express 4 would match HOF's pattern for a step: its path, then the route's `params`. */
export function hofStepMatcher(path: string, params: string): (address: string) => Params | undefined {
  const expression = expressionFor(path + params);
  return (address) => {
    const match = expression?.exec(address);
    if (!match) return undefined;
    const found = Object.entries<string | undefined>(match.groups ?? {}).filter(([, value]) => value !== undefined);
    return Object.fromEntries(found.map(([name, value = '']) => [name, decodeURIComponent(value)]));
  };
}
