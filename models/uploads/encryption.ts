import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import type { Readable } from 'node:stream';
import type { Sealer } from '../stores/sealing.ts';
import { freeSpent } from './spent-buffers.ts';

const VERSION = 1;
const TAG_BYTES = 16;
/** No record is this long, so a length above it is damage. */
const LONGEST = 4 * 1024 * 1024;
const RECORD_BYTES = 1024 * 1024;

const unreadable = (id: string) => Object.assign(new Error(`The upload ${id} is damaged, or was stored with another secret or by a later release`), { code: 'UNREADABLE' });

function lengthOf(bytes: number): Buffer {
  const length = Buffer.alloc(4);
  length.writeUInt32BE(bytes);
  return length;
}

/** A record's place and kind are its nonce, so records cannot be moved or left out. */
function nonce(index: number, isLast: boolean): Buffer {
  const bytes = Buffer.alloc(12);
  bytes.writeUInt32BE(index, 7);
  bytes[11] = Number(isLast);
  return bytes;
}

/** The format is in docs/storage.md. */
export async function* encrypted(content: AsyncIterable<Buffer>, id: string, sealer: Sealer): AsyncGenerator<Buffer> {
  const key = randomBytes(32);
  const header = Buffer.from(sealer.seal(JSON.stringify({ version: VERSION, key: key.toString('base64') }), id));
  yield Buffer.concat([lengthOf(header.length), header]);
  let index = 0;
  function* record(plain: Buffer): Generator<Buffer> {
    const cipher = createCipheriv('aes-256-gcm', key, nonce(index++, !plain.length));
    const body = cipher.update(plain);
    cipher.final();
    yield Buffer.concat([lengthOf(body.length), cipher.getAuthTag()]);
    if (body.length) yield body;
  }
  for await (const chunk of content) for (let at = 0; at < chunk.length; at += RECORD_BYTES) yield* record(chunk.subarray(at, at + RECORD_BYTES));
  yield* record(Buffer.alloc(0));
}

/** Gives exactly as many bytes as are asked for. */
function reader(source: Readable, id: string): (count: number) => Promise<Buffer> {
  const chunks = source[Symbol.asyncIterator]() as AsyncIterator<Buffer>;
  let rest: Buffer = Buffer.alloc(0);
  return async (count) => {
    if (count > LONGEST) throw unreadable(id);
    const parts = [rest];
    for (let held = rest.length; held < count; held += (parts.at(-1) as Buffer).length) {
      const next = await chunks.next();
      if (next.done) throw unreadable(id);
      parts.push(next.value);
    }
    const whole = parts.length > 1 ? Buffer.concat(parts) : rest;
    rest = whole.subarray(count);
    return whole.subarray(0, count);
  };
}

/** Nothing is given until it has been authenticated, and a file that is cut short ends in an error. */
export async function* decrypted(source: Readable, id: string, sealer: Sealer): AsyncGenerator<Buffer> {
  const take = reader(source, id);
  const length = async () => (await take(4)).readUInt32BE();
  try {
    const header = JSON.parse(sealer.open((await take(await length())).toString(), id) ?? 'null') as { version: number; key: string } | null;
    if (header?.version !== VERSION) throw unreadable(id);
    for (let index = 0; ; index++) {
      const size = await length();
      const decipher = createDecipheriv('aes-256-gcm', Buffer.from(header.key, 'base64'), nonce(index, !size)).setAuthTag(await take(TAG_BYTES));
      const plain = decipher.update(await take(size));
      try {
        decipher.final();
      } catch {
        throw unreadable(id);
      }
      if (!size) return;
      freeSpent(plain);
      yield plain;
    }
  } finally {
    source.destroy();
  }
}
