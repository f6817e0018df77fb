import { mkdtempSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, run, say } from '../lib/commands.js';
import { PEERS } from '../lib/peers.js';

// npm's cache is preferred, so that after one run with a network this works without one, or else fails at once.
const FLAGS = ['--ignore-scripts', '--prefer-offline', '--fetch-retries=0'];

function sizeOf(scratch, name, spec) {
  say(`Installing ${name}, to weigh it`);
  const cwd = mkdtempSync(join(scratch, 'install-'));
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
  const tarball = run('npm', ['pack', spec, ...FLAGS], cwd).split('\n').at(-1);
  run('npm', ['install', `./${tarball}`, '--omit=dev', '--no-audit', '--no-fund', ...FLAGS], cwd);
  const modules = join(cwd, 'node_modules');
  const files = readdirSync(modules, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return {
    name,
    diskMb: parseInt(run('du', ['-sk', modules])) / 1024,
    filesMb: files.reduce((sum, file) => sum + statSync(join(file.parentPath, file.name)).size, 0) / 2 ** 20,
    packages: Object.keys(readJson(modules, '.package-lock.json').packages).length,
  };
}

export const install = ({ scratch, build }) => ({ rows: [sizeOf(scratch, 'waymark', build.folder), sizeOf(scratch, 'hof', `hof@${PEERS.hof}`)] });
