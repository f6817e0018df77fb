import { filesIn } from '../../components/file/index.ts';
import type { Submission } from '../../models/submissions/submission.ts';
import type { StoredFile } from '../../models/uploads/index.ts';
import { linkTo } from '../../models/uploads/links.ts';
import { addressOf, inEditMode } from '../core/addresses.ts';
import type { Step } from '../core/journey/graph.ts';
import { resourcesOf, siteUrlOf } from '../core/resources.ts';
import type { FormRequest } from '../core/types.ts';
import { routeVisitOf } from '../core/visit.ts';
import { pageAddress } from '../loop/addresses.ts';
import { loopAt } from '../loop/settings.ts';

/** The output that makes a submission's files permanent. */
export const KEEP_FILES = 'waymark-keep-files';

/** A file on the user's path, and where it was uploaded. */
export interface PlacedFile {
  file: StoredFile;
  key: string;
  step: Step;
  /** In a loop. */
  item?: { id: string; page: Step };
}

const uploadKeys = ({ options }: Step) => Object.keys(options.fields).filter((key) => options.fields[key]?.uploadState);

export function filesOnPath({ main, repeaters }: Omit<Submission['data'], 'files'>, req: FormRequest): PlacedFile[] {
  const placed = new Map<string, PlacedFile>();
  for (const step of routeVisitOf(req).journey.walk().places.keys()) {
    for (const key of uploadKeys(step)) for (const file of filesIn(main[key])) placed.set(`${key} ${file.id}`, { file, key, step });
    const loop = step.options.structure?.repeater && loopAt(step);
    const asked = loop?.pages.flatMap((page) => uploadKeys(page).map((key) => ({ page, key }))) ?? [];
    for (const record of (loop && repeaters[loop.storeKey]) ?? []) {
      const id = record[loop?.idKey ?? ''] as string;
      for (const { page, key } of asked) for (const file of filesIn(record[key])) placed.set(`${key} ${file.id} ${id}`, { file, key, step, item: { id, page } });
    }
  }
  return [...placed.values()];
}

/** `data.files`. */
export function withLinks(placed: readonly PlacedFile[], req: FormRequest): Submission['data']['files'] {
  const { uploads, sealer } = resourcesOf(req);
  const files: Submission['data']['files'] = {};
  for (const { file, key, item } of placed) (files[key] ??= []).push({ ...linkTo(file, siteUrlOf(req), uploads.lifetimes.linkFor, sealer), ...(item && { item: item.id }) });
  return files;
}

/** Keeps the files from the sweep until they have been made permanent. If one has gone, it gives the page on which to upload it again. */
export async function secureFiles(placed: readonly PlacedFile[], req: FormRequest): Promise<string | undefined> {
  const { uploads } = resourcesOf(req);
  const checking = uploads.hold(placed.map(({ file }) => file), uploads.lifetimes.linkFor).then(() => Promise.all(placed.map(({ file }) => uploads.exists(file.id))));
  const found = await checking.catch((cause: unknown) => Promise.reject(Object.assign(new Error('The uploads cannot be reached', { cause }), { code: 'NOT_STORED' })));
  const lost = placed.filter((_, index) => !found[index]);
  const { journey } = routeVisitOf(req);
  for (const { step } of lost) journey.notes<{ lost: string[] }>(step, 'upload').lost = lost.map(({ file }) => file.id);
  const [first] = lost;
  if (!first) return undefined;
  return first.item ? pageAddress(loopAt(first.step), first.item.page, { id: first.item.id, editing: true }, req) : inEditMode(addressOf(first.step.path, req));
}
