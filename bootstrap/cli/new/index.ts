import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { isFolder } from '../../config/files.ts';
import { PACKAGE_ROOT, requireHere } from '../../config/package.ts';
import { CommandError, EXIT, UsageError, type Command } from '../command.ts';
import { LANGUAGES, starterFiles, type Language } from './starters.ts';

const ALIASES: Record<string, Language> = { ts: 'typescript', js: 'javascript', yml: 'yaml' };

const npm = (args: string[], cwd: string, stdio: 'pipe' | 'inherit') => spawnSync('npm', args, { cwd, stdio, encoding: 'utf8', shell: process.platform === 'win32' });

/** This very copy as a tarball, wherever it came from. It is packed with no scripts, since `prepare` would try to build it again. */
function packInto(folder: string): string {
  if (!isFolder(join(PACKAGE_ROOT, 'dist'))) throw new CommandError(`${PACKAGE_ROOT} has not been built. Run \`npm run build\` there`);
  const { scripts: _scripts, devDependencies: _development, ...manifest } = requireHere(join(PACKAGE_ROOT, 'package.json')) as Record<string, unknown> & { files: string[]; version: string };
  const staging = mkdtempSync(join(tmpdir(), 'waymark-new-'));
  try {
    for (const name of new Set(['README.md', 'LICENSE', ...manifest.files.map((pattern) => pattern.split('/')[0] as string)])) {
      if (existsSync(join(PACKAGE_ROOT, name))) cpSync(join(PACKAGE_ROOT, name), join(staging, name), { recursive: true });
    }
    writeFileSync(join(staging, 'package.json'), JSON.stringify(manifest, undefined, 2));
    const { status, stderr, error } = npm(['pack', '--silent'], staging, 'pipe');
    if (status !== 0) throw new CommandError(`npm pack failed: ${error?.message ?? stderr}`);
    const name = `waymark-forms-${manifest.version}.tgz`;
    cpSync(join(staging, name), join(folder, 'vendor', name));
    return `file:vendor/${name}`;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

export const command: Command = {
  usage: '<dir>',
  details: 'The project has a small form and a test. It depends on this copy of Waymark, which is put in its vendor folder.',
  maxArgs: 1,
  flags: {
    language: { short: 'l', value: 'name', description: `${LANGUAGES.join(', ')}. The default is typescript` },
    'no-install': { description: 'Do not run npm install' },
  },
  run({ args: [given], option, has, print }) {
    if (!given) throw new UsageError('new needs a folder, as in `waymark new my-service`');
    const wanted = option('language')?.toLowerCase() ?? 'typescript';
    const language = LANGUAGES.find((name) => name === wanted || name === ALIASES[wanted]);
    if (!language) throw new UsageError(`there is no language '${wanted}'. Use one of ${LANGUAGES.join(', ')}`);
    const folder = resolve(given);
    if (existsSync(folder) && (!isFolder(folder) || readdirSync(folder).some((name) => name !== '.git'))) throw new CommandError(`${folder} is not an empty folder, and nothing in it has been changed`);

    const name = basename(folder).toLowerCase().replace(/[^a-z\d]+/g, '-').replace(/^-|-$/g, '') || 'service';
    for (const [path, content] of Object.entries(starterFiles(language, name, packInto(folder)))) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
    const installs = !has('no-install');
    if (installs && npm(['install', '--no-audit', '--no-fund'], folder, 'inherit').status !== 0) throw new CommandError(`the project is in ${folder}, but npm install failed. Run it there again`);
    print([`Made ${folder}. Next:`, '', `  cd ${/\s/.test(given) ? `"${given}"` : given}`, ...(installs ? [] : ['  npm install']), '  npm run dev'].join('\n'));
    return Promise.resolve(EXIT.ok);
  },
};
