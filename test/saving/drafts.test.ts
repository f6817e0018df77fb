import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { behaviours, restoreState } from 'waymark-forms';
import { soon } from '../submissions/helpers.ts';
import { startApi } from '../support/api.ts';
import { startSmtp } from '../support/smtp.ts';
import { ADDRESS, begin, BORN, FIELDS, pathOf, SAVE, servePermit, serveSaving } from './helpers.ts';

const savedIn = ({ dataFolder }) => readdirSync(join(dataFolder, 'saved')).filter((name) => !name.startsWith('.'));
const draftsIn = (settings) => savedIn(settings).filter((name) => name.startsWith('draft'));

test('the answer on the page is kept, and another device carries on at the first incomplete step', async () => {
  const { user, newUser, lastLink, messages, sent } = await serveSaving();
  expect((await user.complete('/name', { name: 'Siân' }, { ...BORN, ...SAVE })).heading).toBe('Save your answers and come back later');
  const saved = await user.submit(ADDRESS);
  expect([saved.heading, saved.text('main strong')]).toEqual(['We have saved your answers', 'sam@example.com']);
  expect(messages).toMatchObject([{ to: 'sam@example.com', subject: 'Your saved form: Permits', text: expect.stringContaining(messages[0].link) }]);
  expect((await user.open('/name')).values.name).toBe('');

  const later = newUser();
  expect((await later.open(lastLink())).heading).toBe('Carry on with your form');
  expect((await later.submit()).path).toBe('/has-pets');
  await later.complete({ 'has-pets': 'no' }, { town: 'Bala' }, {});
  await soon(() => sent[0]?.data.main).toEqual({ name: 'Siân', born: '1990-02-01', 'has-pets': 'no', town: 'Bala' });
});

test('a mail scanner that opens the link first gets no answers, and the link still works', async () => {
  const { user, newUser, lastLink } = await serveSaving();
  await user.complete('/name', { name: 'Siân', ...SAVE }, ADDRESS);
  const scanner = newUser();
  await scanner.send(lastLink(), { method: 'HEAD' });
  expect((await scanner.open(lastLink())).html).not.toContain('Siân');
  expect((await scanner.open('/name')).values.name).toBe('');
  expect((await newUser().complete(lastLink(), {}, '/name')).values.name).toBe('Siân');
});

test('a page that would be refused is saved as typed, and asked again with no error', async () => {
  const { user, newUser, lastLink } = await serveSaving();
  await user.complete('/name', { name: 'Sam' }, { 'born-year': '1990', ...SAVE }, ADDRESS);
  const later = newUser();
  const page = await later.complete(lastLink(), {});
  expect([page.path, page.values['born-year'], page.errors]).toEqual(['/born', '1990', []]);
  expect((await later.open('/has-pets')).path).toBe('/born');
});

test("a loop's half-entered item is carried on", async () => {
  const { user, newUser, lastLink } = await serveSaving();
  await user.complete('/name', { name: 'Sam' }, BORN, { 'has-pets': 'yes' }, { pet: 'Rex' }, { age: '3' }, { 'pets-add-another': 'yes' }, { pet: 'Tib', ...SAVE }, ADDRESS);
  const later = newUser();
  expect((await later.complete(lastLink(), {})).path).toMatch(/^\/pets\/age/);
  expect((await later.submit({ age: '9' })).text()).toMatch(/Rex.*Tib/);
});

test('Back from the email page loses nothing, and the summary has a link in place of the button', async () => {
  const { user } = await serveSaving();
  const asking = await user.complete('/name', { name: 'Sam', ...SAVE });
  expect((await user.open(asking.back)).values.name).toBe('Sam');
  const summary = await user.complete({}, BORN, { 'has-pets': 'no' }, { town: 'Bala' });
  expect([summary.find('[name=waymark-save]'), summary.link('Save and exit')]).toEqual([null, '/save-for-later']);
});

test('the two addresses must agree', async () => {
  const { user, messages } = await serveSaving();
  const page = await user.complete('/name', { name: 'Sam', ...SAVE }, { ...ADDRESS, 'return-email-again': 'sam@example.org' });
  expect([page.errors, messages]).toEqual([['The email addresses must be the same'], []]);
});

test('a draft outlives a restart, and opens under a definition that has changed', async () => {
  const { user, service, again, lastLink, sent } = await serveSaving();
  await user.complete('/name', { name: 'Sam' }, BORN, { 'has-pets': 'no' }, { town: 'Bala', ...SAVE }, ADDRESS);
  await service.stop();
  const later = await again({
    fields: { ...FIELDS, title: { type: 'text', name: 'your title' } },
    steps: { '/name': { fields: ['name'], next: '/title' }, '/title': { fields: ['title'], next: '/has-pets' }, '/born': { next: '/has-pets' } },
  });
  expect((await later.user.complete(lastLink(), {})).path).toBe('/title');
  await later.user.complete({ title: 'Dr' }, '/confirm', {});
  await soon(() => sent[0]?.data.main).toEqual({ name: 'Sam', title: 'Dr', 'has-pets': 'no', town: 'Bala' });
});

test('neither the token, the address nor an answer can be read in the store or the log', async () => {
  const { user, newUser, lastLink, settings, logs } = await serveSaving();
  await user.complete('/name', { name: 'Secret name', ...SAVE }, ADDRESS);
  await newUser().complete(lastLink(), {});
  const everything = [JSON.stringify(logs), ...savedIn(settings).map((name) => name + readFileSync(join(settings.dataFolder, 'saved', name), 'utf8'))].join();
  for (const secret of [lastLink().split('=')[1], 'Secret name', 'sam@example.com']) expect(everything).not.toContain(secret);
  expect(savedIn(settings)).toHaveLength(2);
});

test('saving again replaces the draft, and sending the form erases it', async () => {
  const { user, newUser, lastLink, settings } = await serveSaving();
  await user.complete('/name', { name: 'Sam', ...SAVE }, ADDRESS);
  const first = lastLink();
  await newUser().complete(first, {}, { ...BORN, ...SAVE }, ADDRESS);
  expect(draftsIn(settings)).toHaveLength(1);
  const later = newUser();
  expect((await later.complete(first, {})).path).toBe('/has-pets');
  await later.complete({ 'has-pets': 'no' }, { town: 'Bala' }, {});
  const page = await newUser().open(lastLink());
  expect([page.status, page.heading, draftsIn(settings)]).toEqual([404, 'This link does not work', []]);
});

test('a draft is erased when it expires', async () => {
  const { user, newUser, lastLink, settings } = await serveSaving({ days: 1 / 86_400 }, { uploads: { sweepEvery: 0.1 } });
  await user.complete('/name', { name: 'Sam', ...SAVE }, ADDRESS);
  await soon(() => savedIn(settings)).toEqual([]);
  expect((await newUser().open(lastLink())).status).toBe(404);
});

test('wrong tokens are limited', async () => {
  const { user } = await serveSaving();
  const statuses = [];
  for (let tries = 0; tries < 21; tries++) statuses.push((await user.open(`/return-to-form?token=${String(tries).padEnd(43, 'x')}`)).status);
  expect(statuses).toEqual([...Array(20).fill(404), 429]);
});

test('links to one address are limited, and the answers stay', async () => {
  const { user, messages } = await serveSaving();
  for (let saves = 0; saves < 11; saves++) await user.complete('/name', { name: 'Sam', ...SAVE }, ADDRESS);
  expect([user.page.errors, messages.length]).toEqual([['We have sent too many links – try again in an hour'], 10]);
  expect((await user.open('/name')).values.name).toBe('Sam');
});

describe('the link', () => {
  const saveWith = async (settings, options) => {
    const served = await servePermit({ behaviours: behaviours.saveAndReturn(settings) }, options);
    await served.user.complete('/name', { name: 'Sam', ...SAVE }, ADDRESS);
    return served;
  };
  const NOTIFY = { templateId: 'the-template', apiKey: `test-${'1'.repeat(36)}-${'2'.repeat(36)}` };

  test('goes through Notify', async () => {
    const api = await startApi({ status: 201, json: { id: 'sent' } });
    const { newUser } = await saveWith({ notify: { ...NOTIFY, baseUrl: api.url } });
    expect(api.requests).toMatchObject([{ path: '/v2/notifications/email', json: { email_address: 'sam@example.com', template_id: 'the-template', personalisation: { service: 'Permits' } } }]);
    expect((await newUser().complete(pathOf(api.requests[0].json.personalisation.link), {})).path).toBe('/born');
  });

  test('goes through SMTP, and begins with `publicUrl`', async () => {
    const { smtp, messages } = await startSmtp();
    await saveWith({ email: { smtp, from: 'permits@example.com' } }, { publicUrl: 'https://permits.example.com' });
    expect(messages).toMatchObject([{ to: ['sam@example.com'], raw: expect.stringContaining('https://permits.example.com/return-to-form?token=') }]);
  });

  test('is printed in development', async () => {
    const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
    onTestFinished(() => log.mockRestore());
    const { newUser } = await saveWith();
    expect((await newUser().complete(pathOf(log.mock.calls.join().match(/http:\S+/)[0]), {})).path).toBe('/born');
  });

  test("is in the user's language", async () => {
    const { user, newUser, messages, lastLink } = await serveSaving({}, { languages: ['en', 'cy'] });
    await user.complete('/name?lang=cy', { name: 'Sam', ...SAVE }, ADDRESS);
    expect([messages[0].language, messages[0].subject.includes('saved'), (await newUser().open(lastLink())).attribute('html', 'lang')]).toEqual(['cy', false, 'cy']);
  });

  test('that cannot be sent says so, and loses nothing', async () => {
    const api = await startApi({ status: 500, json: {} });
    const { user } = await saveWith({ notify: { ...NOTIFY, baseUrl: api.url } });
    expect(user.page.errors).toEqual(['We could not send your link – check the address and try again']);
    expect((await user.open('/name')).values.name).toBe('Sam');
  });

  test.each([
    [{}, { env: 'production', redis: false }, 'production needs a way to send its links'],
    [{ send: () => undefined }, { env: 'production', redis: false }, 'publicUrl'],
    [{ send: () => undefined, email: {} }, {}, 'Choose one'],
    [{ days: 0 }, {}, '`days` must be'],
  ])('with %o and %o stops start-up', async (settings, options, message) => {
    await expect(saveWith(settings, options)).rejects.toThrow(message);
  });
});

describe('bringing your own', () => {
  test('a handler gets the state, and `restoreState` gives it back', async () => {
    let kept;
    const saveAndExit = (_req, res, context) => ((kept = JSON.stringify(context)), res.send('Kept'));
    const { user, newUser, service } = await servePermit({ behaviours: behaviours.saveAndReturn({ saveAndExit }) });
    service.use('/come-back', async (req, res) => res.redirect(await restoreState(req, JSON.parse(kept).state)));
    expect((await user.complete('/name', { name: 'Sam', ...SAVE })).html).toBe('Kept');
    expect(JSON.parse(kept)).toMatchObject({ step: '/name', answers: { main: { name: 'Sam' } } });
    const later = newUser();
    expect([(await later.open('/come-back')).path, (await later.open('/name')).values.name]).toEqual(['/born', 'Sam']);
  });

  test.each(['state', 'webhook'])("a team's API keeps a draft in the %s format, and begins a session with it", async (format) => {
    const api = await startApi({ json: { expiry: '2099-05-04T12:00:00Z' } });
    const store = { url: `${api.url}/drafts`, format };
    const { user, newUser, origin, sent } = await servePermit({ behaviours: behaviours.saveAndReturn({ store }) }, { sessionInit: { apiKey: 'the-key' } });
    const page = await user.complete('/name', { name: 'Sam' }, BORN, { 'has-pets': 'yes' }, { pet: 'Rex' }, { age: '3' }, { 'pets-add-another': 'no', ...SAVE }, ADDRESS);
    expect(page.text()).toContain('3 May 2099');
    expect(api.requests).toMatchObject([{ method: 'POST', json: { form: 'permit', emailAddress: 'sam@example.com' } }]);

    const { json } = await begin(origin, api.requests[0].json);
    const later = newUser();
    expect((await later.complete(`/session/${json.token}`, {})).path).toMatch(/^\/town/);
    await later.complete({ town: 'Bala' }, {});
    await soon(() => sent).toHaveLength(1);
    expect(sent[0].data).toMatchObject({ main: { name: 'Sam', born: '1990-02-01' }, repeaters: { pets: [{ pet: 'Rex', age: '3' }] } });
  });
});
