import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import bootstrap, { behaviours, components } from 'waymark-forms';
import { soon } from '../submissions/helpers.ts';
import { behaviour, project, serveRoute, yesNo } from '../support/service.ts';
import { adding, END_OF_POST, idsOn, inFolder, namesOn, pdf, pdfOf, servePlans, streamedPost } from './helpers.ts';

test('files are listed, removed, shown on the summary and sent', async () => {
  const { user, sent, storage } = await servePlans();
  expect(user.page.attribute('main form', 'enctype')).toBe('multipart/form-data');
  const listed = await user.upload({ ...adding(pdf('a.pdf'), pdf('b.pdf'), pdf('c.pdf')), note: 'Half typed' });
  expect([listed.path, namesOn(listed), listed.values.note, listed.errors]).toEqual(['/plans', ['a.pdf', 'b.pdf', 'c.pdf'], 'Half typed', []]);
  expect(listed.text('[data-news]')).toBe('a.pdf, b.pdf, c.pdf uploaded');

  const shorter = await user.upload({ 'waymark-remove': idsOn(listed)[1] });
  expect([namesOn(shorter), shorter.text('[data-news]')]).toEqual([['a.pdf', 'c.pdf'], 'b.pdf removed']);
  await soon(() => storage.list('staged')).toHaveLength(2);

  expect((await user.upload()).answers).toEqual({ Plans: 'a.pdf\nc.pdf', Note: 'Half typed' });
  await user.submit();
  await soon(() => sent).toHaveLength(1);
  expect(sent[0].data.files.plans).toMatchObject([{ name: 'a.pdf', type: 'application/pdf', size: 15 }, { name: 'c.pdf' }]);
});

test('Continue uploads the chosen file and goes on', async () => {
  const { user } = await servePlans();
  expect((await user.upload({ plans: pdf() })).answers.Plans).toBe('plan.pdf');
});

test("a file is kept when the page's other answer is refused", async () => {
  const { user } = await servePlans({}, { route: { fields: { plans: components.file('plans', {}), note: { type: 'text', name: 'a note' } } } });
  const page = await user.upload({ plans: pdf() });
  expect([page.errors, namesOn(page)]).toEqual([['Enter a note'], ['plan.pdf']]);
});

describe('errors', () => {
  test.each([
    ['none chosen', {}, {}, 'Select a plan'],
    ['Upload with none chosen', {}, adding(new File([], '')), 'Select a plan'],
    ['the wrong type', { accept: 'pdf, .png, image/jpeg' }, adding(new File(['Words'], 'plan.pdf')), 'The selected file must be a PDF, PNG or JPG'],
    ['too large', { maxSize: '2KB' }, adding(pdfOf(2049)), 'The selected file must be smaller than 2KB'],
    ['empty', {}, adding(new File([], 'plan.pdf')), 'The selected file is empty'],
    ['too few', { min: 2 }, { plans: pdf() }, 'You must upload 2 files or more'],
    ['too many', { max: 2 }, adding(pdf('a.pdf'), pdf('b.pdf'), pdf('c.pdf')), 'c.pdf: You can only upload 2 files or less'],
    ['the wrong count', { length: 2 }, { plans: pdf() }, 'You must upload exactly 2 files'],
    ["a service's own words", { errors: { filesEmpty: 'There is nothing in it' } }, adding(new File([], 'plan.pdf')), 'There is nothing in it'],
  ])('%s', async (_, field, post, message) => {
    const { user } = await servePlans(field);
    const page = await user.upload(post);
    expect([page.path, page.errors, page.attribute('.govuk-error-summary a', 'href')]).toEqual(['/plans', [message], '#plans']);
    expect(page.text('#plans-error')).toBe(`Error: ${message}`);
  });

  test('a file of exactly the limit is taken', async () => {
    const { user } = await servePlans({ maxSize: '2KB' });
    expect(namesOn(await user.upload(adding(pdfOf(2048))))).toEqual(['large.pdf']);
  });

  test('each refused file is named, and the good ones are kept', async () => {
    const { user, storage } = await servePlans({ accept: 'pdf' });
    const page = await user.upload({ plans: [new File([], 'empty.pdf'), pdf(), new File(['Words'], 'notes.txt')], note: 'Kept' });
    expect(page.errors).toEqual(['empty.pdf: The selected file is empty', 'notes.txt: The selected file must be a PDF']);
    expect([namesOn(page), page.values.note, (await storage.list('staged')).length]).toEqual([['plan.pdf'], 'Kept', 1]);
  });

  test('a form that stops short is interrupted', async () => {
    const { user, storage } = await servePlans();
    expect((await streamedPost(user, ['Half a file'])).errors).toEqual(['The selected file has not fully uploaded']);
    expect(await storage.list('staged')).toEqual([]);
  });

  test('a dropped connection leaves no part of the file', async () => {
    const { user, storage } = await servePlans();
    const dropping = new AbortController();
    async function* pieces() {
      yield Buffer.alloc(200_000, 'x');
      await soon(() => storage.list('staged')).toHaveLength(1);
      dropping.abort();
    }
    await expect(streamedPost(user, pieces(), { signal: dropping.signal })).rejects.toThrow();
    await soon(() => storage.list('staged')).toEqual([]);
    expect(namesOn(await user.open('/plans'))).toEqual([]);
  });

  test('a store that fails says so, and keeps the other answers', async () => {
    const storage = inFolder();
    writeFileSync(join(storage.dataFolder, 'uploads'), 'A file is in the way');
    const { user } = await servePlans({}, { storage });
    const page = await user.upload({ plans: pdf(), note: 'Kept' });
    expect([page.errors, page.values.note]).toEqual([['The selected file could not be uploaded – try again'], 'Kept']);
  });

  test('they are in Welsh too', async () => {
    const { user } = await servePlans({}, { languages: ['en', 'cy'] });
    await user.open('/plans?lang=cy');
    expect((await user.upload(adding(new File([], 'plan.pdf')))).errors).toEqual([expect.stringContaining('yn wag')]);
  });
});

test('an optional field can be left empty', async () => {
  const { user } = await servePlans({ min: 0 });
  expect((await user.upload()).path).toBe('/confirm');
});

test.each([['wrong', 'not-the-token'], ['missing', '']])('nothing is kept when the CSRF token is %s', async (_, token) => {
  const { user, storage } = await servePlans();
  expect((await streamedPost(user, [Buffer.alloc(500_000), END_OF_POST], { token })).status).toBe(403);
  expect(await storage.list('staged')).toEqual([]);
});

test('two files with one name are both kept', async () => {
  const { user } = await servePlans();
  await user.upload(adding(pdf('plan.pdf', 'One')));
  const ids = idsOn(await user.upload(adding(pdf('plan.pdf', 'Two'))));
  expect(await Promise.all(ids.map(async (id) => (await user.send(`/plans?download=${id}`)).html))).toEqual(['%PDF-1.7\nOne', '%PDF-1.7\nTwo']);
});

test.each([['no file', []], ['a file', [pdf('first.pdf')]]])('two uploads at once, to a list with %s, are both kept', async (_, earlier) => {
  const { user, storage } = await servePlans();
  if (earlier.length) await user.upload(adding(...earlier));
  const quick = {};
  quick.promise = new Promise((resolve) => (quick.resolve = resolve));
  async function* slowly() {
    yield Buffer.alloc(200_000, 'x');
    await quick.promise;
    yield END_OF_POST;
  }
  const slow = streamedPost(user.tab(), slowly());
  await soon(() => storage.list('staged')).toHaveLength(earlier.length + 1);
  await user.upload(adding(pdf('quick.pdf')));
  quick.resolve();
  await slow;
  expect(namesOn(await user.open('/plans')).toSorted()).toEqual([...earlier.map(({ name }) => name), 'large.pdf', 'quick.pdf']);
});

test.each([
  ['markup', '<img src=x onerror=alert(1)>.pdf', '<img src=x onerror=alert(1)>.pdf'],
  ['template tags', '{{csrf-token}} $t(buttons.next).pdf', '{{csrf-token}} $t(buttons.next).pdf'],
  ['accents', 'Cynllun tŷ Siân é.pdf'.normalize('NFD'), 'Cynllun tŷ Siân é.pdf'],
  ['a path', '..\\..\\etc/plan.pdf', 'plan.pdf'],
  ['quotes and a reversal', 'a "b"\u202efdp.pdf', 'a "b"fdp.pdf'],
])('a name with %s is only text', async (_, given, shown) => {
  const { user, storage } = await servePlans();
  const page = await user.upload(adding(pdf(given)));
  expect([namesOn(page), page.text('[data-news]'), page.find('main img')]).toEqual([[shown], `${shown} uploaded`, null]);
  expect(await storage.list('staged')).toEqual(idsOn(page));
  expect((await user.upload()).answers.Plans).toBe(shown);
});

test('text in a multipart form is not taken for a reference', async () => {
  const { user } = await servePlans();
  expect((await user.upload({ plans: pdf(), note: '$ref:plans' })).answers.Note).toBe('$ref:plans');
});

test("a posted list cannot claim another user's file", async () => {
  const { user, newUser } = await servePlans();
  const [id] = idsOn(await user.upload(adding(pdf())));
  const other = newUser();
  await other.open('/plans');
  const page = await other.post('/plans', { 'plans[0][id]': id, 'plans[0][name]': 'x.pdf', 'plans[0][type]': 'application/pdf', 'plans[0][size]': '15' });
  expect([page.errors, namesOn(page)]).toEqual([['Select a plan'], []]);
});

test('removing the last file of a finished page keeps the form from being sent', async () => {
  const { user } = await servePlans();
  await user.upload({ plans: pdf() });
  await user.upload({ 'waymark-remove': idsOn(await user.open('/plans/edit'))[0] });
  expect((await user.open('/confirm')).path).toBe('/plans');
});

test('`configure` can change what a field accepts', async () => {
  const onlyText = behaviour({ configure: (inherited, req, res, next) => ((req.form.options.fields.plans.accept = 'txt'), inherited(req, res, next)) });
  const { user } = await servePlans({ accept: 'pdf' }, { route: { behaviours: onlyText } });
  expect((await user.upload(adding(pdf()))).errors).toEqual(['The selected file must be a TXT']);
});

test('files on a branch that the user has left are not sent, and are offered again', async () => {
  const sent = [];
  const { user } = await serveRoute({
    behaviours: behaviours.upload,
    fields: { plans: components.file('plans', {}), building: yesNo },
    steps: {
      '/building': { fields: ['building'], next: '/confirm', forks: [{ target: '/plans', condition: { field: 'building', value: 'yes' } }] },
      '/plans': { fields: ['plans'], next: '/confirm' },
      '/confirm': { behaviours: ['summary', behaviours.submit({ outputs: [(submission) => sent.push(submission)] })], next: '/done' },
      '/done': {},
    },
  });
  await user.complete('/building', { building: 'yes' });
  await user.upload({ plans: pdf() });
  expect(namesOn(await user.complete('/building', { building: 'no' }, '/building', { building: 'yes' }))).toEqual(['plan.pdf']);
  await user.complete('/building', { building: 'no' }, {});
  await soon(() => sent).toMatchObject([{ data: { main: { building: 'no' } } }]);
  expect(sent[0].data.files).toEqual({});
});

test('each item of a loop has its own files', async () => {
  const sent = [];
  const { user } = await serveRoute({
    inOrder: true,
    fields: { plans: components.file('plans', { label: 'Plans' }), room: { label: 'Room' } },
    steps: {
      '/rooms': { behaviours: behaviours.loop, loop: { storeKey: 'rooms', subSteps: { room: { fields: ['room'] }, plans: { behaviours: behaviours.upload, fields: ['plans'] } } } },
      '/confirm': { behaviours: ['summary', behaviours.submit({ outputs: [(submission) => sent.push(submission)] })] },
      '/done': {},
    },
  });
  await user.complete('/rooms', { room: 'Hall' });
  await user.upload(adding(pdf('hall.pdf')));
  await user.upload();
  expect(namesOn(await user.complete({ 'rooms-add-another': 'yes' }, { room: 'Loft' }))).toEqual([]);
  const [id] = idsOn(await user.upload(adding(pdf('loft.pdf', 'Loft'))));
  expect((await user.send(`${user.page.path}?download=${id}`)).html).toContain('Loft');
  await user.upload();
  expect((await user.submit({ 'rooms-add-another': 'no' })).text()).toMatch(/hall\.pdf.*loft\.pdf/);
  await user.submit();
  await soon(() => sent).toHaveLength(1);
  const { files, repeaters } = sent[0].data;
  expect(files.plans.map(({ name, item }) => [name, repeaters.rooms.find((room) => room.id === item).room])).toEqual([['hall.pdf', 'Hall'], ['loft.pdf', 'Loft']]);
});

test.each([
  ['counts that cross', { min: 3, max: 2 }, {}, /'plans' needs whole numbers/],
  ['a size that is not one', { maxSize: 'big' }, {}, /'big' is not a size/],
  ['a scanner that is blank', {}, { uploads: { scanner: '' } }, /uploads\.scanner.*where clamd is/],
  ['no bucket', {}, { uploads: { s3: {} } }, /needs a `bucket`/],
])('start-up refuses %s', (_, field, options, message) => {
  const routes = [{ fields: { plans: components.file('plans', field) }, steps: { '/plans': { behaviours: behaviours.upload, fields: ['plans'] } } }];
  expect(() => bootstrap({ root: project(), start: false, routes, ...options })).toThrow(message);
});
