import { expect, test } from 'vitest';
import { drive, useChromium, violations } from '../support/browser.ts';
import { FROM_SOURCE, ROOT, startNode } from '../support/processes.ts';

const newPage = useChromium();
const CERTIFICATE = { name: 'Yswiriant Siân.PDF', mimeType: 'application/pdf', buffer: Buffer.from('%PDF-1.7\nInsured') };

test.each([
  ['with JavaScript, passing axe', {}],
  ['on a small phone with no JavaScript', { javaScriptEnabled: false, viewport: { width: 320, height: 568 } }],
])('the example goes from its first page to its confirmation %s', { timeout: 180_000 }, async (_, settings) => {
  const { origin, output } = await startNode([...FROM_SOURCE, 'apps/index.ts'], { cwd: ROOT });
  expect(output).not.toContain('"warn"');
  const page = await newPage(origin, settings);
  const { heading, press, follow, fill } = drive(page, { audits: settings.javaScriptEnabled !== false });

  await page.goto('/start');
  await press('Start now');
  await press('Continue');
  expect(await page.title()).toMatch(/^Error: /);
  await page.getByRole('link', { name: 'Enter your full name' }).click();
  await page.keyboard.type("Siân O'Hara");
  await press('Continue');

  await fill({ Day: '31', Month: '2', Year: '1987' });
  await press('Continue');
  expect(await page.locator('.govuk-error-summary li').allInnerTexts()).toEqual(['Your date of birth must be a real date']);
  await fill({ Day: '27' });
  await press('Continue');

  await page.getByLabel('Something else').check();
  await press('Continue');
  await fill({ 'Describe what you will sell': 'Old maps' });
  await press('Continue');
  await press('Continue');
  await page.getByLabel('Where do you want to trade?').selectOption('Riverside Walk');
  await press('Continue');
  await press('Continue');
  await page.getByLabel('Saturday').check();
  await page.getByLabel('Sunday').check();
  await press('Continue');
  await page.locator('[type=file]').setInputFiles(CERTIFICATE);
  await press('Continue');
  expect(await heading()).toBe("How can we contact you, Siân O'Hara?");
  await fill({ 'Email address': 'sian', 'UK phone number': '12' });
  await press('Continue');
  await fill({ 'Email address': 'sian@example.com', 'UK phone number': '' });
  await press('Continue');
  expect(await page.locator('main').innerText()).toMatch(/27 February 1987[^]*Old maps[^]*Riverside Walk[^]*Saturday\nSunday[^]*Yswiriant Siân\.PDF[^]*£300/);

  await follow('Change Goods');
  await page.getByLabel('Food or drink').check();
  await press('Continue');
  await fill({ 'registration number': 'FB123456' });
  await press('Continue');
  expect(await page.locator('main').innerText()).toMatch(/Food or drink[^]*FB123456[^]*Riverside Walk/);
  expect(await page.locator('main').innerText()).not.toContain('Old maps');

  await press('Accept and send');
  expect(await heading()).toBe('Application complete');
  expect(await page.locator('main').innerText()).toMatch(/Your reference number[^]*sian@example\.com/);
  expect(page.problems).toEqual([]);
});

test('the pages that ask nothing pass axe', { timeout: 180_000 }, async () => {
  const { origin } = await startNode([...FROM_SOURCE, 'apps/index.ts'], { cwd: ROOT });
  const page = await newPage(origin);
  for (const path of ['/start', '/market', '/cookies', '/accessibility', '/terms-and-conditions', '/nowhere', '/session-timeout', '/start?lang=cy']) {
    await page.goto(path);
    expect(await violations(page), path).toEqual([]);
  }
});

test('the example is completed in Welsh at 320 px, with only a keyboard', { timeout: 180_000 }, async () => {
  const { origin } = await startNode([...FROM_SOURCE, 'apps/index.ts'], { cwd: ROOT });
  const page = await newPage(origin, { viewport: { width: 320, height: 568 } });
  const { keyboard } = page;
  async function tabTo(selector) {
    for (let presses = 0; !(await page.evaluate((wanted) => globalThis.document.activeElement.matches(wanted), selector)); presses++) {
      expect(presses, `Tab never reaches ${selector} on ${page.url()}`).toBeLessThan(40);
      await keyboard.press('Tab');
    }
  }
  async function enterOn(selector = 'main .govuk-button') {
    await tabTo(selector);
    await Promise.all([page.waitForEvent('load'), keyboard.press('Enter')]);
    expect(await page.evaluate('[document.documentElement.lang, document.documentElement.scrollWidth]')).toEqual(['cy', 320]);
  }
  async function answer(typed) {
    for (const [id, keys] of Object.entries(typed)) {
      await tabTo(`#${id}`);
      await (Array.isArray(keys) ? keyboard.press(keys[0]) : keyboard.type(keys));
    }
    await enterOn();
  }

  await page.goto('/start');
  await enterOn('[hreflang=cy]');
  await enterOn();
  await answer({ 'full-name': 'Siân' });
  await answer({ 'date-of-birth-year': '1987' });
  expect(await page.locator('.govuk-error-summary li').innerText()).toBe('Mae’n rhaid i’ch dyddiad geni gynnwys diwrnod a mis');
  await answer({ 'date-of-birth-day': '1af', 'date-of-birth-month': 'Mawrth' });
  await answer({ 'goods-food': ['ArrowUp'], 'other-goods': 'Hen fapiau' });
  await answer({ pitch: ['ArrowDown'] });
  await answer({ 'trading-days-sunday': ['Space'] });
  await tabTo('#insurance');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), keyboard.press('Space')]);
  await chooser.setFiles(CERTIFICATE);
  await page.getByRole('link', { name: CERTIFICATE.name }).waitFor();
  await enterOn('main .govuk-button:not(.govuk-button--secondary)');
  await answer({ email: 'sian@example.com' });
  expect(await page.locator('main').innerText()).toMatch(/1 Mawrth 1987[^]*Hen fapiau[^]*Sgwâr y Farchnad[^]*Dydd Sul/);
  await enterOn();
  expect(await page.locator('main').innerText()).toContain('Eich cyfeirnod');
  expect(page.problems).toEqual([]);
});
