import { AsyncLocalStorage } from 'node:async_hooks';

const PREFIX = '$ref:';

// Entered only for a user who has typed the prefix, so other requests do not pay for it.
const typedByUser = new AsyncLocalStorage<readonly string[]>();

export const looksLikeReference = (value: unknown): value is string =>
  typeof value === 'string' && value.startsWith(PREFIX);

/** Runs `work` so that each of `texts` stays text, whichever model it is copied into. */
export function keepAsText(texts: readonly string[], work: () => void): void {
  typedByUser.run(texts, work);
}

/** The key that `$ref:<key>` points at, unless the user typed it. */
export function referencedKey(value: unknown): string | undefined {
  if (!looksLikeReference(value) || typedByUser.getStore()?.includes(value)) return undefined;
  return value.slice(PREFIX.length);
}
