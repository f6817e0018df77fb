import { join } from 'node:path';
import { isPlainObject } from '../../../models/remote/plain-object.ts';
import { filesUnder } from '../../config/files.ts';
import { loadTranslations, merge, type Tree } from '../../rendering/load-translations.ts';
import { guidanceToHtml } from '../../rendering/markdown.ts';
import { parse, type TemplateNode } from '../../rendering/template.ts';
import { checkEncodings } from '../check-sources.ts';
import { folderFor, type Gathered } from '../files/gather.ts';
import type { Node } from '../files/nodes.ts';
import { isDefinitionFile, parseFile } from '../files/parse.ts';
import { Problems } from '../problems.ts';
import { checkReference, type Scope } from './scope.ts';

const IS_CONTENT = /^pages\..*\.content(After)?$/;
const IS_HINT = /^fields\..*\.hint$/;

/** Where each key of a language's files is written. They are read again only once there is a fault to place. */
function placesIn(folder: string, language: string): Map<string, string> {
  const places = new Map<string, string>();
  const note = (node: Node | undefined, prefix: string): void => {
    for (const [key, { at, value }] of node?.kind === 'mapping' ? node.entries : []) {
      places.set(prefix + key, at);
      note(value, `${prefix}${key}.`);
    }
  };
  for (const file of filesUnder(join(folder, 'src', language)).filter(isDefinitionFile)) {
    const name = file.replace(/\.\w+$/, '').replaceAll('/', '.');
    note(parseFile(join(folder, 'src', language, file), new Problems()), name === 'default' ? '' : `${name}.`);
  }
  return places;
}

const namesIn = (nodes: readonly TemplateNode[]): string[] => nodes.flatMap(({ n = '', nodes: inner = [] }) => [n, ...namesIn(inner)]);

/** Three braces would let an answer through as markup. */
const escaping = (text: string) => text.replace(/\{\{\{(.*?)\}\}\}|\{\{&(.*?)\}\}/g, '{{$1$2}}');

function finish(key: string, written: string, at: () => string, scope: Scope): string {
  const text = escaping(written);
  try {
    for (const name of text.includes('{{') ? namesIn(parse(text)) : []) {
      const path = /^(?:values|answers)\.(.+)/.exec(name)?.[1];
      if (path && !checkReference(path, '', { ...scope, problems: new Problems() })) checkReference(path, at(), scope);
    }
    if (/\{\{(?![^]*\}\})/.test(text)) throw new Error('a tag that begins {{ is not closed. End it with }}');
    return IS_CONTENT.test(key) || IS_HINT.test(key) ? guidanceToHtml(text, IS_HINT.test(key)) : text;
  } catch (error) {
    scope.problems.error(at(), (error as Error).message.replace(/^(Missing closing|Closing tag|Nesting error).*/, 'its tags do not pair up ($&). Close each {{#name}} with {{/name}}'));
    return '';
  }
}

/** The definition's words, under its translation files, with each tag checked and the Markdown turned into HTML. */
export function compileTranslations(gathered: Gathered, scope: Scope): Record<string, Tree> {
  const { phrases, problems, reading } = scope;
  const { words = {} } = gathered.definition;
  const folder = folderFor('translations', gathered, reading);
  const here = reading.at(gathered.definition, 'translations');
  if (folder) problems.catching(here, () => checkEncodings(folder, here, problems));
  const files = (folder && problems.catching(here, () => loadTranslations(folder))) || new Map<string, Tree>();
  const written = Object.entries(words).flatMap(([language, tree]): [string, Tree][] => {
    if (isPlainObject(tree)) return [[language.toLowerCase(), tree]];
    return problems.error(reading.at(words, language), `'${language}' must hold keys and their words, as in \`buttons: { continue: Next }\``) ?? [];
  });

  const trees: Record<string, Tree> = {};
  for (const [language, tree] of [...phrases.trees, ...written, ...files]) trees[language] = merge(trees[language] ?? {}, tree);
  const finishAll = (tree: Tree, language: string, prefix: string): Tree =>
    Object.fromEntries(Object.entries(tree).map(([name, value]) => {
      const key = prefix + name;
      const at = () => (folder && placesIn(folder, language).get(key)) ?? phrases.places.get(`${language} ${key}`) ?? reading.at(words, language);
      return [name, isPlainObject(value) ? finishAll(value, language, `${key}.`) : typeof value === 'string' ? finish(key, value, at, scope) : value];
    }));
  return Object.fromEntries(Object.entries(trees).map(([language, tree]) => [language, finishAll(tree, language, '')]));
}
