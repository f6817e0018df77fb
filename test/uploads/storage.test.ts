import { randomBytes } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { behaviours, formats, uploadsOf } from 'waymark-forms';
import { s3Files } from '../../models/uploads/s3-store.ts';
import { soon } from '../submissions/helpers.ts';
import { freePort } from '../support/ports.ts';
import { useS3 } from '../support/s3.ts';
import { adding, idsOn, inFolder, namesOn, pdf, pdfOf, servePlans } from './helpers.ts';

const onS3 = useS3();
const SWEEPING = { stageFor: 2, sweepEvery: 0.1 };

async function sendPlan({ user, sent }, file = pdf()) {
  await user.upload({ plans: file });
  await user.submit();
  await soon(() => sent).toHaveLength(1);
  return sent[0].data.files.plans[0];
}

describe.each([['the data folder', inFolder], ['S3', onS3]])('in %s', (_, create) => {
  test('a file is staged encrypted, made permanent on submission, and comes back whole by its link', async () => {
    const storage = create();
    const served = await servePlans({}, { storage });
    // Over one of S3's parts.
    const content = Buffer.concat([Buffer.from('A secret plan'), randomBytes(6_000_000)]);
    const [id] = idsOn(await served.user.upload(adding(pdf('Tŷ.pdf', content))));
    expect((await storage.raw('staged', id)).includes('A secret plan')).toBe(false);

    const { url } = await sendPlan(served, new File([], ''));
    await soon(() => Promise.all(['staged', 'kept', 'held'].map(storage.list))).toEqual([[], [id], []]);
    const reply = await fetch(url);
    expect(Buffer.from(await reply.arrayBuffer()).subarray(9).equals(content)).toBe(true);
    expect(reply.headers.get('content-disposition')).toMatch(/^attachment; .*filename\*=UTF-8''T%C5%B7\.pdf$/);
  });

  test('a refused file leaves nothing', async () => {
    const storage = create();
    const { user } = await servePlans({ maxSize: '6MB' }, { storage });
    expect((await user.upload(adding(pdfOf(7_000_000)))).errors).toEqual(['The selected file must be smaller than 6MB']);
    expect(await storage.list('staged')).toEqual([]);
  });

  test('the sweep takes an abandoned file, and leaves one that was sent and one in a draft', async () => {
    const storage = create();
    const links = [];
    const route = { behaviours: behaviours.saveAndReturn({ send: ({ link }) => links.push(link) }) };
    const served = await servePlans({}, { storage, uploads: SWEEPING, route });
    const sent = await sendPlan(served);
    const [saver, leaver] = [served.newUser(), served.newUser()];
    await saver.open('/plans');
    await saver.upload({ plans: pdf('saved.pdf', 'Saved'), 'waymark-save': 'yes' });
    await saver.submit({ 'return-email': 'sam@example.com', 'return-email-again': 'sam@example.com' });
    await leaver.open('/plans');
    const [abandoned] = idsOn(await leaver.upload(adding(pdf())));

    await soon(() => storage.list('staged')).not.toContain(abandoned);
    const returner = served.newUser();
    const [saved] = idsOn(await returner.complete(links[0], {}, '/plans'));
    expect([(await returner.send(`/plans?download=${saved}`)).html, await storage.list('kept')]).toEqual(['%PDF-1.7\nSaved', [sent.id]]);
  });

  test('`keepFor` erases a file that was sent', async () => {
    const storage = create();
    const { url } = await sendPlan(await servePlans({}, { storage, uploads: { keepFor: 1, sweepEvery: 0.1 } }));
    await soon(async () => (await fetch(url, { method: 'HEAD' })).status).toBe(404);
    expect(await storage.list('kept')).toEqual([]);
  });

  test("a service's own code reads and erases a file", async () => {
    const read = [];
    const output = async ({ data }, { openFile }) => read.push((await (await openFile(data.files.plans[0].id)).toArray()).join(''));
    const served = await servePlans({}, { storage: create(), outputs: [output] });
    const { id } = await sendPlan(served);
    await soon(() => read).toEqual(['%PDF-1.7\nA plan']);
    await soon(() => served.storage.list('staged')).toEqual([]);
    await uploadsOf(served.service).erase(id);
    expect(await uploadsOf(served.service).open(id)).toBeUndefined();
  });
});

const PART = 5 * 1024 * 1024;

test.each([0, PART - 1, PART, PART + 1, 2 * PART, 2 * PART + 1])('%i bytes reach S3 whole, in small chunks or as one', async (size) => {
  const storage = onS3();
  const content = randomBytes(size);
  const chunks = Array.from({ length: Math.ceil(size / 70_001) }, (_, index) => content.subarray(index * 70_001, (index + 1) * 70_001));
  for (const [name, given] of Object.entries({ chunks, one: [content] })) {
    await s3Files(storage.s3).write('staged', name, given);
    expect((await storage.raw('staged', name)).equals(content)).toBe(true);
  }
});

test('a bucket that cannot be reached fails the upload, and not the page', async () => {
  const { s3 } = onS3();
  const { user } = await servePlans({}, { storage: { s3: { ...s3, endpoint: `http://127.0.0.1:${await freePort()}` } } });
  expect((await user.upload(adding(pdf()))).errors).toEqual(['The selected file could not be uploaded – try again']);
});

describe('downloads', () => {
  test('only the owner gets a staged file, as an attachment that cannot run', async () => {
    const { user, newUser } = await servePlans();
    const page = await user.upload(adding(new File(['<script>alert(1)</script>'], 'page.html', { type: 'text/html' })));
    const address = `/plans${page.link('page.html')}`;
    const { headers } = await user.send(address);
    expect(Object.fromEntries(headers)).toMatchObject({
      'content-disposition': expect.stringMatching(/^attachment; filename="?page\.html\.txt"?$/),
      'content-type': 'text/plain',
      'content-security-policy': "sandbox; default-src 'none'",
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-store',
    });
    expect((await newUser().open(address)).status).toBe(404);
  });

  test('a link works only whole, for its own file, and until it expires', async () => {
    const served = await servePlans({}, { uploads: { linkFor: 3 } });
    const { url, id, expires } = await sendPlan(served);
    const statusOf = async (address) => (await fetch(address, { method: 'HEAD' })).status;
    expect(await statusOf(url)).toBe(200);
    await served.user.open('/plans');
    const [other] = idsOn(await served.user.upload(adding(pdf())));
    const altered = url.slice(0, -1) + (url.endsWith('0') ? '1' : '0');
    expect(await Promise.all([url.split('?')[0], altered, url.replace(id, other)].map(statusOf))).toEqual([404, 404, 404]);
    await sleep(Date.parse(expires) - Date.now() + 10);
    expect(await statusOf(url)).toBe(404);
    expect(JSON.stringify(served.logs)).not.toContain(url.split('key=')[1]);
  });

  test("links begin with `publicUrl`, and are in the caseworker's formats", async () => {
    const served = await servePlans({}, { publicUrl: 'https://plans.example.com/' });
    const { url } = await sendPlan(served);
    expect(url).toMatch(/^https:\/\/plans\.example\.com\/submitted-files\//);
    for (const format of ['json', 'text', 'markdown', 'html', 'csv']) expect(formats[format](served.sent[0]), format).toContain(url);
  });

  test('a file that has been altered is not given out', async () => {
    const { user, storage } = await servePlans();
    const [id] = idsOn(await user.upload(adding(pdf())));
    const path = join(storage.dataFolder, 'uploads/staged', id);
    const stored = readFileSync(path);
    stored[stored.length - 25] ^= 1;
    writeFileSync(path, stored);
    expect((await user.send(`/plans?download=${id}`)).status).toBe(500);
  });
});

test('a file that has gone is asked for again, and nothing is sent without it', async () => {
  const { user, sent, storage } = await servePlans();
  const [gone] = idsOn(await user.upload(adding(pdf('gone.pdf'), pdf('here.pdf'))));
  await user.upload();
  rmSync(join(storage.dataFolder, 'uploads/staged', gone));
  const page = await user.submit();
  expect([page.path, page.errors, namesOn(page), sent]).toEqual(['/plans/edit', ['We no longer have gone.pdf – upload it again'], ['here.pdf'], []]);
  await user.upload({ plans: pdf('again.pdf') });
  await user.submit();
  await soon(() => sent[0]?.data.files.plans).toMatchObject([{ name: 'here.pdf' }, { name: 'again.pdf' }]);
});
