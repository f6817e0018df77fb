import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import express, { type Express, type Request, type Response } from 'express';
import { isFile, isFolder } from '../../config/files.ts';
import type { Config } from '../../config/index.ts';
import { GOVUK_ROOT, PACKAGE_ROOT } from '../../config/package.ts';
import { compress, ENCODINGS, isCompressible, type Encoding } from './compress.ts';
import { assetFiles } from './files.ts';

const YEAR_S = 365 * 24 * 60 * 60;

/** Serves GOV.UK Frontend under `/assets`, with no build step, and the project's `public` folder under `/public`. */
export function useAssets(app: Express, { root, brand, options }: Config): void {
  const { files, locals } = assetFiles(brand);
  app.locals.waymark = { ...locals, hasOwnStyles: isFile(join(root, 'public/css/app.css')) };

  const packed = new Map<string, Promise<Buffer>>();
  function pack(file: string, body: Buffer, encoding: Encoding): Promise<Buffer> {
    const name = `${file}.${encoding}`;
    // The package has no copy of a file that a brand, or another version of a library, has changed.
    if (!packed.has(name)) packed.set(name, readFile(join(PACKAGE_ROOT, 'dist/assets', name)).catch(() => compress(body, encoding)));
    return packed.get(name) as Promise<Buffer>;
  }

  async function send(file: string, body: Buffer, req: Request, res: Response): Promise<void> {
    // Browsers list gzip first, and mean no preference by that.
    const encoding = isCompressible(file) ? ENCODINGS.find((one) => req.acceptsEncodings(one)) : undefined;
    const sent = encoding ? await pack(file, body, encoding) : body;
    if (encoding) res.set('Content-Encoding', encoding);
    res.type(extname(file)).vary('Accept-Encoding').set('Cache-Control', `public, max-age=${YEAR_S}, immutable`).send(sent);
  }

  const assets = express.Router().use((req, res, next) => {
    const body = files.get(req.path.slice(1));
    return body ? send(req.path.slice(1), body, req, res) : next();
  });
  if (!brand) {
    // The fonts' names hold their fingerprints already.
    assets.use('/fonts', express.static(join(GOVUK_ROOT, 'assets/fonts'), { maxAge: YEAR_S * 1000, immutable: true, index: false }));
    assets.use(express.static(join(GOVUK_ROOT, 'assets'), { maxAge: '30d', index: false }));
  }
  app.use('/assets', assets);
  if (options.serveStatic !== false && isFolder(join(root, 'public'))) app.use('/public', express.static(join(root, 'public'), { index: false }));
}
