import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

const FLAGS = ['--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking', '--disable-component-update', '--disable-sync'];

export function launchChromium() {
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  const executablePath = [process.env.CHROMIUM_PATH ?? '', ...onPath, '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'].find(existsSync);
  if (!executablePath) throw new Error('Cannot find Chromium: use `npm run test:all`, or set CHROMIUM_PATH');
  return chromium.launch({ executablePath, args: FLAGS });
}

/** One Chromium for a test file. The result opens a fresh browser profile, whose console errors gather in `page.problems`. */
export function useChromium() {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser.close());
  return async (baseURL, settings = {}) => {
    const context = await browser.newContext({ baseURL, ...settings });
    onTestFinished(() => context.close());
    const page = Object.assign(await context.newPage(), { problems: [] });
    page.setDefaultTimeout(20_000);
    page.on('console', (message) => message.type() === 'error' && page.problems.push(message.text()));
    page.on('pageerror', (error) => page.problems.push(error.message));
    return page;
  };
}

/** The WCAG 2.2 AA rules that the page breaks. */
export async function violations(page) {
  await page.evaluate(axe.source);
  const runOnly = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];
  const results = await page.evaluate((options) => globalThis.axe.run(options), { runOnly });
  return results.violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join()}`);
}

/** Runs axe on a page that is new to `page.audited`, and in another tab on the errors that it gives when sent blank. */
async function audit(page) {
  const { pathname } = new URL(page.url());
  expect(await violations(page), pathname).toEqual([]);
  if (page.audited.has(pathname)) return;
  page.audited.set(pathname, 'no errors');
  if (!(await page.locator('main :is(input:not([type=hidden]), select, textarea)').count())) return;
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  await Promise.all([tab.waitForEvent('load'), tab.locator('main form button.govuk-button:not(.waymark-upload__button)').first().click()]);
  if (await tab.locator('.govuk-error-summary').count()) page.audited.set(pathname, 'errors');
  expect(await violations(tab), `${pathname} with errors`).toEqual([]);
  await tab.close();
  await page.bringToFront();
}

/** What a user does on a page. Every page that they come to must fit the screen and, with `audits`, pass axe. */
export function drive(page, { audits = false } = {}) {
  page.audited = new Map();
  const go = (role) => async (name) => {
    await Promise.all([page.waitForEvent('load'), page.getByRole(role, { name, exact: true }).click()]);
    expect(await page.evaluate('document.documentElement.scrollWidth <= innerWidth'), `${page.url()} is wider than the screen`).toBe(true);
    if (audits) await audit(page);
  };
  return {
    heading: () => page.locator('h1').innerText(),
    text: () => page.locator('main').innerText(),
    press: go('button'),
    follow: go('link'),
    choose: (name) => page.getByRole('radio', { name }).check(),
    async fill(answers) {
      for (const [label, text] of Object.entries(answers)) await page.getByLabel(label).fill(text);
    },
  };
}
