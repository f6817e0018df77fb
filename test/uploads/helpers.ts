import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { behaviours, components } from 'waymark-forms';
import { QUICK } from '../submissions/helpers.ts';
import { project, serve } from '../support/service.ts';

export const pdf = (name = 'plan.pdf', content = 'A plan') => new File(['%PDF-1.7\n', content], name, { type: 'application/pdf' });

/** A PDF of exactly this many bytes, which ends with `ending`. */
export const pdfOf = (size, ending = '') => pdf('large.pdf', Buffer.concat([Buffer.alloc(size - 9 - ending.length, 'x'), Buffer.from(ending)]));

/** The press of the Upload button. */
export const adding = (...files) => ({ plans: files, 'waymark-upload': 'plans' });

export const namesOn = (page) => page.texts('.waymark-upload__files dt');
export const idsOn = (page) => page.all('[name=waymark-remove]').map((button) => button.getAttribute('value'));

/** Storage in a new data folder, in the shape that `useS3` gives. */
export function inFolder() {
  const dataFolder = project();
  const at = (...path) => join(dataFolder, 'uploads', ...path);
  return { dataFolder, list: async (area) => (existsSync(at(area)) ? readdirSync(at(area)) : []), raw: async (area, name) => readFileSync(at(area, name)) };
}

/** A page with a note and a field of uploads, then a summary. What it sends gathers in `sent`. */
export async function servePlans(field = {}, { storage = inFolder(), uploads, route, outputs = [], ...options } = {}) {
  const sent = [];
  const settings = {
    root: project(),
    dataFolder: storage.dataFolder,
    uploads: { s3: storage.s3, ...uploads },
    delivery: QUICK,
    routes: [{
      name: 'plans',
      inOrder: true,
      fields: { plans: components.file('plans', { name: 'a plan', label: 'Plans', ...field }), note: { type: 'text', name: 'a note', label: 'Note', optional: true } },
      steps: {
        '/plans': { behaviours: behaviours.upload, fields: ['plans', 'note'] },
        '/confirm': { behaviours: ['summary', behaviours.submit({ outputs: [(submission) => sent.push(submission), ...outputs] })] },
        '/confirmation': { clearSession: true },
      },
      ...route,
    }],
    ...options,
  };
  const served = await serve(settings);
  await served.user.open('/plans');
  return { ...served, sent, storage, again: (changes) => serve({ ...settings, ...changes }) };
}

/** A post of one file that is sent a piece at a time, and can be left unfinished. */
export function streamedPost(user, pieces, { token = user.page.token, signal } = {}) {
  const part = (name, more = '') => `--edge\r\nContent-Disposition: form-data; name="${name}"${more}\r\n\r\n`;
  async function* body() {
    yield `${part('x-csrf-token')}${token}\r\n${part('waymark-upload')}plans\r\n${part('plans', '; filename="large.pdf"')}%PDF-1.7\n`;
    yield* pieces;
  }
  const stream = ReadableStream.from(body()).pipeThrough(new TransformStream({ transform: (piece, out) => out.enqueue(Buffer.from(piece)) }));
  return user.open(user.page.url, { method: 'POST', headers: { 'content-type': 'multipart/form-data; boundary=edge' }, body: stream, duplex: 'half', signal });
}

export const END_OF_POST = '\r\n--edge--\r\n';
