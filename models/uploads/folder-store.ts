import { open, readdir, rename, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { flushFolder, makePrivateFolders, unlessMissing, writeAtomically } from '../stores/atomic-file.ts';
import type { FileStore } from './store.ts';

export function folderFiles(dataFolder: string): FileStore {
  const home = join(dataFolder, 'uploads');
  return {
    async write(area, name, content) {
      await makePrivateFolders(home, 'staged', 'kept', 'held');
      await writeAtomically(join(home, area, name), content);
    },
    read: async (area, name) => (await open(join(home, area, name)).catch(unlessMissing(undefined)))?.createReadStream(),
    keep(name) {
      const [staged, now] = [join(home, 'staged', name), new Date()];
      return utimes(staged, now, now).then(() => rename(staged, join(home, 'kept', name))).then(() => flushFolder(join(home, 'kept')), unlessMissing(undefined));
    },
    remove: (area, name) => rm(join(home, area, name), { force: true }),
    // Hidden files are listed too, so that what a crash left half written is swept.
    async *list(area, prefix = '') {
      for (const name of await readdir(join(home, area)).catch(unlessMissing([]))) {
        const found = name.startsWith(prefix) ? await stat(join(home, area, name)).catch(unlessMissing(undefined)) : undefined;
        if (found) yield { name, written: found.mtimeMs };
      }
    },
  };
}
