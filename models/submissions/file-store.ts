import { access, constants, mkdir, readdir, readFile, rename, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { flushFolder, hasCode, makePrivateFolders, unlessMissing, writeAtomically } from '../stores/atomic-file.ts';
import { BODY, type Entries, type SubmissionStore } from './store.ts';

const visible = async (folder: string) => (await readdir(folder).catch(unlessMissing([]))).filter((name) => !name.startsWith('.'));

async function entriesIn(folder: string): Promise<Entries> {
  const pairs = (await visible(folder)).map(async (name) => [decodeURIComponent(name), await readFile(join(folder, name), 'utf8')] as const);
  return Object.fromEntries(await Promise.all(pairs).catch(unlessMissing([])));
}

/** A folder for each submission, under `open` or `closed`. A closed one's modification time is when to erase it. */
export function fileSubmissions(dataFolder: string): SubmissionStore {
  const folders = { open: join(dataFolder, 'submissions/open'), closed: join(dataFolder, 'submissions/closed') };
  const remove = (folder: string) => rm(folder, { recursive: true, force: true });
  const prepare = () => makePrivateFolders(join(dataFolder, 'submissions'), 'open', 'closed');

  async function read(id: string): Promise<Entries> {
    const open = await entriesIn(join(folders.open, id));
    return open[BODY] ? open : entriesIn(join(folders.closed, id));
  }

  return {
    read,
    async add(id, body) {
      const earlier = (await read(id))[BODY];
      if (earlier) return earlier;
      await prepare();
      await mkdir(join(folders.open, id), { recursive: true });
      await writeAtomically(join(folders.open, id, BODY), body, { keepsExisting: true });
      await flushFolder(folders.open);
      return (await read(id))[BODY] ?? body;
    },
    write: (id, name, text) => writeAtomically(join(folders.open, id, encodeURIComponent(name)), text).catch(unlessMissing(undefined)),
    async close(id, keepMs) {
      const ends = new Date(Date.now() + keepMs);
      try {
        await utimes(join(folders.open, id), ends, ends);
        await rename(join(folders.open, id), join(folders.closed, id));
      } catch (error) {
        // Another of its outputs has just done the same.
        if (!hasCode(error, 'ENOENT')) throw error;
      }
    },
    erase: async (id) => void (await Promise.all(Object.values(folders).map((folder) => remove(join(folder, id))))),
    list: (which) => visible(folders[which]),
    async sweep() {
      for (const id of await visible(folders.closed)) {
        const found = await stat(join(folders.closed, id)).catch(unlessMissing(undefined));
        if (found && found.mtimeMs <= Date.now()) await remove(join(folders.closed, id));
      }
    },
    check: () => prepare().then(() => access(folders.open, constants.W_OK)),
  };
}
