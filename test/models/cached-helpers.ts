import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { CachedModel } from '../../models/cached/index.ts';

export const HOUR = 3_600_000;

export const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 10 });

export function cached(options, seed, Model = CachedModel) {
  const model = new Model(seed, options);
  onTestFinished(() => model.stop());
  return model;
}

export function startProcess(options) {
  const script = fileURLToPath(new URL('cached-process.ts', import.meta.url));
  const child = spawn(process.execPath, ['--import', 'tsx', script, JSON.stringify(options)], { stdio: ['pipe', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill());
  return { child, data: once(child.stdout, 'data').then(([line]) => JSON.parse(line)), exit: once(child, 'exit') };
}
