import { createRequire } from 'node:module';

// Not the package's entry, which loads a second body parser for a test aid. It ships no types, so each user of it states the part that it needs.
const HmpoController = createRequire(import.meta.url)('hmpo-form-wizard/lib/controller') as { validators: unknown; formatters: unknown; Error: unknown };

export const hmpo = { Controller: HmpoController, Error: HmpoController.Error };
