import { createCipheriv, createDecipheriv, createSecretKey, hkdfSync, type KeyObject } from 'node:crypto';
import { freshBytes } from './random.ts';

const VERSION = 'v1.';
const IV_BYTES = 12;
const TAG_BYTES = 16;

/** Sealed text begins with its IV and tag, so this much of it tells one sealing from every other. */
export const SEAL_MARK_LENGTH = VERSION.length + Math.floor(((IV_BYTES + TAG_BYTES) * 4) / 3);

/** Encrypts and authenticates text with AES-256-GCM, as `v1.<base64 of IV, tag and ciphertext>`. */
export class Sealer {
  private readonly keys: KeyObject[];

  /** The first secret seals, and any of them opens. Each `purpose` has keys of its own. */
  constructor(secrets: readonly string[], purpose: string) {
    this.keys = secrets.map((secret) => createSecretKey(Buffer.from(hkdfSync('sha256', secret, 'waymark', purpose, 32))));
  }

  /** The result opens only under the same `name`, so that one record cannot be passed off as another. */
  seal(text: string, name: string): string {
    const iv = freshBytes(IV_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.keys[0] as KeyObject, iv).setAAD(Buffer.from(name));
    const body = [cipher.update(text, 'utf8'), cipher.final()];
    return VERSION + Buffer.concat([iv, cipher.getAuthTag(), ...body]).toString('base64');
  }

  /** Gives nothing for what is damaged, altered or sealed with another secret. */
  open(sealed: string, name: string): string | undefined {
    if (!sealed.startsWith(VERSION)) return undefined;
    const bytes = Buffer.from(sealed.slice(VERSION.length), 'base64');
    for (const key of this.keys) {
      try {
        const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, IV_BYTES), { authTagLength: TAG_BYTES });
        decipher.setAAD(Buffer.from(name)).setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
        const text = decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES));
        decipher.final();
        return text.toString();
      } catch {
        // Try the next key.
      }
    }
    return undefined;
  }
}
