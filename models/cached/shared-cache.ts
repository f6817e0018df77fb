import { readJson } from '../remote/exchange.ts';
import { isPlainObject } from '../remote/plain-object.ts';
import type { CacheStore } from './store.ts';

const FORMAT = 1;

export interface Snapshot {
  fetchedAt: number;
  attributes: Record<string, unknown>;
  /** The attributes that came from the API, and so go when it stops sending them. */
  replyKeys: string[];
}

/** Encrypts what is stored. `open` throws, or gives `undefined`, for text that it did not seal. */
export interface CacheCipher {
  seal(text: string): string;
  open(sealed: string): string | undefined;
}

/** One model's entries in a store: its data, when that was fetched, and whose turn it is to call the API. */
export class SharedCache {
  private readonly store: CacheStore;
  private readonly key: string;
  private readonly cipher: CacheCipher | undefined;

  constructor(store: CacheStore, key: string, cipher?: CacheCipher) {
    this.store = store;
    this.key = key;
    this.cipher = cipher;
  }

  /** Gives the stored snapshot if it is newer than `held`. If it is older, as after a restart of Redis, `held` replaces it. */
  async reconcile(held: Snapshot | undefined): Promise<Snapshot | undefined> {
    const heldAt = held?.fetchedAt ?? 0;
    const storedAt = Number(await this.store.get(`${this.key}:fetched-at`)) || 0;
    if (storedAt > heldAt) {
      const stored = this.decode(await this.store.get(`${this.key}:snapshot`));
      if (stored && stored.fetchedAt > heldAt) return stored;
    }
    if (held && storedAt !== heldAt) await this.write(held);
    return undefined;
  }

  claimTurn(lifetime: number): Promise<boolean> {
    return this.store.claim(`${this.key}:turn`, lifetime);
  }

  endTurnIn(lifetime: number): Promise<void> {
    return this.store.set(`${this.key}:turn`, '1', lifetime);
  }

  private async write(snapshot: Snapshot): Promise<void> {
    const text = JSON.stringify({ format: FORMAT, ...snapshot });
    // The data goes first, so that whoever sees the new time finds it there.
    await this.store.set(`${this.key}:snapshot`, this.cipher ? this.cipher.seal(text) : text);
    await this.store.set(`${this.key}:fetched-at`, String(snapshot.fetchedAt));
  }

  private decode(stored: string | undefined): Snapshot | undefined {
    let text;
    try {
      text = stored && this.cipher ? this.cipher.open(stored) : stored;
    } catch {
      return undefined;
    }
    const value = readJson(text ?? '')?.value;
    if (!isPlainObject(value) || value.format !== FORMAT) return undefined;
    const { fetchedAt, attributes, replyKeys } = value;
    if (typeof fetchedAt !== 'number' || !isPlainObject(attributes) || !Array.isArray(replyKeys)) return undefined;
    return { fetchedAt, attributes, replyKeys: replyKeys.map(String) };
  }
}
