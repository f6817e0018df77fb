import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, onTestFinished } from 'vitest';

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
