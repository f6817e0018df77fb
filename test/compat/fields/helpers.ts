import { onTestFinished, vi } from 'vitest';
import { behaviour, project, serve } from '../../support/service.ts';

/** Makes a folder with HOF's settings file the working one, which is how `components` know a HOF service. */
export function hofProject(files = {}) {
  const root = project({ 'hof.settings.json': {}, ...files });
  const cwd = vi.spyOn(process, 'cwd').mockReturnValue(root);
  onTestFinished(() => cwd.mockRestore());
  return root;
}

/**
 * Serves one page of a HOF service, and opens it. `fields` may be a function, to make components in the project.
 * `stored()` gives the answers that the next page finds.
 */
export async function hofPage(fields, { words = {}, files, step, steps, options } = {}) {
  const root = hofProject({ 'translations/en/default.json': words, ...files });
  const definitions = typeof fields === 'function' ? fields(root) : fields;
  let answers;
  const note = behaviour({
    getValues(inherited, req, res, next) {
      const { steps: _steps, 'csrf-secret': _secret, errors: _errors, ...rest } = req.sessionModel.toJSON();
      answers = rest;
      return inherited(req, res, next);
    },
  });
  const route = {
    fields: definitions,
    steps: {
      '/ask': { fields: Object.keys(definitions), next: '/next', ...step },
      '/next': { behaviours: note },
      ...steps,
    },
  };
  const service = await serve({ root, routes: [route], ...options });
  await service.user.open('/ask');
  return { ...service, stored: () => answers };
}

export const boxes = (key, day, month, year) => ({
  [`${key}-day`]: day,
  [`${key}-month`]: month,
  [`${key}-year`]: year,
});
