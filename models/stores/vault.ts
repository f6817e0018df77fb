import { createHash } from 'node:crypto';
import { open, readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { makePrivateFolders, unlessMissing, writeAtomically } from './atomic-file.ts';
import { inTime } from './deadline.ts';
import type { RedisConnection } from './redis.ts';
import type { Sealer } from './sealing.ts';

/** Text that outlives a restart, and lapses at a set time. */
export interface LapsingStore {
  write(key: string, text: string, ends: number): Promise<void>;
  read(key: string): Promise<string | undefined>;
  remove(key: string): Promise<void>;
  /** Erases what has lapsed, where the store does not do so itself. */
  sweep(): Promise<void>;
}

const HOUR_MS = 3_600_000;

/** A file for each key, whose modification time is when it lapses. */
export function lapsingFiles(dataFolder: string): LapsingStore {
  const home = join(dataFolder, 'saved');
  const remove = (key: string) => rm(join(home, key), { force: true });
  return {
    remove,
    write: (key, text, ends) => makePrivateFolders(home, '.').then(() => writeAtomically(join(home, key), text, { modified: new Date(ends) })),
    async read(key) {
      const file = await open(join(home, key)).catch(unlessMissing(undefined));
      try {
        return file && (await file.stat()).mtimeMs > Date.now() ? await file.readFile('utf8') : undefined;
      } finally {
        await file?.close();
      }
    },
    async sweep() {
      for (const name of await readdir(home).catch(unlessMissing([]))) {
        const found = name === '.gitignore' ? undefined : await stat(join(home, name)).catch(unlessMissing(undefined));
        // A hidden file is still being written, unless a crash has left it.
        if (found && found.mtimeMs + (name.startsWith('.') ? HOUR_MS : 0) <= Date.now()) await remove(name);
      }
    },
  };
}

export function lapsingRedis(connection: RedisConnection): LapsingStore {
  const at = (key: string) => connection.key(`saved:${key}`);
  return {
    async write(key, text, ends) {
      await connection.send('set', at(key), text, 'PX', Math.max(1, Math.ceil(ends - Date.now())));
      await connection.replicated();
    },
    read: async (key) => (await connection.send<string | null>('get', at(key))) ?? undefined,
    remove: async (key) => void (await connection.send('del', at(key))),
    sweep: () => Promise.resolve(),
  };
}

const VERSION = 1;

/** Sealed records of one kind, such as drafts. Each is filed under a hash of its name, so a name may be a secret token. */
export class Vault<Value> {
  private readonly kind: string;
  private readonly store: LapsingStore;
  private readonly sealer: Sealer;

  constructor(kind: string, store: LapsingStore, sealer: Sealer) {
    this.kind = kind;
    this.store = store;
    this.sealer = sealer;
  }

  keyOf(name: string): string {
    return `${this.kind}-${createHash('sha256').update(name).digest('hex')}`;
  }

  put(name: string, value: Value, ends: number): Promise<void> {
    const key = this.keyOf(name);
    return inTime(this.store.write(key, this.sealer.seal(JSON.stringify({ version: VERSION, value }), key), ends));
  }

  /** Rejects for a record that is there but cannot be read, so that the user is not told that it has gone. */
  async get(name: string): Promise<Value | undefined> {
    const key = this.keyOf(name);
    const sealed = await inTime(this.store.read(key));
    if (sealed === undefined) return undefined;
    const record = JSON.parse(this.sealer.open(sealed, key) ?? 'null') as { version: number; value: Value } | null;
    if (record?.version === VERSION) return record.value;
    throw Object.assign(new Error(`The record ${key} is damaged, or was stored with another secret or by a later release`), { code: 'UNREADABLE' });
  }

  remove(name: string): Promise<void> {
    return inTime(this.store.remove(this.keyOf(name)));
  }
}
