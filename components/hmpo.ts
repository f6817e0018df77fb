import { createRequire } from 'node:module';

const requireHmpo = createRequire(import.meta.url);

/** Runs `load` while hmpo-model offers only its local model, which is all that the wizard uses. The rest brings an HTTP client that is slow to load. */
function withLocalModelOnly(load: () => unknown): unknown {
  let entry: string | undefined;
  try {
    const fromWizard = createRequire(requireHmpo.resolve('hmpo-form-wizard'));
    const path = fromWizard.resolve('hmpo-model');
    const exports = { Local: fromWizard('hmpo-model/lib/local-model') as unknown };
    if (!requireHmpo.cache[path]) requireHmpo.cache[(entry = path)] = { exports, loaded: true } as NodeJS.Module;
  } catch {
    // A version that is laid out otherwise loads whole.
  }
  try {
    return load();
  } finally {
    if (entry) delete requireHmpo.cache[entry];
  }
}

// Not the package's entry, which loads a second body parser for a test aid. It ships no types, so each user of it states the part that it needs.
const HmpoController = withLocalModelOnly(() => requireHmpo('hmpo-form-wizard/lib/controller')) as { validators: unknown; formatters: unknown; Error: unknown };

export const hmpo = { Controller: HmpoController, Error: HmpoController.Error };
