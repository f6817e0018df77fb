import { createRequire } from 'node:module';

/** hmpo-form-wizard ships no types, so each user of it states the part that it needs. */
export const hmpo = createRequire(import.meta.url)('hmpo-form-wizard') as {
  Controller: { validators: unknown; formatters: unknown };
  Error: unknown;
};
