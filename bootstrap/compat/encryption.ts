import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';

const CIPHER = 'aes-256-cbc';

/**
 * `hof/lib/encryption`, in hof's format so that what a service has stored with it still opens. Waymark itself
 * does not use it.
 */
export function encryption(secret: string | Buffer) {
  const key = Buffer.from(secret);
  if (key.length !== 32) throw new Error(`An encryption secret must be exactly 32 bytes, not ${key.length}`);
  return {
    encrypt(text: string): string {
      const iv = randomBytes(16);
      const cipher = createCipheriv(CIPHER, key, iv);
      return `${iv.toString('hex')}:${cipher.update(text, 'utf8', 'hex')}${cipher.final('hex')}`;
    },
    decrypt(sealed: string): string {
      const [iv = '', hex = ''] = sealed.split(':');
      const decipher = createDecipheriv(CIPHER, key, Buffer.from(iv, 'hex'));
      return decipher.update(hex, 'hex', 'utf8') + decipher.final('utf8');
    },
  };
}
