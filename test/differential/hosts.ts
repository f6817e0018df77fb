import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '../..');
const PEER = 'hof@23.0.3';

export function installPeer(folder) {
  execFileSync('npm', ['install', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund', PEER], { cwd: folder, stdio: 'pipe' });
}

export function installWaymark(folder) {
  const hof = join(folder, 'node_modules/hof');
  for (const name of ['package.json', 'views', 'translations']) cpSync(join(ROOT, name), join(hof, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(hof, 'node_modules'));
  execFileSync(process.execPath, [join(ROOT, 'build.config.js'), join(hof, 'dist')], { stdio: 'pipe' });
}

function startHost(folder, install) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  install(folder);
  const env = { PATH: process.env.PATH, SESSION_SECRET: 's'.repeat(32), NODE_ENV: 'test' };
  const child = fork(join(import.meta.dirname, 'host.cjs'), { cwd: folder, env, execArgv: [], stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
  let errors = '';
  child.stderr.on('data', (chunk) => (errors = (errors + chunk).slice(-2000)));
  const ended = once(child, 'close').then(() => Promise.reject(new Error(`The host in ${folder} ended: ${errors}`)));
  ended.catch(() => undefined);
  return {
    stop: () => child.kill(),
    /** Replaces the services that it serves, and gives its port. */
    async serve(services) {
      child.send(services);
      const [port] = await Promise.race([once(child, 'message'), ended]);
      return port;
    },
  };
}

/** Two processes in a temporary folder: one on the registry's hof, and one on this source under the same name. */
export function startHosts() {
  const folder = mkdtempSync(join(tmpdir(), 'waymark-differential-'));
  const hosts = [startHost(join(folder, 'hof'), installPeer), startHost(join(folder, 'waymark'), installWaymark)];
  return {
    serve: (services) => Promise.all(hosts.map((host) => host.serve(services))),
    stop() {
      for (const host of hosts) host.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
