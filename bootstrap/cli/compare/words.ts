import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isFolder } from '../../config/files.ts';
import { PACKAGE_ROOT } from '../../config/package.ts';
import { parseHtml } from '../html/element.ts';

const NOT_SOURCE = /^(\.|node_modules$|public$|tests?$|coverage$|package(-lock)?\.json$)/;
const GAP = '\u0000';

const plain = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, ' ').trim();

export function filesUnder(folder: string): string[] {
  if (!isFolder(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !NOT_SOURCE.test(name))
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(join(folder, entry.name)) : [join(folder, entry.name)]));
}

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value ? Object.values(value).flatMap(stringsIn) : [];
}

function textsIn(file: string): string[] {
  if (/\.(html|md)$/.test(file) && !/(README|CHANGELOG)\.md$/i.test(file)) return readFileSync(file, 'utf8').split(/\n\s*\n/);
  try {
    return file.endsWith('.json') ? stringsIn(JSON.parse(readFileSync(file, 'utf8'))) : [];
  } catch {
    return [];
  }
}

/** The runs of words in a template or a translation, between its blocks and its placeholders. */
function phrasesIn(source: string): string[] {
  const marked = source
    .replace(/\{\{#t\}\}.*?\{\{\/t\}\}|\{\{.*?\}\}+|%\w+|\{\w+\}/gs, '\n\n')
    .replace(/<\/?(p|li|h\d|div|td|th|dt|dd|br|label|button)\b[^>]*>/g, '\n\n');
  const text = /[<&]/.test(marked) ? parseHtml(marked).content : marked;
  return text.split(/\n\s*\n/).map(plain).filter(Boolean);
}

/** The words in some folders' views and translations, to tell who wrote a line on a page. */
export class Words {
  private readonly phrases: string[];
  private readonly verdicts = new Map<string, boolean>();

  constructor(folders: readonly string[]) {
    const phrases = folders.flatMap(filesUnder).flatMap(textsIn).flatMap(phrasesIn);
    this.phrases = [...new Set(phrases)].sort((a, b) => b.length - a.length);
  }

  /** Whether these words make up most of a line. The rest may be what was put in their placeholders. */
  wrote(line: string): boolean {
    if (!this.verdicts.has(line)) this.verdicts.set(line, this.covers(line));
    return this.verdicts.get(line) === true;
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
