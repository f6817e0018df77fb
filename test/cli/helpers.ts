import { join } from 'node:path';
import { FROM_SOURCE, ROOT, runCommand } from '../support/processes.ts';
import { project } from '../support/service.ts';

export const WAYMARK = [...FROM_SOURCE, join(ROOT, 'bootstrap/cli/bin.ts')];

/** Runs the command to its end, in this repository or in a project of these files. */
export function waymark(args, files, env) {
  const cwd = typeof files === 'string' ? files : files ? project(files) : ROOT;
  return runCommand(process.execPath, [...WAYMARK, ...args], { cwd, env: { PATH: process.env.PATH, TSX_TSCONFIG_PATH: join(ROOT, 'tsconfig.json'), ...env } });
}

export const radios = (...options) => ({ type: 'radios', name: 'an option', label: 'Which?', options });
export const text = (settings) => ({ type: 'text', name: 'some text', label: 'What?', ...settings });
export const fork = (target, field, value, op) => ({ target, condition: { field, value, op } });

/** A route in which every third step has a fork that passes over the next. */
export function longRoute(size) {
  const numbers = Array.from({ length: size }, (_, n) => n);
  const pathOf = (n) => (n < size ? `/step-${n}` : '/done');
  return {
    name: 'long',
    fields: Object.fromEntries(numbers.map((n) => [`f${n}`, { ...radios('a', 'b'), label: `Question ${n}, which has <b>words</b> & "quotes" enough to need a second line?` }])),
    steps: { ...Object.fromEntries(numbers.map((n) => [pathOf(n), { fields: [`f${n}`], next: pathOf(n + 1), forks: n % 3 ? [] : [fork(pathOf(n + 2), `f${n}`, 'b')] }])), '/done': {} },
  };
}
