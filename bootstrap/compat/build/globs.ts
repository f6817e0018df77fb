import { join, resolve } from 'node:path';
import { foldersUnder, isFolder } from '../../config/files.ts';

const WILDCARDS: Record<string, string> = { '**/': '(?:.*/)?', '**': '.*', '*': '[^/]*', '?': '[^/]', '{': '(?:', ',': '|', '}': ')' };

/** Whether a path, written with forward slashes, fits a pattern of `*`, `**`, `?` and `{a,b}`. */
export function matches(path: string, pattern: string): boolean {
  const source = pattern.replace(/^\.\//, '').replace(/\*\*\/?|[*?{,}]|[.+^$()|[\]\\]/g, (token) => WILDCARDS[token] ?? `\\${token}`);
  return new RegExp(`^${source}$`).test(path);
}

export function foldersMatching(root: string, pattern: string): string[] {
  const segments = pattern.replace(/\/$/, '').split('/');
  const firstWild = segments.findIndex((segment) => /[*?{]/.test(segment));
  if (firstWild < 0) return [resolve(root, pattern)].filter(isFolder);
  const base = resolve(root, segments.slice(0, firstWild).join('/'));
  const found = foldersUnder(base, '.', (path) => /(^|\/)(\.|node_modules$)/.test(path));
  return found.filter((path) => matches(path, segments.slice(firstWild).join('/'))).map((path) => join(base, path));
}
