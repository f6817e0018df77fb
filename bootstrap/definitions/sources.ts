import { resolve } from 'node:path';
import type { FieldDefinitions } from '../../behaviours/core/types.ts';
import { toList } from '../../components/field.ts';
import { isFolder } from '../config/files.ts';
import type { Options } from '../config/options.ts';
import { loadTranslations, type Tree } from '../rendering/load-translations.ts';
import { checkEncodings, checkPhrases } from './check-sources.ts';
import { findModule, loadFields } from './load-fields.ts';
import type { Problems } from './problems.ts';

/** The views, translations and fields of a project or a route, the most specific first. */
export interface Sources {
  views: string[];
  translations: Map<string, Tree>[];
  fields: FieldDefinitions;
}

export interface Loading {
  root: string;
  problems: Problems;
  /** The public entry, for modules that import it. */
  framework: object;
}

/** Loads what `given` names, and for whatever it does not, what is in the usual place under `home`. */
export function loadSources(given: Pick<Options, 'views' | 'translations' | 'fields'>, home: string | undefined, where: string, loading: Loading): Sources {
  const { root, problems, framework } = loading;
  const folders = (name: 'views' | 'translations') => {
    const written = given[name];
    if (written === undefined) return home === undefined ? [] : [resolve(root, home, name)].filter(isFolder);
    const paths = toList(written || undefined).map((path) => resolve(root, path));
    for (const path of paths.filter((candidate) => !isFolder(candidate))) {
      problems[name === 'views' ? 'error' : 'warn'](where, `cannot find ${name} at ${path}. Paths start from \`root\`, which is ${root}`);
    }
    return paths;
  };
  const fields = (): FieldDefinitions | undefined => {
    if (typeof given.fields === 'object') return given.fields;
    if (given.fields === false || (given.fields === undefined && home === undefined)) return undefined;
    const path = given.fields === undefined ? resolve(root, home ?? '', 'fields') : resolve(root, given.fields);
    const file = findModule(path);
    if (!file && given.fields) problems.error(where, `cannot find fields at ${path}. Paths start from \`root\`, which is ${root}`);
    return file === undefined ? undefined : problems.catching(`${where}, ${file}`, () => loadFields(file, framework));
  };
  const [views, words] = [folders('views'), folders('translations')];
  for (const folder of [...views, ...words]) problems.catching(where, () => checkEncodings(folder, where, problems));
  const translations = words.flatMap((folder) => problems.catching(where, () => loadTranslations(folder)) ?? []);
  for (const [language, tree] of translations.flatMap((trees) => [...trees])) checkPhrases(tree, `${where}, language '${language}'`, problems);
  return { views, translations, fields: fields() ?? {} };
}

export const layered = (over: Sources, under: Sources): Sources => ({
  views: [...over.views, ...under.views],
  translations: [...over.translations, ...under.translations],
  fields: { ...under.fields, ...over.fields },
});
