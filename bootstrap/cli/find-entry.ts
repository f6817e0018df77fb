import { dirname, join, relative, resolve } from 'node:path';
import { isFile, isFolder, readText } from '../config/files.ts';
import { UsageError } from './command.ts';

const CODE = ['.ts', '.js', '.mjs', '.cjs', '.mts', '.cts'];
const USUAL = [
  ...['server', 'index', 'app', 'src/server', 'src/index', 'apps/index'].flatMap((stem) => CODE.map((ending) => stem + ending)),
  ...['form', 'manifest', 'service'].flatMap((stem) => ['.yaml', '.yml', '.json'].map((ending) => stem + ending)),
];

function namedByPackage(folder: string): string[] {
  try {
    const { main, scripts } = JSON.parse(readText(join(folder, 'package.json'))) as { main?: string; scripts?: { start?: string } };
    const started = (scripts?.start ?? '').split(/\s+/).filter((word) => /^[^-].*\.([cm]?[jt]s|ya?ml|json)$/.test(word));
    return [...started.toReversed(), ...(main ? [main] : [])];
  } catch {
    return [];
  }
}

/** The file that an `[entry]` argument means. A folder, or no argument, stands for the entry of the project there. */
export function findEntry(given: string | undefined): string {
  const path = resolve(given ?? '.');
  const candidates = isFolder(path)
    ? [...namedByPackage(path), ...USUAL].map((name) => resolve(path, name))
    : ['', ...CODE].map((ending) => path + ending);
  const file = candidates.find(isFile);
  if (file) return file;
  if (!isFolder(path)) throw new UsageError(`there is no file ${path}`);
  throw new UsageError(`cannot find an entry in ${path}. Name the file that calls bootstrap(), or a definition file`);
}

/** Where the entry expects to be run from: here if it is under this folder, and otherwise the folder of its package. */
export function projectFolder(entry: string): string {
  for (let folder = dirname(entry); folder !== dirname(folder); folder = dirname(folder)) {
    if (relative(folder, process.cwd()) === '' || isFile(join(folder, 'package.json'))) return folder;
  }
  return dirname(entry);
}
