import { isStoredFile, type StoredFile } from '../../models/uploads/index.ts';
import { acceptList, kindNamed } from '../../models/uploads/kinds.ts';
import { sizeInWords } from '../../models/uploads/settings.ts';
import { withImplied } from '../attributes.ts';
import type { Component, Fault, ViewContext, Wording } from '../component.ts';
import { asText, toList, type Field } from '../field.ts';
import { readOne } from '../posted.ts';
import { textView } from '../text/view.ts';
import { acceptAttribute, countsOf, type FileSettings } from './rules.ts';

/** What `behaviours.upload` tells a field. Without it, the field is only a box whose answer is a file's name. */
export interface UploadState {
  /** The errors after the first, when several files were refused. */
  moreErrors?: string[];
  /** What has just happened, to be read out. */
  news?: string;
}

export const filesIn = (answer: unknown): StoredFile[] => toList(answer).filter(isStoredFile);

/** "PDF, JPG or PNG". */
export function acceptedInWords(field: Field, wording: Wording): string {
  const names = acceptList((field as FileSettings).accept).map((entry) => {
    const [family = '', type = family] = entry.split('/');
    return type === '*' ? (wording.find(`waymark.uploads.families.${family}`)?.text() ?? family) : (kindNamed(entry)?.endings[0] ?? type.replace(/^x-/, '')).toUpperCase();
  });
  const distinct = [...new Set(names)];
  return [distinct.slice(0, -1).join(', '), distinct.at(-1)].filter(Boolean).join(` ${wording.find('waymark.uploads.or')?.text()} `);
}

export function countFault(count: number, field: Field): Fault | undefined {
  const { least, most } = countsOf(field);
  if (count >= least && count <= most) return undefined;
  if ((field as FileSettings).length !== undefined) return { type: 'filesExact', arguments: [least] };
  return count < least ? { type: 'filesMin', arguments: [least] } : { type: 'filesMax', arguments: [most] };
}

function view(context: ViewContext) {
  const { key, field, values, wording } = context;
  const box = textView(context, { type: 'file' });
  const state = field.uploadState as UploadState | undefined;
  if (!state) return { ...box, uploads: false };
  const files = filesIn(values[key]).map(({ id, name, size }) => ({ fileId: id, fileName: name, fileSize: sizeInWords(size) }));
  const say = (name: string, tags?: object) => wording.find(`waymark.uploads.${name}`)?.text(tags);
  const attributes = withImplied(box.attributes, { accept: acceptAttribute(field) || undefined, multiple: countsOf(field).most > 1 ? '' : undefined });
  const words = JSON.stringify({ uploading: say('uploading'), progress: say('progress'), checking: say('checking'), failed: say('errors.filesError') });
  return {
    ...box,
    attributes,
    uploads: { files, words, news: state.news ?? '', moreErrors: state.moreErrors ?? [], listHeading: say('uploaded', { count: files.length }) },
  };
}

export const file: Component = {
  template: 'partials/forms/file',
  messages: 'files',
  scale: 'count',
  view,
  // The behaviour puts the stored list in the body, over whatever was posted.
  read: (key, field, body) => (field.uploadState ? filesIn(body[key]) : readOne(key, field, body)),
  check: (value, field) => (field.uploadState ? countFault(toList(value).length, field) : undefined),
  summarise: (value) => toList(value).map((item) => (isStoredFile(item) ? item.name : asText(item))).join('\n'),
};
