import type { Readable } from 'node:stream';
import type { Fault } from '../../components/component.ts';
import type { Field, Fields } from '../../components/field.ts';
import { countFault } from '../../components/file/index.ts';
import { countsOf, fileRulesOf } from '../../components/file/rules.ts';
import { RefusedFile, type Reason, type StoredFile } from '../../models/uploads/index.ts';
import { tidyName } from '../../models/uploads/kinds.ts';
import { sizeInWords } from '../../models/uploads/settings.ts';
import { resourcesOf } from '../core/resources.ts';
import type { FormRequest } from '../core/types.ts';
import type { Multipart, PostedFile } from './multipart.ts';

/** What a request did to one field's list. */
export interface Changes {
  files: StoredFile[];
  added: StoredFile[];
  removed: StoredFile[];
  /** Each with the name of its file, if it is about one. */
  faults: (Fault & { fileName?: string })[];
}

const FAULTS: Record<Reason, Fault> = {
  type: { type: 'filesMimes' },
  size: { type: 'filesSize' },
  empty: { type: 'filesEmpty' },
  infected: { type: 'filesVirus' },
  encrypted: { type: 'filesError', reasons: ['filesEncrypted'] },
  unscanned: { type: 'filesError', reasons: ['filesUnscanned'] },
  partial: { type: 'filesPartial' },
};

/** Destroying the stream would stall the parser, and the rest of the form is still to be read. */
async function* chunksOf(content: Readable): AsyncGenerator<Buffer> {
  try {
    yield* content.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>;
  } catch {
    throw new RefusedFile('partial');
  }
}

async function receiveOne({ name, content }: PostedFile, field: Field, req: FormRequest): Promise<StoredFile | Fault> {
  const { uploads } = resourcesOf(req);
  const rules = fileRulesOf(field);
  const largest = Math.min(rules.largest, uploads.scanner?.largest ?? Infinity);
  const chunks = chunksOf(content);
  try {
    return await uploads.receive(chunks, name, { ...rules, largest });
  } catch (error) {
    const reason = error instanceof RefusedFile ? error.reason : undefined;
    if (!reason) req.log.error('An upload could not be scanned or stored', error);
    else if (reason === 'unscanned') req.log.error('An upload was refused because clamd would not scan all of it. Raise its MaxFileSize, StreamMaxLength or MaxScanSize, or lower `maxSize`');
    else req.log.info({ reason }, 'An upload was refused');
    return reason === 'size' ? { ...FAULTS.size, arguments: [sizeInWords(largest)] } : reason ? FAULTS[reason] : { type: 'filesError' };
  } finally {
    // A store that failed may have stopped reading part-way.
    await chunks.return(undefined);
  }
}

/** Takes the files of a post, and adds them to their fields' lists. A file for any other field is skipped. */
export async function receiveFiles(post: Multipart, fields: Fields, changes: ReadonlyMap<string, Changes>, req: FormRequest): Promise<void> {
  for await (const posted of post.files()) {
    const [field, list] = [fields[posted.key], changes.get(posted.key)];
    if (!field || !list || !posted.name) continue;
    const isFull = list.files.length >= countsOf(field).most;
    const result = isFull ? (countFault(Infinity, field) as Fault) : await receiveOne(posted, field, req);
    if ('id' in result) for (const files of [list.files, list.added]) files.push(result);
    else list.faults.push({ ...result, fileName: tidyName(posted.name) });
  }
  const all = [...changes.values()];
  // The cut may have come between two files, so the user must be told to look.
  if (post.isCut && !all.some(({ faults }) => faults.length)) all[0]?.faults.push(FAULTS.partial);
}
