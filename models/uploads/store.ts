import type { Readable } from 'node:stream';

/** `staged` files await a submission, and `kept` ones are part of one. An empty file in `held` delays the sweep of a staged one. */
export type Area = 'staged' | 'kept' | 'held';

/** Where uploads are kept, as bytes that are encrypted already. */
export interface FileStore {
  /** If `content` fails, nothing is left under the name. */
  write(area: Area, name: string, content: AsyncIterable<Buffer> | Iterable<Buffer>): Promise<void>;
  read(area: Area, name: string): Promise<Readable | undefined>;
  /** Moves a staged file to `kept`. It does nothing if there is none. */
  keep(name: string): Promise<void>;
  remove(area: Area, name: string): Promise<void>;
  /** `written` is in milliseconds since 1970. */
  list(area: Area, prefix?: string): AsyncIterable<{ name: string; written: number }>;
}
