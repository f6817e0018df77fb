import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from '../support/processes.ts';
import { User } from '../support/user.ts';

export const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md')).map((name) => `docs/${name}`)];
export const readPage = (page) => readFileSync(join(ROOT, page), 'utf8');

/** Every fenced block of the docs in one language. */
export const samplesIn = (language) =>
  PAGES.flatMap((page) => {
    const text = readPage(page);
    return [...text.matchAll(/^```(\w*).*\n([^]*?)^```$/gm)]
      .filter((match) => match[1] === language)
      .map((match) => ({ page, line: text.slice(0, match.index).split('\n').length, code: match[2] }));
  });

export const README_SERVICE = samplesIn('js').find(({ page }) => page === 'README.md').code;

/** Takes the README's service from its first page to its confirmation. */
export async function completeReadmeService(origin) {
  const user = new User(origin);
  expect((await user.complete('/', { name: '' })).errors).toHaveLength(1);
  const moved = { 'moved-day': '3', 'moved-month': '2', 'moved-year': '2020' };
  const summary = await user.complete({ name: 'Siân' }, { home: 'Flat' }, { floor: '4' }, moved);
  expect(Object.values(summary.answers)).toEqual(['Siân', 'Flat', '4', '3 February 2020']);
  expect((await user.send(summary.attribute('link[rel="stylesheet"]', 'href'))).html).toContain('.govuk-button');
  expect((await user.submit()).heading).toBe('Application complete');
}
