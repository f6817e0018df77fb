import type { Reply } from './types.ts';

interface Details {
  status: number;
  code: string;
  body?: unknown;
  response?: Reply;
}

/**
 * A failed call to an API, safe to log whole. It has no `cause`, because the errors of got,
 * `URL` and `JSON.parse` all quote what they were given.
 */
export class ModelError extends Error {
  override name = 'ModelError';
  /** The API's status; or 504 if it was too slow, 503 if it was out of reach, 502 if its reply was unusable. */
  status: number;
  code: string;
  declare body: unknown;
  declare response: Reply | undefined;

  constructor(message: string, { status, code, body, response }: Details) {
    super(message);
    this.status = status;
    this.code = code;
    conceal(this, 'body', body);
    conceal(this, 'response', response);
  }
}

// An accessor, because `%o` prints even a value that is not enumerable.
function conceal(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, { configurable: true, get: () => value, set: (next: unknown) => (value = next) });
}

/** The code that Node or got gave an error: the one part of it that cannot hold anybody's data. */
export function codeOf(error: unknown): string {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' && /^E[A-Z0-9_]+$|^[A-Z]+(_[A-Z]+)+$/.test(code) ? code : 'ERR_UNKNOWN';
}

export const invalidRequest = (message: string): ModelError => new ModelError(message, { status: 500, code: 'ERR_INVALID_REQUEST' });
