// The build runs this, with the folder to fill.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compress, ENCODINGS, isCompressible } from './compress.ts';
import { assetFiles } from './files.ts';

async function precompress(folder: string): Promise<void> {
  mkdirSync(folder, { recursive: true });
  for (const [file, body] of assetFiles(undefined).files) {
    for (const encoding of isCompressible(file) ? ENCODINGS : []) {
      writeFileSync(join(folder, `${file}.${encoding}`), await compress(body, encoding, 11));
    }
  }
}

void precompress(process.argv[2] ?? '');
