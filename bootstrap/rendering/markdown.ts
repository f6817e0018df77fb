import { posix } from 'node:path';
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
const BLOCK = /^ *::: *(inset|warning) *\n([^]*?)\n *::: *$/gm;
const converted = new Map<string, string>();
const converters = new Map<boolean, InstanceType<typeof MarkdownIt>>();

/** The words of a lone paragraph, which needs no tag of its own. */
const loneParagraph = (html: string): string | undefined => /^<p class="govuk-body">((?:(?!<p\b)[^])*)<\/p>\n$/.exec(html)?.[1];

function block(kind: string, html: string): string {
  if (kind === 'inset') return `<div class="govuk-inset-text">${html}</div>`;
  const icon = '<span class="govuk-warning-text__icon" aria-hidden="true">!</span>';
  const announced = '<span class="govuk-visually-hidden">{{#t}}waymark.warning{{/t}}</span>';
  const words = loneParagraph(html);
  const bold = html.replace(/class="govuk-(body|list)\b/g, '$& govuk-!-font-weight-bold');
  const tag = words === undefined ? 'div' : 'strong';
  return `<div class="govuk-warning-text">${icon}<${tag} class="govuk-warning-text__text">${announced} ${words ?? bold}</${tag}></div>`;
}

function convert(source: string, allowsHtml = true, isPlain = false): string {
  const Converter = requireHere('markdown-it') as typeof MarkdownIt;
  const converter = converters.get(allowsHtml) ?? new Converter({ html: allowsHtml });
  converters.set(allowsHtml, converter);
  const [tags, blocks]: [string[], string[]] = [[], []];
  const lifted = source
    .replace(BLOCK, (_, kind: string, inner: string) => `\nwaymarkblock${blocks.push(block(kind, convert(inner, allowsHtml))) - 1}x\n`)
    .replace(TAG, (tag) => `waymarktag${tags.push(tag) - 1}x`);
  return converter.render(lifted)
    .replace(/<p>waymarkblock(\d+)x<\/p>/g, 'waymarkblock$1x')
    .replace(/<(h[1-3]|p|a|ul|ol|blockquote|table|th|td)\b(?![^>]*\bclass=)/g, (found, tag: string) => (isPlain ? found : `<${tag} class="${CLASSES[tag]}"`))
    .replace(/waymark(tag|block)(\d+)x/g, (_, kind: string, index: string) => (kind === 'tag' ? tags : blocks)[Number(index)] ?? '');
}

const SECTION_LINE = /^ *(\{\{[#^/][^}]*\}\}) *$/gm;
const IN_ADDRESS = /<[^>]*\{\{(?! *(?:baseUrl|siteRoot|assetPath) *\}\})/;

/** A definition's Markdown as a template. It has no HTML of its own, and a tag can only be text. It throws if that cannot be so. */
export function guidanceToHtml(source: string, isHint = false): string {
  if (/^ *(:::|!!!)/m.test(source.replace(BLOCK, '$2'))) throw new Error('a block must begin with a line of `:::inset` or `:::warning`, and end with a line of `:::`');
  const html = convert(source.replace(SECTION_LINE, '\n$1\n'), false)
    .replace(/<p class="govuk-body">(\{\{[#^/][^}]*\}\})<\/p>\n/g, '$1')
    // A section round a list of one entry repeats the entry, and not the list.
    .replace(/(\{\{#[^}]*\}\})(<[uo]l [^>]*>\n)(<li>(?:(?!<li>)[^])*?<\/li>\n)(<\/[uo]l>\n)(\{\{\/[^}]*\}\})/g, '$2$1$3$5$4');
  if (IN_ADDRESS.test(html)) throw new Error("a tag cannot be in a link's address or an image, where an answer would be more than text. Move it into the words");
  return isHint ? (loneParagraph(html) ?? html.replaceAll('<p class="govuk-body">', '<p class="govuk-hint">')) : html;
}

export interface MarkdownSettings {
  dir?: string;
  ext?: string;
  fallbackLang?: string | readonly string[];
  /** Without GOV.UK's classes, for a service that styles the elements itself. */
  isPlain?: boolean;
}

/** `content/<language>/<name>.md` from the views. */
export function renderMarkdown(name: string, context: readonly unknown[], page: Page, settings: MarkdownSettings = {}): string {
  const { dir = 'content', ext = 'md', fallbackLang = [DEFAULT_LANGUAGE, ''], isPlain = false } = settings;
  const { views } = page.layer;
  const fileName = name.endsWith(`.${ext}`) ? name : `${name}.${ext}`;
  const names = [page.language, fallbackLang].flat().map((language) => posix.join(dir, language, fileName));
  const files = names.map((candidate) => (candidate.startsWith('.') ? undefined : views.find(candidate)));
  const file = files.find((found, index) => found && !views.isBuiltIn(names[index] ?? '')) ?? files.find(Boolean);
  if (!file) throw new Error(`There is no Markdown file ${names[0]} in ${views.folders.join(', ')}`);
  const key = `${isPlain} ${file}`;
  let html = converted.get(key);
  if (html === undefined) converted.set(key, (html = convert(readText(file), true, isPlain)));
  return views.inline(html).render([...context], page);
}
