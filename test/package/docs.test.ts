import { existsSync, symlinkSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { readAccepted } from '../../bootstrap/cli/compare/accepted.ts';
import { readReplies } from '../../bootstrap/cli/compare/record/own-replies.ts';
import { loadDefinition } from 'waymark-forms';
import { FROM_SOURCE, resolvePackage, ROOT, runCommand, startNode } from '../support/processes.ts';
import { project, serve } from '../support/service.ts';
import { User } from '../support/user.ts';
import { completeReadmeService, PAGES, README_SERVICE, readPage, samplesIn } from './samples.ts';

function folderOf(files) {
  const folder = project(files);
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  return folder;
}

function runSample(code) {
  const file = /\brequire\(|\bmodule\.exports\b/.test(code) ? 'index.cjs' : 'index.mjs';
  return startNode(['--require', join(import.meta.dirname, 'offline.cjs'), ...FROM_SOURCE, file], { cwd: folderOf({ [file]: code }) });
}

test('every TypeScript sample type-checks by itself', { timeout: 240_000 }, async () => {
  // Padded, so that an error gives the line in the page.
  const samples = samplesIn('ts').map(({ page, line, code }) => [`${page}-${line}.mts`, '\n'.repeat(line) + code]);
  const compilerOptions = { moduleDetection: 'force', noImplicitOverride: false };
  const tsconfig = { extends: join(ROOT, 'tsconfig.json'), compilerOptions, include: [], files: samples.map(([file]) => file) };
  const cwd = folderOf({ ...Object.fromEntries(samples), 'tsconfig.json': tsconfig });
  expect(await runCommand(process.execPath, [resolvePackage('typescript/bin/tsc')], { cwd })).toMatchObject({ output: '', code: 0 });
});

test.each(samplesIn('js').filter(({ code }) => code !== README_SERVICE))('the JavaScript at line $line of $page runs', async ({ code }) => {
  const { origin, exited, output } = await runSample(code);
  if (origin) expect((await new User(origin).open('/')).status).toBeLessThan(500);
  else expect(await exited, output).toBe(0);
});

test("the README's service goes from its first page to its confirmation", async () => {
  const { origin, output } = await runSample(README_SERVICE);
  expect(output).not.toContain('"warn"');
  expect(origin, output).toBeDefined();
  await completeReadmeService(origin);
});

// The files that `waymark compare` takes are lists. A definition never is.
const isList = ({ code }) => code.startsWith('- ');

test.each(samplesIn('yaml').filter(isList))('compare reads the list at line $line of $page', ({ code }) => {
  const read = code.includes('reason:') ? readAccepted : readReplies;
  expect(read(join(project({ 'list.yaml': code }), 'list.yaml'))).not.toEqual([]);
});

test.each(samplesIn('yaml').filter((sample) => !isList(sample)))('the definition at line $line of $page is served', async ({ code }) => {
  const route = loadDefinition(join(project({ 'form.yaml': code }), 'form.yaml'), { env: { WEBHOOK_SECRET: 'secret' } });
  // With no `id`, a context from an API has no record, and makes no call.
  expect((await (await serve({ routes: [route] })).user.open('/')).status).toBe(code.includes('contextFrom') ? 404 : 200);
});

test('every JSON sample parses', () => {
  const broken = samplesIn('json').filter(({ code }) => {
    try {
      return JSON.parse(code) === undefined;
    } catch {
      return true;
    }
  });
  expect(broken).toEqual([]);
});

test('every link between pages leads to a file and a heading', () => {
  const prose = (page) => readPage(page).replace(/^```[^]*?^```$/gm, '');
  const anchorsOf = (page) => prose(page).match(/(?<=^#+ ).*/gm).map((heading) => heading.toLowerCase().replace(/[^\w -]/g, '').replaceAll(' ', '-'));
  const broken = PAGES.flatMap((page) =>
    [...prose(page).replace(/`[^`\n]*`/g, '').matchAll(/\]\((?![a-z]+:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(ROOT, dirname(page), path) : join(ROOT, page);
      return existsSync(target) && (!anchor || anchorsOf(relative(ROOT, target)).includes(anchor)) ? [] : [`${page}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});
