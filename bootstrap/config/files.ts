import { isUtf8 } from 'node:buffer';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;
export const isFolder = (path: string): boolean => statOf(path)?.isDirectory() ?? false;

function statOf(path: string) {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Every file under a folder, as `a/b.html`, leaving out hidden ones such as an editor's. */
export function filesUnder(folder: string, prefix = ''): string[] {
  if (!isFolder(folder)) return [];
  return readdirSync(folder).sort().flatMap((name) => {
    if (name.startsWith('.') || name === 'node_modules') return [];
    const path = join(folder, name);
    return isFolder(path) ? filesUnder(path, `${prefix}${name}/`) : [prefix + name];
  });
}

/** A folder and those under it, as paths from `root`, leaving out whatever `skips` says. */
export function foldersUnder(root: string, folder: string, skips: (path: string) => boolean): string[] {
  if (!isFolder(resolve(root, folder))) return [];
  const inner = readdirSync(resolve(root, folder), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => join(folder, entry.name).replaceAll('\\', '/'));
  return [folder, ...inner.filter((path) => !skips(path)).flatMap((path) => foldersUnder(root, path, skips))];
}

function encodingOf(bytes: Buffer): string {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0)) return 'utf-16le';
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes.length > 1)) return 'utf-16be';
  return 'utf-8';
}

/** The first line that makes `readText` fall back to Windows-1252, which is a guess. */
export function firstGuessedLine(path: string): number | undefined {
  const bytes = readFileSync(path);
  if (encodingOf(bytes) !== 'utf-8' || isUtf8(bytes)) return undefined;
  return bytes.toString('latin1').split(/\r\n?|\n/).findIndex((line) => !isUtf8(Buffer.from(line, 'latin1'))) + 1;
}

export const readText = (path: string): string => decodeText(readFileSync(path));

/** Text however an editor saved it: UTF-8, UTF-16 or Windows-1252, with any line endings. */
export function decodeText(bytes: Buffer): string {
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    // Streaming avoids a fast path, in some versions of Node, that reads these bytes as Latin-1.
    text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
  return text.replace(/\r\n?/g, '\n');
}
