import { pipeline } from 'node:stream/promises';
import type { Request, Response } from 'express';
import { hasCode } from '../../models/stores/atomic-file.ts';
import type { StoredFile } from '../../models/uploads/index.ts';
import { downloadName } from '../../models/uploads/kinds.ts';
import { resourcesOf } from '../core/resources.ts';

/** Sends a file as an attachment that a browser will neither show nor run. With no file, it is a 404. */
export async function sendFile(file: StoredFile | undefined, req: Pick<Request, 'app' | 'method'>, res: Response): Promise<void> {
  const content = file && (await resourcesOf(req).uploads.open(file.id));
  if (!file || !content) throw Object.assign(new Error('There is no such file'), { status: 404 });
  try {
    // So that a file which cannot be opened gets an error page.
    await new Promise((resolve, reject) => content.once('readable', resolve).once('error', reject));
    res.attachment(downloadName(file.name, file.type));
    res.setHeader('Content-Type', file.type).set({ 'Content-Length': String(file.size), 'Content-Security-Policy': "sandbox; default-src 'none'" });
    if (req.method === 'HEAD') res.end();
    else await pipeline(content, res);
  } catch (error) {
    if (!hasCode(error, 'ERR_STREAM_PREMATURE_CLOSE')) throw error;
  } finally {
    content.destroy();
  }
}
