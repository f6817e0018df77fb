import { basename, extname, join, resolve } from 'node:path';
import { filesUnder, isFolder } from '../../config/files.ts';
import { definition as definitionShape, section as sectionShape, type Definition, type WrittenSection } from '../schema/definition.ts';
import { question, type Question } from '../schema/question.ts';
import { read, type Shape } from '../schema/shape.ts';
import type { Node } from './nodes.ts';
import { isDefinitionFile, parseFile, shownPath } from './parse.ts';
import type { Reading } from './reading.ts';

/** A definition with the files that it names read in. */
export interface Gathered {
  definition: Definition;
  sections: (WrittenSection & { name: string })[];
  questions: [name: string, question: Question][];
  /** Where its files are. One from a function or an API has none. */
  folder: string | undefined;
}

export const stemOf = (file: string): string => basename(file, extname(file));
export const slugOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '');

/** A folder that the definition names under `key`, or else the one of that name, if it is there. */
export function folderFor(key: 'questions' | 'views' | 'translations', { definition, folder }: Pick<Gathered, 'definition' | 'folder'>, reading: Reading): string | undefined {
  const written = definition[key];
  const path = folder && resolve(folder, written ?? key);
  if (path && isFolder(path)) return path;
  if (written === undefined) return undefined;
  const fault = path ? `there is no folder at ${shownPath(path)}. The path starts from this file's folder` : `this definition is not a file, so it cannot name a folder. Remove \`${key}\``;
  return void reading.problems.error(reading.at(definition, key), fault);
}

export function gather(root: Node, folder: string | undefined, reading: Reading): Gathered | undefined {
  const { problems } = reading;
  const definition = read(definitionShape, root, 'the file', reading);
  if (!definition) return undefined;
  const readFile = <Value>(shape: Shape<Value>, file: string, askedAt?: string) => {
    const node = parseFile(file, problems, askedAt);
    return node && read(shape, node, 'the file', reading);
  };

  const listed = definition.sections ?? [];
  const sections = listed.map((written, index) => {
    const at = reading.at(listed, index);
    if (typeof written !== 'string') return Object.assign(written, { name: written.name ?? ((typeof written.title === 'string' && slugOf(written.title)) || `section-${index + 1}`) });
    if (!folder) return void problems.error(at, 'this definition is not a file, so it cannot name one. Write the section here');
    const section = readFile(sectionShape, resolve(folder, written.replaceAll('\\', '/')), at);
    return section && Object.assign(section, { name: section.name ?? stemOf(written.replaceAll('\\', '/')) });
  });

  const home = folderFor('questions', { definition, folder }, reading) ?? '';
  // One that cannot be read still counts as a question, or each use of it would be reported too.
  const questions = filesUnder(home).filter(isDefinitionFile).map((file): Gathered['questions'][number] => [stemOf(file), readFile(question, join(home, file)) ?? {}]);
  // Without all of its sections, every link to a missing one would be reported.
  return sections.every((section) => section !== undefined) ? { definition, sections, questions, folder } : undefined;
}
