import { expect, test } from 'vitest';
import { asQuestions, begin, serveSaving } from '../saving/helpers.ts';
import { drive, useChromium, violations } from '../support/browser.ts';
import { servePlans } from '../uploads/helpers.ts';

const newPage = useChromium();
const BOTH = [['with JavaScript', {}], ['on a small phone with no JavaScript', { javaScriptEnabled: false, viewport: { width: 320, height: 568 } }]];
const pdf = (name, size = 20) => ({ name, mimeType: 'application/pdf', buffer: Buffer.concat([Buffer.from('%PDF-1.7\n'), Buffer.alloc(size, 'x')]) });
const listed = (page) => page.locator('.waymark-upload__files dt').allInnerTexts();

test('with no JavaScript, files are uploaded and removed by buttons', async () => {
  const page = await newPage((await servePlans({ accept: 'pdf' })).origin, BOTH[1][1]);
  const { press, text } = drive(page);
  await page.goto('/plans');
  await page.getByLabel('Plans').setInputFiles([pdf(`${'long'.repeat(20)}.pdf`), pdf('b.pdf'), { ...pdf('c.pdf'), buffer: Buffer.from('Words') }]);
  await press('Upload');
  expect([await page.locator('.govuk-error-summary li').allInnerTexts(), (await listed(page)).length]).toEqual([['c.pdf: The selected file must be a PDF'], 2]);
  await press('Remove b.pdf');
  // Enter in a box must continue, and not press the first button that it finds.
  await page.getByLabel('Note').fill('Typed');
  await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
  expect([new URL(page.url()).pathname, await text()]).toEqual(['/confirm', expect.stringMatching(/long\.pdf[^]*Typed/)]);
});

test('with JavaScript, a dropped file uploads at once, with progress that is read out', async () => {
  const page = await newPage((await servePlans({ accept: 'pdf' })).origin);
  await page.goto('/plans');
  await page.getByLabel('Note').fill('Half typed');
  await page.evaluate(() => {
    const { document, MutationObserver } = globalThis;
    const status = document.querySelector('[data-upload] [role=status]');
    globalThis.spoken = [];
    new MutationObserver(() => globalThis.spoken.push(status.textContent)).observe(status, { childList: true });
  });
  const network = await page.context().newCDPSession(page);
  await network.send('Network.emulateNetworkConditions', { offline: false, latency: 0, downloadThroughput: -1, uploadThroughput: 500_000 });
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new globalThis.DataTransfer();
    transfer.items.add(new File(['%PDF-1.7\n', 'x'.repeat(1_000_000)], 'dropped.pdf'));
    return transfer;
  });
  await page.dispatchEvent('#plans', 'drop', { dataTransfer });
  await page.getByRole('progressbar', { name: /dropped\.pdf/ }).waitFor();
  await page.getByRole('link', { name: 'dropped.pdf' }).waitFor();
  expect((await page.evaluate('spoken')).join('|')).toMatch(/^Uploading dropped\.pdf\|.*\d+%.*\|dropped\.pdf uploaded$/);
  expect([await page.getByLabel('Note').inputValue(), await violations(page)]).toEqual(['Half typed', []]);

  await page.locator('[type=file]').setInputFiles({ ...pdf('empty.pdf'), buffer: Buffer.alloc(0) });
  await page.locator('.govuk-error-summary:focus').waitFor();
  expect([await page.locator('#plans-error').innerText(), await violations(page)]).toEqual([expect.stringContaining('The selected file is empty'), []]);

  // Continue waits for an upload that is under way.
  await page.locator('[type=file]').setInputFiles(pdf('slow.pdf', 500_000));
  await drive(page).press('Continue');
  expect(await page.locator('main').innerText()).toMatch(/dropped\.pdf\nslow\.pdf[^]*Half typed/);
  expect(page.problems).toEqual([]);
});

test.each(BOTH)('a form is saved, and carried on in another browser, %s', async (_, settings) => {
  const { origin, lastLink } = await serveSaving();
  const audits = settings.javaScriptEnabled !== false;
  const page = await newPage(origin, settings);
  const first = drive(page, { audits });
  await page.goto('/name');
  await first.fill({ Name: 'Siân' });
  await first.press('Save and exit');
  await page.getByLabel('Email address', { exact: true }).fill('sian@example.com');
  await first.fill({ 'Confirm email address': 'sian@example.com' });
  await first.press('Save and send link');
  expect(await first.heading()).toBe('We have saved your answers');

  const other = await newPage(origin, settings);
  const second = drive(other, { audits });
  await other.goto(lastLink());
  if (audits) expect(await violations(other)).toEqual([]);
  await second.press('Continue');
  await second.follow('Back');
  expect([await other.getByLabel('Name').inputValue(), page.problems, other.problems]).toEqual(['Siân', [], []]);
});

test.each(BOTH)('a form that another system began is opened and sent %s', async (_, settings) => {
  const { origin } = await serveSaving({}, { sessionInit: { apiKey: 'the-key' } });
  const options = { message: 'We have filled this in from your last permit', customText: { title: 'Permit renewed' } };
  const { json } = await begin(origin, { options, questions: asQuestions({ name: 'Siân', born: '1990-02-01', 'has-pets': 'no', town: 'Bala' }) });
  const page = await newPage(origin, settings);
  const { press, text, heading } = drive(page, { audits: settings.javaScriptEnabled !== false });
  await page.goto(`/session/${json.token}`);
  await press('Continue');
  expect(await text()).toMatch(/your last permit[^]*Siân/);
  await press('Accept and send');
  expect([await heading(), page.problems]).toEqual(['Permit renewed', []]);
});
