import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';

export const BENCH = join(import.meta.dirname, '..');
export const ROOT = join(BENCH, '../..');

/** Progress goes to standard error, so that standard output is only the report. */
export const say = (text) => console.error(text);

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

export function run(command, args, cwd) {
  const { status, error, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 26 });
  if (status !== 0) throw new Error(`${command} ${args[0]} failed: ${error?.message ?? (stderr + stdout).trim().slice(0, 600)}`);
  return stdout.trim();
}

const children = new Set();
process.on('exit', () => children.forEach((child) => child.kill('SIGKILL')));

/** Starts a process that ends when this one does. */
export function background(command, args, options) {
  const child = spawn(command, args, options);
  children.add(child);
  return child.on('exit', () => children.delete(child));
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
