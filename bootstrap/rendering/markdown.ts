import type MarkdownIt from 'markdown-it';
import { readText } from '../config/files.ts';
import { requireHere } from '../config/package.ts';
import { DEFAULT_LANGUAGE } from './catalogue.ts';
import type { Page } from './page.ts';

const CLASSES: Record<string, string> = {
  h1: 'govuk-heading-l',
  h2: 'govuk-heading-m',
  h3: 'govuk-heading-s',
  p: 'govuk-body',
  a: 'govuk-link',
  ul: 'govuk-list govuk-list--bullet',
  ol: 'govuk-list govuk-list--number',
  blockquote: 'govuk-inset-text',
  table: 'govuk-table',
  th: 'govuk-table__header',
  td: 'govuk-table__cell',
};

// A tag is lifted out while the Markdown is converted, so that what it stands for is never read as Markdown.
const TAG = /\{\{\{.*?\}\}\}|\{\{.*?\}\}/g;
const converted = new Map<string, string>();

function convert(source: string): string {
  const Converter = requireHere('markdown-it') as typeof MarkdownIt;
  const tags: string[] = [];
  const html = new Converter({ html: true }).render(source.replace(TAG, (tag) => `waymarktag${tags.push(tag) - 1}x`));
  return html
    .replace(/<(h[1-3]|p|a|ul|ol|blockquote|table|th|td)\b(?![^>]*\bclass=)/g, (_, tag: string) => `<${tag} class="${CLASSES[tag]}"`)
    .replace(/waymarktag(\d+)x/g, (_, index: string) => tags[Number(index)] ?? '');
}

/** `content/<language>/<name>.md` from the views. */
export function renderMarkdown(name: string, context: readonly unknown[], page: Page): string {
  const { views } = page.layer;
  const names = [`${page.language}/`, `${DEFAULT_LANGUAGE}/`, ''].map((folder) => `content/${folder}${name.replace(/\.md$/, '')}.md`);
  const files = names.map((candidate) => views.find(candidate));
  const file = files.find((found, index) => found && !views.isBuiltIn(names[index] ?? '')) ?? files.find(Boolean);
  if (!file) throw new Error(`There is no Markdown file ${names[0]} in ${views.folders.join(', ')}`);
  let html = converted.get(file);
  if (html === undefined) converted.set(file, (html = convert(readText(file))));
  return views.inline(html).render([...context], page);
}
