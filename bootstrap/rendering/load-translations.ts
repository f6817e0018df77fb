import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isPlainObject } from '../../models/remote/plain-object.ts';
import { filesUnder, isFile, isFolder, readText } from '../config/files.ts';
import { toData } from '../definitions/files/nodes.ts';
import { isDefinitionFile, parseFile } from '../definitions/files/parse.ts';
import { Problems } from '../definitions/problems.ts';

export type Tree = Record<string, unknown>;

/** `over` on top of `under`. Neither is changed. */
export function merge(under: Tree, over: Tree): Tree {
  const result = { ...under };
  for (const [key, value] of Object.entries(over)) {
    const old = result[key];
    result[key] = isPlainObject(value) && isPlainObject(old) ? merge(old, value) : value;
  }
  return result;
}

/** As lodash's `merge`, which HOF uses: lists are merged too, item by item. */
export function mergeWithLists(under: Tree, over: Tree): Tree {
  const result = (Array.isArray(under) ? [...(under as unknown[])] : { ...under }) as Tree;
  for (const [key, value] of Object.entries(over)) {
    const old = result[key];
    const areAlike = (isPlainObject(value) && isPlainObject(old)) || (Array.isArray(value) && Array.isArray(old));
    result[key] = areAlike ? mergeWithLists(old as Tree, value as Tree) : value;
  }
  return result;
}

export function readJson(file: string): Tree {
  const text = readText(file);
  try {
    return text.trim() ? (JSON.parse(text) as Tree) : {};
  } catch (cause) {
    const { message } = cause as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    const line = position ? `, line ${text.slice(0, Number(position)).split('\n').length}` : '';
    throw new Error(`${file}${line} is not valid JSON: ${message}`, { cause });
  }
}

/** Every value is the text that was written, so `No` and `1.10` are words like any other. A key with nothing after it is left out. */
function readYaml(file: string): Tree {
  const problems = new Problems();
  const root = parseFile(file, problems);
  problems.settle();
  const withoutBlanks = (value: unknown): unknown =>
    isPlainObject(value) ? Object.fromEntries(Object.entries(value).flatMap(([key, item]) => (item === undefined ? [] : [[key, withoutBlanks(item)]]))) : value;
  return withoutBlanks(root && toData(root, ({ text, bare }) => (bare && !text ? undefined : text))) as Tree;
}

const readWords = (file: string): Tree => (/\.json$/i.test(file) ? readJson(file) : readYaml(file));

function readTree(file: string): Tree {
  const tree: unknown = readWords(file);
  if (!isPlainObject(tree)) throw new Error(`${file} must hold an object, as in { "fields": {} }`);
  return tree;
}

const languagesIn = (folder: string) =>
  isFolder(folder) ? readdirSync(folder).filter((name) => /^[a-z]{2,3}([-_]\w+)*$/i.test(name) && name !== 'src' && isFolder(join(folder, name))) : [];

const compiledWords = new WeakSet<object>();

/** Whether some of these words were read from a compiled `default.json`. */
export const isCompiled = (words: ReadonlyMap<string, Tree>): boolean => compiledWords.has(words);

/** Each language's strings: `<language>/default.json`, and over that `src/<language>/<name>.json` or `.yaml`, which cannot be stale. */
export function loadTranslations(folder: string): Map<string, Tree> {
  const trees = new Map<string, Tree>();
  const add = (language: string, tree: Tree) => trees.set(language.toLowerCase(), merge(trees.get(language.toLowerCase()) ?? {}, tree));
  for (const language of languagesIn(folder)) {
    const compiled = join(folder, language, 'default.json');
    if (!isFile(compiled)) continue;
    add(language, readTree(compiled));
    compiledWords.add(trees);
  }
  for (const language of languagesIn(join(folder, 'src'))) {
    for (const file of filesUnder(join(folder, 'src', language)).filter(isDefinitionFile)) {
      const name = file.replace(/\.\w+$/, '');
      const tree = (name === 'default' ? readTree : readWords)(join(folder, 'src', language, file));
      const path = name.split('/');
      add(language, name === 'default' ? tree : path.reduceRight((inner, key) => ({ [key]: inner }), tree));
    }
  }
  return trees;
}
