import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';

/** The best first. */
export const ENCODINGS = ['br', 'gzip'] as const;
export type Encoding = (typeof ENCODINGS)[number];

export const isCompressible = (file: string): boolean => !file.endsWith('.png');

/** Brotli's highest quality is for the build: it takes a quarter of a second for a stylesheet. */
export const compress = (body: Buffer, encoding: Encoding, quality = 9): Promise<Buffer> =>
  encoding === 'br' ? promisify(brotliCompress)(body, { params: { [constants.BROTLI_PARAM_QUALITY]: quality } }) : promisify(gzip)(body, { level: 9 });
