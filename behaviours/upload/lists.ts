import type { Response } from 'express';
import { toList, type Fields } from '../../components/field.ts';
import { countFault, filesIn } from '../../components/file/index.ts';
import { filesWithin, type StoredFile } from '../../models/uploads/index.ts';
import { pageFields } from '../core/hooks.ts';
import { resourcesOf } from '../core/resources.ts';
import type { FormRequest } from '../core/types.ts';
import { routeVisitOf, visitOf } from '../core/visit.ts';
import type { Changes } from './receive.ts';

export const UPLOAD_BUTTON = 'waymark-upload';
export const REMOVE_BUTTON = 'waymark-remove';

/** Stored in the session. */
interface Notes {
  /** By field, what to announce when the page is next shown. */
  news: Record<string, { added: string[]; removed: string[] }>;
  /** The ids of files that were found to have gone when the form was sent. */
  lost: string[];
}

export function notesOf(req: FormRequest): Partial<Notes> {
  const { journey, step } = routeVisitOf(req);
  return journey.notes<Notes>(step, 'upload');
}

export const uploadFields = (req: FormRequest): Fields => Object.fromEntries(Object.entries(pageFields(req)).filter(([, field]) => field.uploadState));

/** A field's files, even if they were set aside with a branch to which the user has now come back. */
export function listedFiles(key: string, req: FormRequest): StoredFile[] {
  const { journey, step } = visitOf(req);
  return filesIn(req.sessionModel.get(key) ?? journey.offered(step)[key]);
}

/** Each field's list, less any file that the user is removing or that has been lost. */
export function listsBeforeUpload(req: FormRequest): Map<string, Changes> {
  const { lost = [] } = notesOf(req);
  return new Map(Object.keys(uploadFields(req)).map((key) => [key, { files: listedFiles(key, req).filter(({ id }) => !lost.includes(id)), added: [], removed: [], faults: [] }]));
}

export function applyRemoval(changes: ReadonlyMap<string, Changes>, req: FormRequest): void {
  const unwanted = toList(req.body[REMOVE_BUTTON]);
  for (const list of changes.values()) {
    list.removed = list.files.filter(({ id }) => unwanted.includes(id));
    list.files = list.files.filter(({ id }) => !unwanted.includes(id));
  }
}

/** Stores the lists at once, so that a file is kept whatever becomes of the rest of the page. */
export function storeLists(changes: ReadonlyMap<string, Changes>, req: FormRequest, res: Response): void {
  const { journey, step } = visitOf(req);
  const fields = pageFields(req);
  const changed = [...changes].filter(([key, { files, added }]) => added.length || files.length !== listedFiles(key, req).length);
  if (!changed.length) return;
  // A page that was complete stays so while it has a right number of files.
  if (!journey.wasComplete(step) || changed.some(([key, { files }]) => !files.length || countFault(files.length, fields[key] ?? {}))) {
    journey.reopen([step.path]);
    journey.noteAnswers(step, changed.map(([key]) => key), Object.keys(fields));
  }
  visitOf(req).changed = true;
  for (const [key, { files, added, removed }] of changed) {
    req.sessionModel.saved.add(key);
    req.sessionModel.set(key, files);
    (notesOf(req).news ??= {})[key] = { added: added.map(({ name }) => name), removed: removed.map(({ name }) => name) };
  }
  // Only once the session has been stored without them. A loop's item has its old list until it is finished, and then the sweep sees to it.
  res.once('finish', () => {
    const inUse = new Set(filesWithin(req.session).map(({ id }) => id));
    const unused = res.statusCode < 400 ? changed.flatMap(([, { removed }]) => removed).filter(({ id }) => !inUse.has(id)) : [];
    for (const { id } of unused) resourcesOf(req).uploads.discard(id).catch((error: unknown) => req.log.warn('A removed file is left for the sweep', error));
  });
}

/** Of the files that a record or another system has given, those that are stored here. */
export async function thoseStored(given: unknown, req: FormRequest): Promise<StoredFile[]> {
  const files = filesIn(given).map(({ id, name, type, size }) => ({ id, name, type, size }));
  const found = await Promise.all(files.map(({ id }) => resourcesOf(req).uploads.exists(id)));
  return files.filter((_, index) => found[index]);
}
