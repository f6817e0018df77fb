import { mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type Axe from 'axe-core';
import type * as Playwright from 'playwright-core';
import { importPeer } from '../../../models/optional-peer.ts';
import { escapeHtml } from '../../../models/escape-html.ts';
import { isFile } from '../../config/files.ts';
import { CommandError } from '../command.ts';
import type { PageFault } from './report.ts';
import type { Reply } from './visitor.ts';

const PEERS = ['playwright-core', 'axe-core'];
const WCAG = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];
const FLAGS = ['--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking', '--disable-component-update', '--disable-sync'];

interface Shot {
  name: string;
  file: string;
  faults: string[];
}

export interface Inspector {
  inspect(pages: ReadonlyMap<string, Reply>, origin: string, folder: string): Promise<{ failures: PageFault[]; contactSheet: string }>;
  close(): Promise<void>;
}

function findChromium(): string | undefined {
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)));
  const usual = ['/Applications/Google Chrome.app/Contents/MacOS/Google Chrome', join(process.env.PROGRAMFILES ?? '', 'Google/Chrome/Application/chrome.exe')];
  return process.env.CHROMIUM_PATH || [...onPath, ...usual].find(isFile);
}

function contactSheet(shots: readonly Shot[]): string {
  const figure = ({ name, file, faults }: Shot) =>
    `<figure${faults.length ? ' class="failed"' : ''}><figcaption><b>${escapeHtml(name)}</b>${faults.map((fault) => `<br>${escapeHtml(fault)}`).join('')}</figcaption><a href="${file}"><img src="${file}" alt="${escapeHtml(name)}"></a></figure>`;
  const styles = `body { font: 14px Arial, sans-serif; margin: 20px } main { display: grid; gap: 20px; grid-template-columns: repeat(auto-fill, minmax(280px, 1fr)) }
figure { margin: 0 } figcaption { margin-bottom: 4px; overflow-wrap: anywhere } img { width: 100%; border: 1px solid #888 } .failed { color: #ca3535 } .failed img { border: 3px solid }`;
  return `<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">\n<title>Every page</title>\n<style>${styles}</style>\n<h1>Every page</h1>\n<main>\n${shots.map(figure).join('\n')}\n</main>\n</html>\n`;
}

export async function launch(): Promise<Inspector> {
  const explained = (cause: Error) => Promise.reject(new CommandError(cause.message, { cause }));
  const { chromium } = await importPeer<typeof Playwright>('playwright-core', 'A walk in a browser', PEERS).catch(explained);
  const { default: axe } = await importPeer<{ default: typeof Axe }>('axe-core', 'A walk in a browser', PEERS).catch(explained);
  const browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS }).catch((cause: unknown) => {
    throw new CommandError('Chromium cannot be started. Install it or Chrome, or set CHROMIUM_PATH', { cause });
  });

  /** It is shown what the walk was sent, since asking again could change the session. Only its assets are fetched. */
  async function look(page: Playwright.Page, { url, html, headers }: Reply, origin: string, file: string): Promise<string[]> {
    const faults: string[] = [];
    const noteError = (error: Error) => void faults.push(`its script fails: ${error.message}`);
    page.on('pageerror', noteError);
    await page.unrouteAll();
    await page.route((other) => other.origin !== origin, (route) => route.abort());
    await page.route((other) => other.href === url.href, (route) => route.fulfill({ body: html, headers }));
    await page.goto(url.href);
    await page.screenshot({ path: file, fullPage: true });
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate<Axe.AxeResults>(`axe.run(${JSON.stringify({ runOnly: WCAG, resultTypes: ['violations'] })})`);
    page.off('pageerror', noteError);
    return [...faults, ...violations.map(({ id, help, nodes }) => `axe ${id}: ${help} (${nodes.map(({ target }) => target.join(' ')).join(', ')})`)];
  }

  return {
    close: () => browser.close(),
    async inspect(pages, origin, folder) {
      mkdirSync(folder, { recursive: true });
      const page = await browser.newPage({ viewport: { width: 800, height: 600 } });
      const shots: Shot[] = [];
      for (const [name, reply] of pages) {
        const file = `${String(shots.length + 1).padStart(3, '0')}${name.replace(/[^\w]+/g, '-').slice(0, 80)}.png`;
        shots.push({ name, file, faults: await look(page, reply, origin, join(folder, file)) });
      }
      writeFileSync(join(folder, 'index.html'), contactSheet(shots));
      return { contactSheet: join(folder, 'index.html'), failures: shots.flatMap(({ name, faults }) => faults.map((message) => ({ page: name, message, answers: {} }))) };
    },
  };
}
