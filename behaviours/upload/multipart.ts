import { createRequire } from 'node:module';
import { PassThrough, type Readable } from 'node:stream';
import type Busboy from 'busboy';
import type { Response } from 'express';
import { toList } from '../../components/field.ts';
import { freeSpent } from '../../models/uploads/spent-buffers.ts';
import { resourcesOf } from '../core/resources.ts';
import type { FormRequest } from '../core/types.ts';

export interface PostedFile {
  key: string;
  /** Blank when the box was left empty. */
  name: string;
  content: Readable;
}

type Part = PostedFile | { key: string; text: string; isCut: boolean };

/** More than any field allows, so that a user who chooses too many is told so. */
const MOST_FILES = 200;

const refusal = (status: number, message: string) => Object.assign(new Error(message), { status });

/** A multipart post, read no further than it is asked to be. Its text goes into `req.body` as it comes. */
export class Multipart {
  /** The connection dropped, or the form stopped short. */
  isCut = false;
  private readonly req: FormRequest;
  private readonly parts: AsyncIterator<Part>;
  private upcoming: PostedFile | undefined;
  private readonly read = { fields: 0, bytes: 0 };

  constructor(req: FormRequest, res: Response) {
    const { limits } = resourcesOf(req);
    const busboy = createRequire(import.meta.url)('busboy') as typeof Busboy;
    let parser: Busboy.Busboy;
    try {
      parser = busboy({ headers: req.headers, defParamCharset: 'utf8', preservePath: true, limits: { fieldSize: limits.bodySize, fields: limits.fields + 1, files: MOST_FILES } });
    } catch {
      throw refusal(400, 'The form has no boundary');
    }
    const parts = new PassThrough({ objectMode: true });
    parser.on('field', (key, text, { valueTruncated }) => parts.write({ key, text, isCut: valueTruncated }));
    // A file that is cut short may not have been reached yet, and an error that nobody hears ends the process.
    parser.on('file', (key, content, { filename = '' }) => parts.write({ key, name: filename, content: content.on('error', () => undefined) }));
    parser.on('error', () => ((this.isCut = true), parser.destroy()));
    parser.on('close', () => parts.end());
    const cut = () => req.readableEnded || parser.destroy(new Error('The connection dropped'));
    if (req.destroyed) cut();
    req.on('close', cut).on('data', freeSpent).pipe(parser);
    // A browser reads no reply until it has sent everything.
    const skipTheRest = () => req.unpipe().resume();
    res.once('finish', skipTheRest);
    parser.once('close', skipTheRest);
    this.req = req;
    this.parts = parts[Symbol.asyncIterator]();
  }

  /** Reads up to the next file, and leaves that unread. */
  async readText(): Promise<void> {
    const { limits } = resourcesOf(this.req);
    while (!this.upcoming) {
      const next = await this.parts.next();
      if (next.done) return;
      const part = next.value;
      if ('content' in part) this.upcoming = part;
      else if (part.isCut || ++this.read.fields > limits.fields || (this.read.bytes += part.text.length) > limits.bodySize) throw refusal(413, 'The request is too large');
      else this.addText(part.key, part.text);
    }
  }

  /** Whatever is left unread of one file is skipped when the next is asked for. */
  async *files(): AsyncGenerator<PostedFile> {
    for (await this.readText(); this.upcoming; await this.readText()) {
      const file = this.upcoming;
      this.upcoming = undefined;
      yield file;
      file.content.resume();
    }
  }

  private addText(key: string, text: string): void {
    const { body } = this.req;
    if (key && key !== '__proto__') body[key] = Object.hasOwn(body, key) ? [...toList(body[key]), text] : text;
  }
}
