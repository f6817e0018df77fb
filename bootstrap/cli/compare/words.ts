import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isFolder } from '../../config/files.ts';
import { PACKAGE_ROOT } from '../../config/package.ts';
import { parseHtml } from '../html/element.ts';

const NOT_SOURCE = /^(\.|node_modules$|public$|tests?$|coverage$|package(-lock)?\.json$)/;
/** What stands between these tags is a key or a field's name, and is never shown. */
const KEY_SECTION = /\{\{#(t|renderField|markdown|select|textarea|radio-group|(?:input|checkbox)[\w-]*)\}\}.*?\{\{\/\1\}\}/gs;
const GAP = '\u0000';

const plain = (text: string) =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();

const isShort = (phrase: string) => phrase.split(' ').length < 6;

export function filesUnder(folder: string): string[] {
  if (!isFolder(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !NOT_SOURCE.test(name))
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(join(folder, entry.name)) : [join(folder, entry.name)]));
}

/** A piece of wording, and the file and keys that it is under. */
type Text = [where: string, text: string];

function stringsIn(value: unknown, where: string): Text[] {
  if (typeof value === 'string') return [[where, value]];
  if (typeof value !== 'object' || !value) return [];
  return Object.entries(value).flatMap(([key, inner]) => stringsIn(inner, `${where} ${key}`));
}

function textsIn(file: string): Text[] {
  const name = basename(file);
  if (/^(README|CHANGELOG)/i.test(name)) return [];
  if (/\.(html|md)$/.test(name)) return [[name, readFileSync(file, 'utf8')]];
  try {
    return name.endsWith('.json') ? stringsIn(JSON.parse(readFileSync(file, 'utf8')), name) : [];
  } catch {
    return [];
  }
}

/** The runs of words in a template or a translation, between its blocks and its placeholders. */
function phrasesIn(source: string): string[] {
  const marked = source
    .replace(KEY_SECTION, '\n\n')
    .replace(/\{\{.*?\}\}+|%\w+|\{\w+\}/gs, '\n\n')
    .replace(/<\/?(p|li|h\d|div|td|th|dt|dd|br|label|button)\b[^>]*>/g, '\n\n');
  const text = /[<&]/.test(marked) ? parseHtml(marked).content : marked;
  return text
    .split(/\n\s*\n/)
    .map(plain)
    .filter(Boolean);
}

/** The words in some folders' views and translations, to tell who wrote a line on a page. */
export class Words {
  private readonly texts: Text[];
  private readonly phrases: string[];
  private readonly verdicts = new Map<string, boolean>();

  /** A short phrase may well be on two pages by chance, so it counts only if its file or key matches `topic`. */
  constructor(folders: readonly string[], topic = /./) {
    this.texts = folders.flatMap(filesUnder).flatMap(textsIn);
    const phrases = this.texts.flatMap(([where, text]) =>
      phrasesIn(text).filter((phrase) => topic.test(where) || !isShort(phrase)),
    );
    this.phrases = [...new Set(phrases)].sort((a, b) => b.length - a.length);
  }

  /** Whether these words make up most of a line. The rest may be what was put in their placeholders. */
  wrote(line: string): boolean {
    if (!this.verdicts.has(line)) this.verdicts.set(line, this.covers(line));
    return this.verdicts.get(line) === true;
  }

  /** The line is here only in translations, under keys that `stock` lacks. So no default page can have taken it from here. */
  keepsOnlyACopy(line: string, stock: Words): boolean {
    const keyOf = (where: string) => where.split(' ').at(-1);
    const stockKeys = new Set(stock.texts.map(([where]) => keyOf(where)));
    const holders = this.texts.filter(([, text]) => plain(text).includes(plain(line)));
    return holders.length > 0 && holders.every(([where]) => where.includes('.json ') && !stockKeys.has(keyOf(where)));
  }

  private covers(line: string): boolean {
    const whole = ` ${plain(line)} `;
    let rest = whole;
    for (const phrase of this.phrases) {
      const isTelling = phrase.includes(' ') || whole === ` ${phrase} `;
      if (isTelling && rest.includes(` ${phrase} `)) rest = rest.replaceAll(` ${phrase} `, ` ${GAP} `);
    }
    return plain(rest).length < whole.length / 3;
  }
}

let stock: Words | undefined;

export function waymarksWords(): Words {
  stock ??= new Words([join(PACKAGE_ROOT, 'translations'), join(PACKAGE_ROOT, 'views')]);
  return stock;
}
