import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { MARKER, startClamd } from '../support/clamd.ts';
import { adding, namesOn, pdf, pdfOf, servePlans } from './helpers.ts';

const VIRUS = 'The selected file contains a virus';
const UNSCANNED = 'The selected file could not be checked for viruses – try a smaller file';
const FAILED = 'The selected file could not be uploaded – try again';
const MB = 1024 * 1024;

test('a clean file is taken, and an infected one is never stored', async () => {
  const { scanner } = await startClamd();
  const { user, storage } = await servePlans({}, { uploads: { scanner } });
  const page = await user.upload(adding(pdf('clean.pdf'), pdf('bad.pdf', MARKER), new File([gzipSync(MARKER)], 'packed.gz')));
  expect([page.errors, namesOn(page)]).toEqual([[`bad.pdf: ${VIRUS}`, `packed.gz: ${VIRUS}`], ['clean.pdf']]);
  expect(await storage.list('staged')).toHaveLength(1);
});

test.each([
  ['answers OK without looking', ['MaxFileSize 1M', 'StreamMaxLength 5M']],
  ['says that it is over its limit', ['MaxFileSize 1M', 'StreamMaxLength 5M', 'AlertExceedsMax yes']],
])('a file is refused when clamd %s', async (_, settings) => {
  const { scanner } = await startClamd(...settings);
  const { user, storage } = await servePlans({}, { uploads: { scanner } });
  expect((await user.upload(adding(pdfOf(MB + 1, MARKER)))).errors).toEqual([UNSCANNED]);
  expect((await user.upload(adding(pdfOf(MB, MARKER)))).errors).toEqual([VIRUS]);
  expect(await storage.list('staged')).toEqual([]);
  expect(namesOn(await user.upload(adding(pdfOf(MB))))).toEqual(['large.pdf']);
  expect((await user.upload(adding(pdfOf(2 * MB)))).errors).toEqual([UNSCANNED]);
});

test('a file is refused when clamd hangs up part-way', async () => {
  const { scanner } = await startClamd('StreamMaxLength 1M');
  const { user, storage } = await servePlans({}, { uploads: { scanner } });
  expect((await user.upload(adding(pdfOf(8 * MB)))).errors[0]).toBeOneOf([UNSCANNED, FAILED]);
  expect(await storage.list('staged')).toEqual([]);
});

test("the scanner's `maxSize` is the limit that the user is told", async () => {
  const { scanner } = await startClamd('MaxFileSize 1M');
  const { user } = await servePlans({}, { uploads: { scanner: { ...scanner, maxSize: '1MB' } } });
  expect((await user.upload(adding(pdfOf(MB + 1)))).errors).toEqual(['The selected file must be smaller than 1MB']);
});

test.each(['stop', 'freeze'])('no file is taken after clamd is made to %s', async (fault) => {
  const clamd = await startClamd();
  const { user, storage } = await servePlans({}, { uploads: { scanner: { ...clamd.scanner, timeout: 1 } } });
  await clamd[fault]();
  const page = await user.upload({ plans: pdf(), note: 'Kept' });
  expect([page.errors, page.values.note, await storage.list('staged')]).toEqual([[FAILED], 'Kept', []]);
});
