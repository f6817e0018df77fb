import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { isFile, readText } from '../../config/files.ts';

/** A string in some code. */
export interface Literal {
  /** Its text. A template has one more part than it has holes. */
  parts: string[];
  /** The code that leads up to it, such as `require(`. */
  before: string;
  /** The character that follows it. */
  after: string;
}

export interface Script {
  /** From the project's folder, as in `apps/one/index.js`. */
  path: string;
  /** With no comments and no spare white space. */
  code: string;
}

const NOT_SOURCE = /^(node_modules|public|coverage|dist)$/;
const LARGEST_SCRIPT = 1_000_000;

/** A project's own files. What is built, installed or a package of its own is left out. */
export function sourceFiles(root: string, folder = ''): string[] {
  const entries = readdirSync(join(root, folder), { withFileTypes: true });
  return entries.flatMap((entry) => {
    const path = folder + entry.name;
    if (!entry.isDirectory()) return entry.isFile() ? [path] : [];
    const isSkipped = entry.name.startsWith('.') || NOT_SOURCE.test(path) || entry.name === 'node_modules';
    return isSkipped || isFile(join(root, path, 'package.json')) ? [] : sourceFiles(root, `${path}/`);
  });
}

export const isTestFile = (path: string): boolean =>
  /(^|[/_.-])(tests?|specs?|e2e|acceptance)[/_.-]|__mocks__|(^|\/)\.?(jest|mocharc|eslint|playwright|cucumber)/.test(path);

function compact(source: string, path: string): string {
  const loader = /\.[cm]?ts$/.test(path) ? 'ts' : 'jsx';
  try {
    return transformSync(source, { loader, minifyWhitespace: true, legalComments: 'none', logLevel: 'silent' }).code;
  } catch {
    // Nothing can run a file that does not parse, so it uses nothing.
    return '';
  }
}

export function scriptsIn(root: string): Script[] {
  return sourceFiles(root)
    .filter((path) => /\.[cm]?[jt]s$/.test(path) && statSync(join(root, path)).size < LARGEST_SCRIPT)
    .map((path) => ({ path, code: compact(readText(join(root, path)), path) }));
}

const HOLE = /\$\{((?:[^{}]|\{[^{}]*\})*)\}/g;
const QUOTED = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/;
const TEMPLATE = /`(?:\\.|\$\{(?:[^{}]|\{[^{}]*\})*\}|\$(?!\{)|[^`\\$])*`/;
// A regular expression is matched only so that a quotation mark inside it begins no string.
const REGEXP = /(?<=[(,=:[!&|?{};>]|return)\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[\n])+\//;
const TOKEN = new RegExp([QUOTED, TEMPLATE, REGEXP].map(({ source }) => source).join('|'), 'g');

/** The strings in a script's code, those inside a template's holes too. */
export function literalsIn(code: string): Literal[] {
  return [...code.matchAll(TOKEN)].flatMap(({ 0: token, index }) => {
    if (token.startsWith('/')) return [];
    const place = { before: code.slice(Math.max(0, index - 40), index), after: code.charAt(index + token.length) };
    const text = token.slice(1, -1);
    if (!token.startsWith('`')) return [{ parts: [text], ...place }];
    const pieces = text.split(HOLE);
    const holes = pieces.filter((_, position) => position % 2 === 1);
    return [{ parts: pieces.filter((_, position) => position % 2 === 0), ...place }, ...holes.flatMap(literalsIn)];
  });
}
