import type { FileRules } from '../../models/uploads/index.ts';
import { acceptList, kindNamed } from '../../models/uploads/kinds.ts';
import { bytesIn } from '../../models/uploads/settings.ts';
import type { Field } from '../field.ts';

/** What a field of uploads can ask, besides `min` and `max`. */
export interface FileSettings {
  /** Types, families such as `image/*`, and endings: a list, or text with commas. */
  accept?: string | readonly string[];
  /** The exact number of files. */
  length?: number;
  /** For each file: bytes, or text such as `'10MB'`. */
  maxSize?: number | string;
  /** `false` refuses a phone's HEIC photo where `accept` has only JPEG. */
  heic?: boolean;
}

const MOST_FILES = 25;
const LARGEST = '100MB';

export function countsOf(field: Field): { least: number; most: number } {
  const { length } = field as FileSettings;
  const least = length ?? Number(field.min ?? 1);
  return { least, most: length ?? Number(field.max ?? Math.max(least, MOST_FILES)) };
}

export function fileRulesOf(field: Field): FileRules {
  const { accept, maxSize = LARGEST, heic } = field as FileSettings;
  const accepted = acceptList(accept);
  // Many phones save photos as HEIC, and their owners cannot be expected to convert them.
  const takesPhotos = heic !== false && accepted.some((entry) => kindNamed(entry) === kindNamed('jpg'));
  return { accepted: takesPhotos ? [...accepted, 'heic'] : accepted, largest: bytesIn(maxSize) };
}

/** For the box. Each kind is given by every name, since devices disagree on which a file has. */
export function acceptAttribute(field: Field): string {
  const names = fileRulesOf(field).accepted.flatMap((entry) => {
    const kind = kindNamed(entry);
    return kind ? [kind.types[0], ...kind.endings.map((ending) => `.${ending}`)] : entry.includes('/') ? entry : `.${entry}`;
  });
  return [...new Set(names)].join(',');
}
