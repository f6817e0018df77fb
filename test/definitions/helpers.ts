import { join } from 'node:path';
import { loadDefinition } from 'waymark-forms';
import { QUICK } from '../submissions/helpers.ts';
import { project, serve } from '../support/service.ts';

export const ENDING = `
  /confirm:
    behaviours: [summary, { submit: { outputs: record } }]
  /confirmation:
    clearSession: true
`;

export function load(files, settings) {
  const root = project(typeof files === 'string' ? { 'form.yaml': files } : files);
  return loadDefinition(join(root, Object.keys(files).find((name) => name.startsWith('form.')) ?? 'form.yaml'), settings);
}

/** Serves a definition. What the output `record` gets gathers in `sent`. */
export async function serveYaml(files, { registry, env, ...options } = {}) {
  const sent = [];
  const route = load(files, { env, registry: { ...registry, outputs: { record: ({ data }) => sent.push(data), ...registry?.outputs } } });
  return { ...(await serve({ routes: [route], delivery: QUICK, ...options })), sent, route };
}

/** Each fault of a definition, as `file:line: message`. */
export function faultsIn(files, settings) {
  try {
    load(files, settings);
    return [];
  } catch (error) {
    return error.problems.map(({ where, message }) => `${where.replace(/^.*waymark-[^/]*\//, '')}: ${message}`);
  }
}
