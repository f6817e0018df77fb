import { cpSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ROOT, runCommand } from '../support/processes.ts';
import { env, SLOW, succeed } from './npm.ts';

const scratch = mkdtempSync(join(tmpdir(), 'waymark-jest-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }), SLOW);

const importFiles = readdirSync(join(ROOT, 'bootstrap/compat/imports'), { recursive: true });
const paths = importFiles.filter((name) => name.endsWith('.ts')).map((name) => name.slice(0, -'.ts'.length));

// Built apart from the checkout's dist/, which another test file packs at the same time.
let tarball;
beforeAll(async () => {
  const folder = join(scratch, 'package');
  for (const name of ['views', 'translations']) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  const { scripts: _scripts, ...manifest } = (await import('../../package.json', { with: { type: 'json' } })).default;
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  await succeed(ROOT, process.execPath, 'build.config.js', join(folder, 'dist'));
  tarball = join(folder, (await succeed(folder, 'npm', 'pack', '--silent')).stdout.trim());
}, SLOW);

describe.each([29, 30])('a service that tests with Jest %i, and has no configuration for it', (version) => {
  const cwd = join(scratch, `jest-${version}`);
  beforeAll(async () => {
    cpSync(join(import.meta.dirname, 'jest'), cwd, { recursive: true });
    const packages = [`hof@file:${tarball}`, `jest@${version}`, `jest-environment-jsdom@${version}`];
    await succeed(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
  }, SLOW);

  async function jest(flags, ...args) {
    const command = [...flags, 'node_modules/jest/bin/jest.js', '--runInBand', ...args];
    const variables = { HOF_PATHS: JSON.stringify(paths), DATA_FOLDER: mkdtempSync(join(scratch, 'data-')) };
    const { code, output } = await runCommand(process.execPath, command, { cwd, env: { ...env, ...variables } });
    expect(code, output).toBe(0);
    return output;
  }

  test('requires, mocks and starts the package', { timeout: SLOW }, async () => {
    expect(await jest([], '--testPathIgnorePatterns', 'modules')).toMatch(/Suites:.*3 passed/);
  });

  test('does so with --experimental-vm-modules, and imports it too', { timeout: SLOW }, async () => {
    // Jest 29 does not look for .mjs files by itself.
    expect(await jest(['--experimental-vm-modules'], '--testMatch', '**/*.test.*js')).toMatch(/Suites:.*4 passed/);
  });
});
