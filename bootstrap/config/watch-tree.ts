import { watch as watchFolder, type FSWatcher } from 'node:fs';
import { posix, resolve } from 'node:path';
import { filesUnder, foldersUnder, isFolder } from './files.ts';

/** One watcher for each folder, since Node's recursive one would go through node_modules. */
export function watchTree(root: string, skips: (path: string) => boolean, changed: (path: string) => void): void {
  const watchers = new Map<string, FSWatcher>();
  const add = (top: string) => {
    for (const folder of foldersUnder(root, top, skips)) {
      watchers.get(folder)?.close();
      const watcher = watchFolder(resolve(root, folder), (event, name) => {
        const path = posix.join(folder, name ?? '');
        if (skips(path)) return;
        if (!isFolder(resolve(root, path))) return changed(path);
        if (event !== 'rename') return;
        add(path);
        for (const file of filesUnder(resolve(root, path), `${path}/`)) changed(file);
      });
      watchers.set(folder, watcher.on('error', () => watcher.close()));
    }
  };
  add('.');
}
