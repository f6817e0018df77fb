import { readFileSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import type { Answers } from '../../components/field.ts';
import { isPlainObject } from '../../models/remote/plain-object.ts';
import { kindNamed } from '../../models/uploads/kinds.ts';
import { isFile } from '../config/files.ts';
import { toData, type Scalar } from '../definitions/files/nodes.ts';
import { parseFile } from '../definitions/files/parse.ts';
import { describeProblem, didYouMean, Problems, type DefinitionError } from '../definitions/problems.ts';
import { UsageError } from './command.ts';

type ReadScalar = (scalar: Scalar) => unknown;

/** What a YAML or JSON file holds, as a list. Each value is text unless `read` makes something else of it. */
function readList(file: string, read: ReadScalar = ({ text }) => text): unknown[] {
  const problems = new Problems();
  const node = parseFile(file, problems);
  try {
    problems.settle();
  } catch (cause) {
    throw new UsageError((cause as DefinitionError).problems.map(describeProblem).join('\n'), { cause });
  }
  return [node && toData(node, read)].flat();
}

/** `{ file: path }` stands for an upload. */
function withFiles(value: unknown, folder: string): unknown {
  if (Array.isArray(value)) return value.flatMap((item) => withFiles(item, folder));
  if (!isPlainObject(value) || typeof value.file !== 'string') return value;
  const path = resolve(folder, value.file);
  if (!isFile(path)) throw new UsageError(`there is no file ${path}`);
  return [new File([readFileSync(path)], basename(path), { type: kindNamed(extname(path).slice(1))?.types[0] })];
}

/** The sets of answers in the file that `--answers` names. */
export function readSamples(file: string | undefined): Answers[] {
  if (!file) return [];
  const sets = readList(file);
  if (!sets.every(isPlainObject)) {
    throw new UsageError(`${file} must hold answers by field, as in \`plate: CU57 ABC\`, or a list of such sets`);
  }
  return sets.map((set) =>
    Object.fromEntries(Object.entries(set).map(([key, value]) => [key, withFiles(value, dirname(file))])),
  );
}

/** A file's list of entries, each of which may have only these keys. */
export function readEntries(file: string | undefined, keys: string[], read?: ReadScalar): Record<string, unknown>[] {
  return (file ? readList(file, read) : []).map((entry, index) => {
    const where = `entry ${index + 1} of ${file}`;
    if (!isPlainObject(entry)) throw new UsageError(`${where} must have keys, out of ${keys.join(', ')}`);
    const unknown = Object.keys(entry).find((key) => !keys.includes(key));
    if (unknown)
      throw new UsageError(
        `${where} has the key '${unknown}'${didYouMean(unknown, keys) || `. Use ${keys.join(', ')}`}`,
      );
    return entry;
  });
}
