import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startClamd } from '../support/clamd.ts';
import { FROM_SOURCE, ROOT, startNode } from '../support/processes.ts';
import { useS3 } from '../support/s3.ts';
import { User } from '../support/user.ts';
import { adding, END_OF_POST, idsOn, pdfOf, streamedPost } from './helpers.ts';

const onS3 = useS3();
const MB = 1024 * 1024;

/** Posts 100 MB to a server in its own process. `added` gives the most that its memory has grown since, in MB. */
async function postLargeFile(uploads) {
  const { child, origin } = await startNode([...FROM_SOURCE, join(ROOT, 'test/uploads/measured-server.ts')], { env: { UPLOADS: JSON.stringify(uploads) } });
  async function ask(question) {
    child.stdin.write(question);
    return Number(await once(child.stderr, 'data'));
  }
  const user = new User(origin);
  await user.open('/plans');
  // So that loading the libraries is not counted.
  await user.upload(adding(pdfOf(1000)));

  const before = await ask('now');
  const piece = randomBytes(MB);
  const page = await streamedPost(user, [piece.subarray(9), ...Array(99).fill(piece), END_OF_POST]);
  return { origin, user, page, added: async () => ((await ask('peak')) - before) / MB };
}

test.each([['the data folder', () => ({})], ['S3', onS3]])('a scanned file of 100 MB, into %s and out again, adds under 50 MB of memory', { timeout: 180_000 }, async (where, create) => {
  const { scanner } = await startClamd('MaxFileSize 200M', 'StreamMaxLength 200M');
  const { origin, user, page, added } = await postLargeFile({ scanner, s3: create().s3 });
  expect([page.errors, page.texts('.waymark-upload__files .govuk-summary-list__value')[1]]).toEqual([[], '100MB']);
  const reply = await fetch(`${origin}/plans?download=${idsOn(page)[1]}`, { headers: { cookie: [...user.jar].map((pair) => pair.join('=')).join('; ') } });
  let size = 0;
  for await (const chunk of reply.body) size += chunk.length;
  console.info(`100 MB through ${where} added ${(await added()).toFixed(0)} MB`);
  expect(size).toBe(100 * MB);
  expect(await added()).toBeLessThan(50);
});

test('a file of 100 MB that is refused adds under 50 MB of memory', { timeout: 180_000 }, async () => {
  const { scanner } = await startClamd();
  const { page, added } = await postLargeFile({ scanner: { ...scanner, maxSize: '1MB' } });
  console.info(`100 MB refused added ${(await added()).toFixed(0)} MB`);
  expect(page.errors).toEqual(['The selected file must be smaller than 1MB']);
  expect(await added()).toBeLessThan(50);
});
