import Hogan from 'hogan.js';
import { escapeHtml } from '../../models/escape-html.ts';

/** A node of Hogan's parse tree. */
export interface TemplateNode {
  tag: string;
  n?: string;
  text?: string;
  nodes?: TemplateNode[];
  i?: number;
  end?: number;
  /** For a section, what stands between its tags. */
  source?: string;
}

/** What a lambda of ours is given. */
export interface Section {
  source: string;
  context: readonly unknown[];
  /** The section's content with its tags filled in. */
  html(): string;
  /** The same with nothing escaped, for use as a key or a value. */
  text(): string;
  /** The page up to here. */
  pageSoFar(): string;
}

/** What a template needs from the page that it is part of. */
export interface Host {
  /** Runs `lambda` if it is one of ours. */
  callBuiltIn(lambda: unknown, section: Section): string | undefined;
  renderPartial(name: string, context: unknown[]): string;
  /** For text that was made from a translation, the same words as safe HTML. */
  htmlFor(text: string): string | undefined;
  /** Gives the context that a lambda sees. */
  beforeLambda?: (context: unknown[]) => unknown[];
  /** Has the last word on what a lambda gives. */
  afterLambda?: (html: string, context: readonly unknown[]) => string;
}

type Code = (this: object, context: unknown[]) => string;
interface HoganParts {
  scan(text: string): unknown[];
  parse(tokens: unknown[], text: string): TemplateNode[];
  generate(tree: TemplateNode[], text: string, options: object): { r: Code };
  Template: new () => { buf: string; b(text: string): void };
}
const hogan = Hogan as unknown as HoganParts;

const toText = (value: unknown): string => (typeof value === 'string' ? value : value === null || value === undefined ? '' : ((value as string).toString?.() ?? ''));

export function parse(source: string): TemplateNode[] {
  const keepSource = (nodes: TemplateNode[]): TemplateNode[] =>
    nodes.map((node) => (node.nodes ? { ...node, source: source.slice(node.i, node.end), nodes: keepSource(node.nodes) } : node));
  return keepSource(hogan.parse(hogan.scan(source), source));
}

/** One rendering. Hogan's own keeps its buffer on the shared template, and compiles whatever a lambda returns. */
class Run extends hogan.Template {
  template: Template;
  host: Host;
  escapes: boolean;

  constructor(template: Template, host: Host, escapes: boolean) {
    super();
    this.template = template;
    this.host = host;
    this.escapes = escapes;
  }

  /** `{{name}}` */
  v(value: unknown): string {
    return this.escapes ? escapeHtml(toText(value)) : toText(value);
  }

  /** `{{{name}}}` */
  t(value: unknown): string {
    const text = toText(value);
    return (this.escapes ? this.host.htmlFor(text) : undefined) ?? text;
  }

  /** A partial that could not be put in place ahead of time. */
  rp(symbol: string, context: unknown[]): string {
    return this.host.renderPartial(this.template.partialName(symbol), context);
  }

  /** A function used as a variable. */
  mv(lambda: (this: unknown) => unknown, context: unknown[]): unknown {
    const scope = context.at(-1);
    const result = lambda.call(scope);
    return typeof result === 'function' ? (result as () => unknown).call(scope) : result;
  }

  /** A function used as a section. */
  ms(lambda: (this: unknown) => unknown, stack: unknown[], _partials: unknown, inverted: boolean, index: number): unknown {
    const context = this.host.beforeLambda?.(stack) ?? stack;
    const scope = context.at(-1);
    const inner = inverted ? undefined : this.template.section(index);
    const fill = (escapes: boolean) => inner?.fixedText ?? inner?.render([...context], this.host, escapes) ?? '';
    const section = { source: inner?.source ?? '', context, html: () => fill(this.escapes), text: () => fill(false), pageSoFar: () => this.buf };
    let output = inverted ? undefined : this.host.callBuiltIn(lambda, section);
    if (output === undefined) {
      const result = lambda.call(scope);
      if (typeof result !== 'function' || inverted) return result;
      output = toText((result as (source: string, render: () => string) => unknown).call(scope, section.source, () => section.html()));
      // The result may hold users' text, so only the service's own source within it is filled in.
      if (section.source.includes('{{')) output = output.replace(section.source, () => section.html());
    }
    this.b(this.host.afterLambda?.(output, context) ?? output);
    return false;
  }
}

/** A parse tree, compiled once. */
export class Template {
  readonly source: string;
  /** All that it gives, if it has no tags. */
  readonly fixedText: string | undefined;
  private readonly code: Code;
  private readonly partials: Record<string, { name: string }>;
  private readonly sections: (TemplateNode | Template)[] = [];

  constructor(tree: TemplateNode[], source = '') {
    const prepare = (nodes: TemplateNode[]): TemplateNode[] => {
      const result: TemplateNode[] = [];
      for (const node of nodes) {
        const text = node.tag === '\n' ? '\n' : node.tag === '_t' ? String(node.text) : undefined;
        const last = result.at(-1);
        if (text !== undefined && last?.tag === '_t') last.text += text;
        else if (text !== undefined) result.push({ tag: '_t', text });
        else if (node.tag === '$') result.push(...prepare(node.nodes ?? []));
        else result.push({ ...node, i: node.tag === '#' ? this.sections.push(node) - 1 : 0, end: 0, nodes: node.nodes && prepare(node.nodes) });
      }
      return result;
    };
    const nodes = prepare(tree);
    this.fixedText = nodes.every(({ tag }) => tag === '_t') ? (nodes[0]?.text ?? '') : undefined;
    const compiled = hogan.generate(nodes, '', {}) as { r: Code; partials: Template['partials'] };
    this.source = source;
    this.code = compiled.r;
    this.partials = compiled.partials;
  }

  render(context: unknown[], host: Host, escapes = true): string {
    return this.code.call(new Run(this, host, escapes), context);
  }

  section(index: number): Template {
    const section = this.sections[index] as TemplateNode | Template;
    return section instanceof Template ? section : (this.sections[index] = new Template(section.nodes ?? [], section.source));
  }

  partialName(symbol: string): string {
    return this.partials[symbol]?.name ?? symbol;
  }
}
