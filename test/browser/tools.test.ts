import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { longRoute, WAYMARK, waymark } from '../cli/helpers.ts';
import { drive, useChromium } from '../support/browser.ts';
import { startNode } from '../support/processes.ts';
import { project } from '../support/service.ts';

const newPage = useChromium();

test('in a map of 100 steps, every text fits its box and no box covers another', async () => {
  const cwd = project({ 'index.js': `export default ${JSON.stringify(longRoute(100))}` });
  await waymark(['map', '--out', 'map.svg'], cwd);
  const page = await newPage();
  await page.goto(pathToFileURL(join(cwd, 'map.svg')).href);
  const drawn = await page.evaluate(() => [...globalThis.document.querySelectorAll('.step, .when')].map((group) => [...group.children].map((part) => part.getBoundingClientRect().toJSON())));
  const boxes = drawn.map(([box]) => box);
  const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
  expect([await page.locator('.step').count(), await page.locator('parsererror, b').count()]).toEqual([101, 0]);
  expect(drawn.filter(([box, ...texts]) => texts.some(({ left, right, height }) => left < box.left || right > box.right || height < 13))).toEqual([]);
  expect(boxes.filter((box) => boxes.some((other) => other !== box && overlap(box, other)))).toEqual([]);
  expect(Math.max(...boxes.map(({ right }) => right))).toBeLessThan(1000);
});

test('a walk in the browser finds nothing wrong with the YAML example, and makes a contact sheet', { timeout: 240_000 }, async () => {
  const out = project();
  expect(await waymark(['walk', 'apps/skip-permit/form.yaml', '--browser', '--strict', '--out', out])).toMatchObject({ code: 0, stdout: expect.stringContaining('0 failures') });
  const page = await newPage();
  await page.goto(pathToFileURL(join(out, 'index.html')).href);
  expect(await page.locator('figcaption').allInnerTexts()).toEqual(expect.arrayContaining(['/skip/where', '/skip/where with errors', '/skip/sent']));
  expect(await page.evaluate('[...document.images].filter((image) => image.naturalWidth).length')).toBe(readdirSync(out).length - 1);
});

test('it reports a page that axe finds fault with', async () => {
  const files = { 'form.yaml': 'steps: { /one: {} }', 'views/one.html': '{{<layout}}{{$content}}<input name="bare">{{/content}}{{/layout}}' };
  expect(await waymark(['walk', '--browser'], files)).toMatchObject({ code: 1, stdout: expect.stringContaining('/one: axe label') });
});

test('dev reloads the page for a change to code, words or a view, keeps the session, and explains the forks', { timeout: 180_000 }, async () => {
  const entry = (next) => `import bootstrap from 'waymark-forms';
    const forks: object[] = [{ target: '/flat', condition: { field: 'home', value: 'Flat' } }];
    bootstrap({ routes: [{ fields: { home: { options: ['House', 'Flat'] } }, steps: { '/home': { fields: ['home'], next: '/end', forks }, '/flat': { ${next} }, '/end': {} } }] });`;
  const cwd = project({ 'index.ts': entry("next: '/end'"), 'translations/src/en/pages.json': {}, 'views/.keep': '' });
  const { origin } = await startNode([...WAYMARK, 'dev'], { cwd });
  const page = await newPage(origin);
  page.setDefaultTimeout(40_000);
  const { choose, press } = drive(page);
  await page.goto('/home');
  await choose('Flat');
  await press('Continue');
  await page.getByText('Waymark: path').click();
  expect(await page.locator('.waymark-dev').innerText()).toMatch(/\/home complete\n\/flat this page[^]*home "Flat"[^]*\/home, where home is "Flat"\s+\/flat \(home is Flat\): taken\n\/end \(otherwise\): not tried/);
  expect(page.problems).toEqual([]);

  const change = (file, content, text) => (writeFileSync(join(cwd, file), content), page.getByText(text).first().waitFor());
  await change('translations/src/en/pages.json', '{ "flat": { "header": "New words" } }', 'New words');
  await change('index.ts', entry("behaviours: 'sumary'"), "Did you mean 'summary'?");
  await change('index.ts', entry("next: '/end', locals: { intro: 'New code' }"), 'New code');
  await change('views/flat.html', '{{<layout}}{{$content}}Still a {{values.home}}{{/content}}{{/layout}}', 'Still a Flat');
  expect(new URL(page.url()).pathname).toBe('/flat');
});
