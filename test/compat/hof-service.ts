import { cpSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { startApi } from '../support/api.ts';
import { ROOT, runCommand, startNode } from '../support/processes.ts';
import { User } from '../support/user.ts';

const UUID = '00000000-0000-4000-8000-000000000000';

/** A copy of the HOF service beside this file, for one test file, with this package built into it under the name `hof`. */
export function useHofService() {
  const cwd = mkdtempSync(join(tmpdir(), 'waymark-hof-'));
  const hof = join(cwd, 'node_modules/hof');
  const hofBuild = join(hof, 'dist/bootstrap/compat/build/hof-build.js');
  afterAll(() => rmSync(cwd, { recursive: true, force: true }));
  beforeAll(async () => {
    cpSync(join(import.meta.dirname, 'service'), cwd, { recursive: true });
    for (const name of ['package.json', 'views', 'translations']) cpSync(join(ROOT, name), join(hof, name), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), join(hof, 'node_modules'));
    const compile = [join(ROOT, 'build.config.js'), join(hof, 'dist')];
    for (const args of [compile, [hofBuild]]) {
      const { code, output } = await runCommand(process.execPath, args, { cwd, env: { ...process.env, NOTIFY_KEY: 'a secret' } });
      if (code || /warning/i.test(output)) throw new Error(output);
    }
  }, 300_000);

  /** Starts it, with one stand-in for the PDF converter, Notify and the postcode API. */
  async function start(settings = {}, env = {}) {
    const api = await startApi(({ path }) => (path === '/pdf' ? { body: '%PDF-1.4' } : { json: path === '/addresses' ? [{ formatted_address: '9 Mill Lane\nAsh' }] : {} }));
    const { origin, output } = await startNode(['-r', join(import.meta.dirname, 'notify-to-loopback.cjs'), 'server.js'], {
      cwd,
      env: { SETTINGS: JSON.stringify(settings), PDF_CONVERTER_URL: `${api.url}/pdf`, POSTCODE_API: api.url, NOTIFY_URL: api.url, NOTIFY_KEY: `key-${UUID}-${UUID}`, ...env },
    });
    if (!origin) throw new Error(output);
    return { api, origin, output, user: new User(origin) };
  }
  return { cwd, hofBuild, start };
}
