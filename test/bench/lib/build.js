import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { dirname, join } from 'node:path';
import { readJson, ROOT, run, say } from './commands.js';

// One for each checkout, which outlives the run so that the next can skip the build.
const HOME = join(tmpdir(), `waymark-bench-${createHash('sha256').update(userInfo().username + ROOT).digest('hex').slice(0, 8)}`);
const PACKAGE = join(HOME, 'package');
const STAMP = join(HOME, 'build.json');

const borrowModules = (folder) => symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));

function exportCommit(ref) {
  const source = join(HOME, 'source');
  mkdirSync(source);
  run('git', ['archive', '--output', `${source}.tar`, ref], ROOT);
  run('tar', ['-xf', `${source}.tar`], source);
  borrowModules(source);
  return source;
}

function copyPublished(source) {
  // Without its scripts, since `npm pack` would run `prepare` and build again.
  const manifest = { ...readJson(source, 'package.json'), scripts: undefined };
  writeFileSync(join(PACKAGE, 'package.json'), JSON.stringify(manifest, null, 2));
  // A pattern's whole folder is copied, and `npm pack` applies the pattern.
  const published = manifest.files.map((entry) => (entry.includes('*') ? dirname(entry) : entry));
  const always = readdirSync(source).filter((name) => /^(README|LICENSE)/.test(name));
  for (const name of [...published, ...always]) {
    if (name !== 'dist' && existsSync(join(source, name))) cpSync(join(source, name), join(PACKAGE, name), { recursive: true });
  }
  return manifest.version;
}

function describeCommit(ref) {
  try {
    return run('git', ['describe', '--always', ref ?? '--dirty'], ROOT);
  } catch {
    return 'no commit';
  }
}

/** Builds the package outside the checkout, and gives its `folder`, `version` and `commit`. */
export function buildWaymark({ build, ref }) {
  if (!build && existsSync(STAMP)) return readJson(STAMP);
  say(build ? 'Building Waymark' : 'Building Waymark, since there is no earlier build');
  rmSync(HOME, { recursive: true, force: true });
  mkdirSync(PACKAGE, { recursive: true, mode: 0o700 });
  const source = ref ? exportCommit(ref) : ROOT;
  const version = copyPublished(source);
  borrowModules(PACKAGE);
  // Earlier commits are built by tsc alone.
  if (existsSync(join(source, 'build.config.js'))) run(process.execPath, ['build.config.js', join(PACKAGE, 'dist')], source);
  // Declarations cannot name a type that is behind the link to node_modules, if the link is followed.
  const flags = ['--noCheck', '--preserveSymlinks', '--outDir', join(PACKAGE, 'dist')];
  run(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), '-p', 'tsconfig.build.json', ...flags], source);
  const built = { folder: PACKAGE, version, commit: describeCommit(ref) };
  writeFileSync(STAMP, JSON.stringify(built));
  return built;
}
