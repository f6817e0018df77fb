import { createHash } from 'node:crypto';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import session, { type SessionData } from 'express-session';
import { writeAtomically } from '../../../models/stores/atomic-file.ts';

type Done<Value = never> = (error?: unknown, value?: Value) => void;

/** Sessions that outlast a reload. The folder is the developer's own, and goes when `waymark dev` ends. */
export class SessionFiles extends session.Store {
  private readonly folder: string;

  constructor(folder: string) {
    super();
    this.folder = folder;
  }

  get(id: string, done: Done<SessionData>): void {
    readFile(this.fileOf(id), 'utf8').then((json) => done(undefined, JSON.parse(json) as SessionData), done);
  }

  set(id: string, data: SessionData, done?: Done): void {
    writeAtomically(this.fileOf(id), JSON.stringify(data)).then(() => done?.(), (error) => done?.(error));
  }

  destroy(id: string, done?: Done): void {
    rm(this.fileOf(id), { force: true }).then(() => done?.(), (error) => done?.(error));
  }

  private fileOf(id: string): string {
    return join(this.folder, createHash('sha256').update(id).digest('hex'));
  }
}
