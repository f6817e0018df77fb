import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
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

/** What a user does on a page. Every page that they come to must fit the screen. */
export function drive(page) {
  const go = (role) => async (name) => {
    await Promise.all([page.waitForEvent('load'), page.getByRole(role, { name, exact: true }).click()]);
    expect(await page.evaluate('document.documentElement.scrollWidth <= innerWidth'), `${page.url()} is wider than the screen`).toBe(true);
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
