import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';

const VERSION = 'v1.';
const IV_BYTES = 12;
const TAG_BYTES = 16;

/** Encrypts and authenticates text with AES-256-GCM, as `v1.<base64 of IV, tag and ciphertext>`. */
export class Sealer {
  private readonly keys: Buffer[];

  /** The first secret seals, and any of them opens. Each `purpose` has keys of its own. */
  constructor(secrets: readonly string[], purpose: string) {
    this.keys = secrets.map((secret) => Buffer.from(hkdfSync('sha256', secret, 'waymark', purpose, 32)));
  }

  /** The result opens only under the same `name`, so that one record cannot be passed off as another. */
  seal(text: string, name: string): string {
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.keys[0] as Buffer, iv).setAAD(Buffer.from(name));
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
        return decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES), undefined, 'utf8') + decipher.final('utf8');
      } catch {
        // Try the next key.
      }
    }
    return undefined;
  }
}
