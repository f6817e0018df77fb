import { expect, test } from 'vitest';
import { drive, useChromium } from '../support/browser.ts';
import { FROM_SOURCE, ROOT, startNode } from '../support/processes.ts';

const newPage = useChromium();

test.each([
  ['with JavaScript', {}],
  ['on a small phone with no JavaScript', { javaScriptEnabled: false, viewport: { width: 320, height: 568 } }],
])('the example goes from its first page to its confirmation %s', { timeout: 180_000 }, async (_, settings) => {
  const { origin, output } = await startNode([...FROM_SOURCE, 'apps/index.ts'], { cwd: ROOT });
  expect(output).not.toContain('"warn"');
  const page = await newPage(origin, settings);
  const { heading, press, fill } = drive(page);

  await page.goto('/start');
  await press('Start now');
  await press('Continue');
  expect(await page.title()).toMatch(/^Error: /);
  await page.getByRole('link', { name: 'Enter your full name' }).click();
  await page.keyboard.type("Siân O'Hara");
  await press('Continue');

  await fill({ Day: '31', Month: '2', Year: '1987' });
  await press('Continue');
  expect(await page.locator('.govuk-error-summary li').allInnerTexts()).toEqual(['Date of birth must be a real date']);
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
  expect(await heading()).toBe("How can we contact you, Siân O'Hara?");
  await fill({ 'Email address': 'sian', 'UK phone number': '12' });
  await press('Continue');
  await fill({ 'Email address': 'sian@example.com', 'UK phone number': '' });
  await press('Continue');
  expect(await page.locator('main').innerText()).toMatch(/27 February 1987[^]*Old maps[^]*Riverside Walk[^]*Saturday\nSunday[^]*£300/);

  await page.getByRole('link', { name: 'Change Goods' }).click();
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
