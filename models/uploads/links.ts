import type { Sealer } from '../stores/sealing.ts';
import type { StoredFile } from './index.ts';

export const LINK_PATH = '/submitted-files';

/** An upload, as a submission holds it. */
export interface LinkedFile extends StoredFile {
  url: string;
  /** When the link stops working. */
  expires: string;
}

/** The link's `key` is sealed, so it cannot be altered, and shows nobody the file's name. It is hexadecimal, which no mail program breaks. */
export function linkTo({ id, name, type, size }: StoredFile, siteUrl: string, seconds: number, sealer: Sealer): LinkedFile {
  const ends = Date.now() + seconds * 1000;
  const key = Buffer.from(sealer.seal(JSON.stringify([name, type, size, ends]), `link ${id}`).slice('v1.'.length), 'base64').toString('hex');
  return { id, name, type, size, url: `${siteUrl}${LINK_PATH}/${id}?key=v1${key}`, expires: new Date(ends).toISOString() };
}

/** The file that a link is for, unless it is forged or has expired. */
export function linkedFile(id: string, key: string, sealer: Sealer): StoredFile | undefined {
  const opened = /^v1(?:[\da-f]{2})+$/.test(key) && sealer.open(`v1.${Buffer.from(key.slice(2), 'hex').toString('base64')}`, `link ${id}`);
  if (!opened) return undefined;
  const [name, type, size, ends] = JSON.parse(opened) as [string, string, number, number];
  return ends > Date.now() ? { id, name, type, size } : undefined;
}
