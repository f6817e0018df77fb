import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from './ports.ts';

/** Debian keeps the server's programs off the PATH, in a folder for each version. */
const DEBIAN = '/usr/lib/postgresql';
const folders = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, 'bin')) : [];
const env = { PATH: [...folders, process.env.PATH].join(':'), LC_ALL: 'C' };

/** PostgreSQL refuses to run as root. */
function account() {
  if (process.getuid() !== 0) return {};
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' })));
  return { uid, gid };
}

/** Starts a real, empty PostgreSQL on loopback. `stop()` also erases it. */
export async function startPostgres() {
  const port = await freePort();
  const owner = account();
  // A temporary folder of root's own may be closed to that account.
  const folder = mkdtempSync(join(owner.uid ? '/tmp' : tmpdir(), 'waymark-postgres-'));
  if (owner.uid) chownSync(folder, owner.uid, owner.gid);
  const settings = { ...owner, env, cwd: folder };

  const creation = ['--pgdata', folder, '--username', 'forms', '--auth', 'trust', '--encoding', 'UTF8', '--no-sync'];
  await promisify(execFile)('initdb', creation, settings).catch((cause) => {
    throw new Error("Cannot run PostgreSQL's initdb: use `npm run test:all`", { cause });
  });
  const serving = ['-D', folder, '-h', '127.0.0.1', '-p', String(port), '-k', '', '-F'];
  const child = spawn('postgres', serving, { ...settings, stdio: ['ignore', 'ignore', 'pipe'] });
  const exited = once(child, 'exit');
  await new Promise((resolve, reject) => {
    let output = '';
    exited.then(() => reject(new Error(`PostgreSQL stopped:\n${output}`)), reject);
    child.stderr.on('data', (chunk) => (output += chunk).includes('ready to accept connections') && resolve());
  });
  return {
    url: `postgres://forms@127.0.0.1:${port}/postgres`,
    async stop() {
      child.kill('SIGINT');
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
