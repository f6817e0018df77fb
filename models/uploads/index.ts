import { randomBytes } from 'node:crypto';
import { Readable } from 'node:stream';
import type { Sealer } from '../stores/sealing.ts';
import type { Scanner } from './clamd.ts';
import { decrypted, encrypted } from './encryption.ts';
import { tidyName } from './kinds.ts';
import type { UploadLifetimes } from './settings.ts';
import { isAccepted, Sniffer } from './sniff.ts';
import type { FileStore } from './store.ts';

/** An upload, as an answer holds it. */
export interface StoredFile {
  id: string;
  name: string;
  /** As its content shows. */
  type: string;
  size: number;
}

const FILE_ID = /^[\da-f]{32}$/;

export function isStoredFile(value: unknown): value is StoredFile {
  const { id, name, type, size } = (value ?? {}) as Partial<StoredFile>;
  return typeof id === 'string' && FILE_ID.test(id) && typeof name === 'string' && typeof type === 'string' && typeof size === 'number';
}

/** Every upload that is anywhere within a value. */
export const filesWithin = (value: unknown): StoredFile[] =>
  isStoredFile(value) ? [value] : typeof value === 'object' && value !== null ? Object.values(value).flatMap(filesWithin) : [];

export type Reason = 'type' | 'size' | 'empty' | 'infected' | 'encrypted' | 'unscanned' | 'partial';

/** The file is at fault, and not the service. */
export class RefusedFile extends Error {
  readonly reason: Reason;

  constructor(reason: Reason) {
    super(`The file was refused: ${reason}`);
    this.reason = reason;
  }
}

export interface FileRules {
  accepted: readonly string[];
  largest: number;
}

interface Parts {
  store: FileStore;
  sealer: Sealer;
  scanner: Scanner | undefined;
  lifetimes: UploadLifetimes;
}

/** A service's uploads, from their arrival until they are swept. */
export class Uploads {
  readonly scanner: Scanner | undefined;
  readonly lifetimes: UploadLifetimes;
  private readonly store: FileStore;
  private readonly sealer: Sealer;

  constructor({ store, sealer, scanner, lifetimes }: Parts) {
    this.store = store;
    this.sealer = sealer;
    this.scanner = scanner;
    this.lifetimes = lifetimes;
  }

  /** Checks, scans, encrypts and stages a file in one pass. The last check comes before the last byte is written, so a refused file is never stored. */
  async receive(content: AsyncIterable<Buffer>, givenName: string, { accepted, largest }: FileRules): Promise<StoredFile> {
    const file = { id: randomBytes(16).toString('hex'), name: tidyName(givenName), type: '', size: 0 };
    const { scanner } = this;
    const scan = scanner?.begin();
    const sniffer = new Sniffer();
    async function* checked(): AsyncGenerator<Buffer> {
      for await (const chunk of content) {
        if ((file.size += chunk.length) > largest) throw new RefusedFile('size');
        if (!chunk.length) continue;
        sniffer.see(chunk);
        await scan?.write(chunk);
        yield chunk;
      }
      if (!file.size) throw new RefusedFile('empty');
      const kind = await sniffer.kindOf(file.name);
      if (!(await isAccepted(kind, file.name, accepted))) throw new RefusedFile('type');
      file.type = kind.types[0] as string;
      const verdict = scanner && scan ? await scanner.verdictOf(scan, file.size) : 'clean';
      if (verdict !== 'clean') throw new RefusedFile(verdict);
    }

    try {
      await this.store.write('staged', file.id, encrypted(checked(), file.id, this.sealer));
      return file;
    } finally {
      scan?.abandon();
    }
  }

  /** The content, if the file is still stored. */
  async open(id: string): Promise<Readable | undefined> {
    const source = await this.stored(id);
    return source && Readable.from(decrypted(source, id, this.sealer), { objectMode: false }).once('close', () => source.destroy());
  }

  async exists(id: string): Promise<boolean> {
    const source = await this.stored(id);
    source?.destroy();
    return source !== undefined;
  }

  /** Keeps staged files from the sweep for at least this long. */
  async hold(files: readonly StoredFile[], seconds: number): Promise<void> {
    const until = Math.ceil(Date.now() + seconds * 1000);
    await Promise.all([...new Set(files.map(({ id }) => id))].map((id) => this.store.write('held', `${id}.${until}`, [])));
  }

  /** Makes a file permanent. It is harmless if it is already. */
  async keep(id: string): Promise<void> {
    await this.store.keep(id);
    for await (const { name } of this.store.list('held', id)) await this.store.remove('held', name);
  }

  /** Deletes a file that the user has removed, unless a draft or a submission has it. */
  async discard(id: string): Promise<void> {
    for await (const { name } of this.store.list('held', id)) if (untilOf(name) > Date.now()) return;
    await this.store.remove('staged', id);
  }

  async erase(id: string): Promise<void> {
    if (FILE_ID.test(id)) for (const area of ['staged', 'kept'] as const) await this.store.remove(area, id);
  }

  /** Deletes the files whose time is up. */
  async sweep(): Promise<void> {
    const { store, lifetimes } = this;
    const now = Date.now();
    for await (const { name, written } of store.list('staged')) if (written + lifetimes.stageFor * 1000 <= now) await this.discard(name);
    for await (const { name } of store.list('held')) if (untilOf(name) <= now) await store.remove('held', name);
    if (lifetimes.keepFor === Infinity) return;
    for await (const { name, written } of store.list('kept')) if (written + lifetimes.keepFor * 1000 <= now) await store.remove('kept', name);
  }

  /** Staged first, since a file that is being moved is copied before it is removed. */
  private async stored(id: string): Promise<Readable | undefined> {
    return FILE_ID.test(id) ? ((await this.store.read('staged', id)) ?? this.store.read('kept', id)) : undefined;
  }
}

const untilOf = (hold: string) => Number(hold.split('.')[1]);
