import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { BENCH, readJson, run, say } from './commands.js';

export const PEERS = readJson(BENCH, 'package.json').dependencies;

function isInstalled([name, version]) {
  const file = join(BENCH, 'node_modules', name, 'package.json');
  return existsSync(file) && readJson(file).version === version.split('@').at(-1);
}

export function installPeers() {
  if (Object.entries(PEERS).every(isInstalled)) return;
  say('Installing the peers');
  run('npm', ['ci', '--ignore-scripts'], BENCH);
}
