import { join } from 'node:path';
import { isPlain } from '../../behaviours/core/lazy-copy.ts';
import { filesUnder, firstGuessedLine, isFile } from '../config/files.ts';
import type { Tree } from '../rendering/load-translations.ts';
import { parse } from '../rendering/template.ts';
import type { Problems } from './problems.ts';

/** No file says which legacy code page it is in, and a wrong guess garbles its words. */
export function checkEncodings(folder: string, where: string, problems: Problems): void {
  const files = filesUnder(folder).filter((name) => /\.(json|ya?ml|html|md|mustache)$/i.test(name)).map((name) => join(folder, name));
  for (const file of files.filter(isFile)) {
    const line = firstGuessedLine(file);
    if (line) problems.warn(where, `${file}, line ${line} is not UTF-8, so the file is read as Windows-1252. Save it as UTF-8`);
  }
}

/** A translation with broken tags would fail the page that shows it. It is only a warning, since none may. */
export function checkPhrases(tree: Tree, where: string, problems: Problems, prefix = ''): void {
  for (const [key, value] of Object.entries(tree)) {
    if (isPlain(value)) checkPhrases(value, where, problems, `${prefix}${key}.`);
    if (typeof value !== 'string' || !value.includes('{{')) continue;
    try {
      parse(value);
    } catch (error) {
      problems.warn(where, `the translation '${prefix}${key}' is not a valid template: ${(error as Error).message}`);
    }
  }
}
