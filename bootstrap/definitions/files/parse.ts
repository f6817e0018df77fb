import { isAbsolute, relative } from 'node:path';
import type * as Yaml from 'yaml';
import { firstGuessedLine, isFile, readText } from '../../config/files.ts';
import { requireHere } from '../../config/package.ts';
import type { Problems } from '../problems.ts';
import type { Mapping, Node } from './nodes.ts';

const QUOTE_IT = 'Put text in quotes if it has a colon and a space, or begins with a sign such as {, [, *, &, ! or @';
const LINE_UP = 'Line it up with the keys that it belongs with';

/** In our own words, since the parser's may quote the line, and the line may hold a secret. */
const FAULTS: Partial<Record<Yaml.ErrorCode, string>> = {
  TAB_AS_INDENT: 'this line is indented with a tab. Use spaces',
  DUPLICATE_KEY: 'this key is written twice. Remove or rename one',
  BAD_INDENT: `the indentation is wrong here, or a bracket above is not closed. ${LINE_UP}`,
  BAD_DQ_ESCAPE: 'a backslash between double quotes begins an escape. Use single quotes, or write it twice',
  BLOCK_AS_IMPLICIT_KEY: `this line has a second colon, or the next is indented too far. ${QUOTE_IT}`,
  MULTILINE_IMPLICIT_KEY: `a key here has no colon and space after it, or is out of line. ${LINE_UP}`,
  MISSING_CHAR: 'something is missing here or just above: a closing quote or bracket, a comma, a dash, or a colon and a space',
};

/** What comes with text that is copied from elsewhere, and that the parser blames on something else. */
const PASTED: [RegExp, string][] = [
  [/^```/m, 'this line is a Markdown fence. Remove it, and the one that closes it'],
  [/^\/\//m, 'a comment cannot begin with //. Use #, or remove it'],
  [/^ *\u00a0|^ *[\w/-]+:\u00a0/m, 'this line has a no-break space, as text copied from a web page does. Type an ordinary one in its place'],
];

/** Aliases of aliases can make a small file stand for a vast one. */
const MOST_VALUES = 500_000;

export const isDefinitionFile = (path: string): boolean => /\.(ya?ml|json)$/i.test(path);

/** As a person would type it from where they are. */
export function shownPath(file: string): string {
  const near = relative('.', file);
  return near.startsWith('..') || isAbsolute(near) ? file : near;
}

/** Reads YAML, and so JSON too. It gives nothing if the text has a fault. */
export function parseText(source: string, name: string, problems: Problems): Node | undefined {
  const yaml = requireHere('yaml') as typeof Yaml;
  const lineCounter = new yaml.LineCounter();
  const placeOf = (offset = 0) => `${name}:${Math.max(1, lineCounter.linePos(offset).line)}`;
  const all = yaml.parseAllDocuments(source, { schema: 'failsafe', lineCounter, prettyErrors: false });
  // Later faults are mostly echoes of the first.
  const [fault] = all.flatMap(({ errors }) => errors);
  const pasted = fault && PASTED.find(([pattern]) => pattern.test(source));
  if (pasted) return void problems.error(placeOf(source.search(pasted[0])), pasted[1]);
  if (fault) return void problems.error(placeOf(fault.pos[0] + (fault.code === 'DUPLICATE_KEY' ? source.slice(fault.pos[0]).search(/\S/) : 0)), FAULTS[fault.code] ?? `this cannot be read. Check its indentation, brackets and commas. ${QUOTE_IT}`);
  const [document, second] = all.filter(({ contents }) => contents && !(yaml.isScalar(contents) && !contents.source));
  if (second) return void problems.error(placeOf(second.range[0]), 'a second document begins here. Remove the ---, or give it a file of its own');
  if (!document) return { kind: 'mapping', at: placeOf(), entries: new Map() };

  const anchors = new Map<Yaml.Alias, unknown>();
  let count = 0;
  let isSound = true;
  const refuse = (at: string, message: string): Node => {
    if (isSound) problems.error(at, message);
    isSound = false;
    return { kind: 'scalar', at, text: '', bare: true };
  };

  const mapping = (map: Yaml.YAMLMap, at: string, within: readonly unknown[]): Mapping => {
    const entries: Mapping['entries'] = new Map();
    for (const { key, value } of map.items) {
      const name = convert(key, at, within);
      const node = convert(value, name.at, within);
      if (name.kind !== 'scalar') refuse(name.at, `text that begins with {{ needs quotes, as in "{{values.name}}"`);
      else if (name.text === '__proto__') refuse(name.at, "'__proto__' cannot be a key. Rename it");
      else if (name.text !== '<<') entries.set(name.text, { at: name.at, value: node });
      else {
        for (const merged of node.kind === 'list' ? node.items : [node]) {
          if (merged.kind !== 'mapping') refuse(name.at, '<< takes the alias of some settings, as in `<<: *shared`');
          else for (const [other, entry] of merged.entries) if (!entries.has(other)) entries.set(other, entry);
        }
      }
    }
    return { kind: 'mapping', at, entries };
  };

  const convert = (given: unknown, near: string, within: readonly unknown[]): Node => {
    if (!isSound || !yaml.isNode(given)) return { kind: 'scalar', at: near, text: '', bare: true };
    const at = placeOf(given.range?.[0]);
    if (++count > MOST_VALUES || within.includes(given)) return refuse(near, 'the aliases here repeat without end, or too often. Write the values out');
    if (given.tag && !given.tag.startsWith('tag:yaml.org')) return refuse(at, `text that begins with ! needs quotes, or a | on the line above`);
    if (yaml.isAlias(given)) {
      const target = anchors.get(given) ?? given.resolve(document);
      anchors.set(given, target);
      return target ? convert(target, at, within) : refuse(at, 'this begins with * but names no anchor above it. If it is text, put it in quotes');
    }
    if (yaml.isMap(given)) return mapping(given, at, [...within, given]);
    if (yaml.isSeq(given)) return { kind: 'list', at, items: given.items.map((item) => convert(item, at, [...within, given])) };
    return { kind: 'scalar', at: given.source ? at : near, text: given.source ?? '', bare: given.type === 'PLAIN' && !given.tag };
  };

  const root = convert(document.contents, placeOf(), []);
  return isSound ? root : undefined;
}

/** `askedAt` is the line that names the file, if one does. */
export function parseFile(file: string, problems: Problems, askedAt?: string): Node | undefined {
  const name = shownPath(file);
  if (!isFile(file)) return void problems.error(askedAt ?? `${name}:1`, `there is no file at ${name}. Check its name and folder`);
  const guessed = firstGuessedLine(file);
  if (guessed) problems.warn(`${name}:${guessed}`, 'this line is not UTF-8, so the file is read as Windows-1252. Save it as UTF-8');
  return parseText(readText(file), name, problems);
}
