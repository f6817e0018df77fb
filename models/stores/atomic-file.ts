import { randomUUID } from 'node:crypto';
import { link, mkdir, open, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

export const hasCode = (error: unknown, ...codes: string[]): boolean => codes.includes((error as NodeJS.ErrnoException).code ?? '');

/** For `catch`, where a missing file is no fault. */
export const unlessMissing = <T>(fallback: T) => (error: unknown): T => {
  if (!hasCode(error, 'ENOENT')) throw error;
  return fallback;
};

/** A new name is safe from a power cut only once its folder has been flushed. Windows cannot do that. */
export async function flushFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}

/** Makes folders under `home` that only this user can read, and that git leaves out. */
export async function makePrivateFolders(home: string, ...names: string[]): Promise<void> {
  const made = await Promise.all(names.map((name) => mkdir(join(home, name), { recursive: true, mode: 0o700 })));
  if (made.some(Boolean)) await writeFile(join(home, '.gitignore'), '*\n');
}

interface Writing {
  /** A file that is there already stays. */
  keepsExisting?: boolean;
  modified?: Date;
}

/** Writes a file whole or not at all, and resolves once it is on the disk. */
export async function writeAtomically(path: string, content: string | AsyncIterable<Buffer> | Iterable<Buffer>, { keepsExisting, modified }: Writing = {}): Promise<void> {
  const draft = join(dirname(path), `.${randomUUID()}`);
  try {
    const handle = await open(draft, 'wx', 0o600);
    await writeFile(handle, content).then(() => modified && handle.utimes(modified, modified)).then(() => handle.sync()).finally(() => handle.close());
    await (keepsExisting ? link : rename)(draft, path);
  } catch (error) {
    if (!hasCode(error, 'EEXIST')) throw error;
  } finally {
    await rm(draft, { force: true });
  }
  await flushFolder(dirname(path));
}
