import { choicesOf, toOption } from '../../components/choices/options.ts';
import { toList, type Field } from '../../components/field.ts';
import { isFile, readText } from '../config/files.ts';
import type { TemplateNode } from '../rendering/template.ts';
import type { Views } from '../rendering/views.ts';

export const escapeRegExp = (text: string): string => text.replace(/[^\w-]/g, '\\$&');

/** The Markdown files that a view names outright. */
export const markdownIn = (nodes: readonly TemplateNode[]): string[] =>
  nodes.flatMap(({ tag, n, source = '', nodes: inner = [] }) =>
    tag === '#' && n === 'markdown' && !source.includes('{{') ? source.trim().replace(/\.md$/, '') : markdownIn(inner),
  );

/** A flattened view as Mustache again, with the Markdown that it shows put in place. */
function textOf(nodes: readonly TemplateNode[], views: Views): string {
  const contentOf = (name: string) =>
    views.folders
      .flatMap((folder) => [`${folder}/content/en/${name}.md`, `${folder}/content/${name}.md`])
      .filter(isFile)
      .map(readText)[0];
  const pieces = nodes.map((node) => {
    if (node.tag === '_t') return String(node.text);
    if (node.tag === '\n') return '\n';
    if (!node.nodes) return node.tag === '!' ? '' : `{{${node.n}}}`;
    if (node.n === 'markdown') return markdownIn([node]).map(contentOf).join('');
    return `{{#${node.n}}}${textOf(node.nodes, views)}{{/${node.n}}}`;
  });
  return pieces.join('');
}

function viewText(name: string, views: Views): string {
  try {
    return textOf(views.flatten(name), views);
  } catch {
    // A view that is missing or broken is reported by itself.
    return '{{#renderField}}{{/renderField}}<button>';
  }
}

/** What a field brings to the page beside itself: its own markup, and the partials that its options reveal. */
function markupOf(field: Field, views: Views): string[] {
  const options = Array.isArray(field.options) ? choicesOf(field).map(toOption) : [];
  const children = [field, ...options].flatMap(({ child, toggle }) => {
    if (typeof child !== 'string') return [];
    if (child.startsWith('partials/')) return views.find(child) ? viewText(child, views) : [];
    return /^[\w-]+$/.test(child) ? `{{#${child}}}${String(toggle)}{{/${child}}}` : child;
  });
  return [...children, ...toList(field.html).filter((html) => typeof html === 'string')];
}

/** What a step's view puts on the page, as far as its source shows. */
export class Drawing {
  readonly text: string;

  constructor(views: Views, { template = 'step', fields }: { template?: string; fields: Record<string, Field> }) {
    const revealed = Object.values(fields).flatMap((field) => markupOf(field, views));
    this.text = [viewText(template, views), ...revealed].join('\n');
  }

  /** The view has its own control for the field, or its own label around a date's three boxes. */
  drawsByHand(key: string): boolean {
    const name = escapeRegExp(key);
    const control = new RegExp(`\\bname\\s*=\\s*["']?${name}(-day|\\[\\w*\\])?["'\\s>]`);
    const hasComputedName = /<(input|select|textarea|button)\b[^>]*\bname\s*=\s*["']?[\w-]*\{\{/.test(this.text);
    return control.test(this.text) || this.calls('input-date', key) || (hasComputedName && !this.draws(key));
  }

  /** The view asks for the field by name, with a mixin of its own choice. */
  choosesMixinFor(key: string): boolean {
    return this.calls('input-(?!submit)[\\w-]+|select|textarea|radio-group|checkbox[\\w-]*', key);
  }

  /** The framework draws the field here, label and all. */
  draws(key: string): boolean {
    const drawsEach = /\{\{#(renderField|input-text|select|textarea|radio-group)\}\}\s*\{\{(?!#)/.test(this.text);
    return drawsEach || this.calls('renderField', key) || this.choosesMixinFor(key);
  }

  /** The page's own form can be sent. The cookie banner's and the timeout dialog's buttons do not count. */
  get hasButton(): boolean {
    const page = this.text.replace(/<dialog\b.*?<\/dialog>/gs, '');
    const forms = (page.match(/<form\b.*?<\/form>/gs) ?? []).filter((form) => !/^[^>]*action="[^"]*cookie/.test(form));
    const button = /\{\{#input-submit\}\}|type=["']?submit|<button\b(?![^>]*type=["']?button)/;
    return forms.some((form) => button.test(form));
  }

  linksTo(path: string): boolean {
    return new RegExp(`(/|href=["']|\\]\\(|#url\\}\\})${escapeRegExp(path.slice(1))}(?![\\w-])`).test(this.text);
  }

  private calls(lambdas: string, key: string): boolean {
    return new RegExp(`\\{\\{#(${lambdas})\\}\\}\\s*${escapeRegExp(key)}\\s*\\{\\{/`).test(this.text);
  }
}
