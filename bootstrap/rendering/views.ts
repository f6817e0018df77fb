import { extname, isAbsolute, join, resolve } from 'node:path';
import { filesUnder, isFile, readText } from '../config/files.ts';
import { PACKAGE_ROOT } from '../config/package.ts';
import { parse, Template, type TemplateNode } from './template.ts';

export const BUILT_IN_VIEWS = join(PACKAGE_ROOT, 'views');

/** A block's content, with the chain of files that it was written in. */
interface Override {
  nodes: TemplateNode[];
  within: readonly string[];
}

export interface MissingPartial {
  name: string;
  /** The file that asks for it. */
  file: string;
  /** It is inside a section, so it may never be shown. */
  conditional: boolean;
}

export interface ViewSettings {
  /** Their files can be included or extended, if no other folder has that name, but are never a page's own view. */
  partialFolders?: readonly string[];
  /** As Hogan itself does, draws nothing for a missing partial, or for the default of a block that is inside another. */
  isAsHogan?: boolean;
}

const withoutInnerDefaults = (nodes: TemplateNode[], isInBlock = false): TemplateNode[] =>
  nodes.map((node) => {
    if (node.tag === '$') return { ...node, nodes: isInBlock ? [] : withoutInnerDefaults(node.nodes ?? [], true) };
    // The blocks directly inside a parent's tags are overrides, wherever those tags are.
    return node.nodes ? { ...node, nodes: withoutInnerDefaults(node.nodes, isInBlock && node.tag !== '<') } : node;
  });

/** The templates of some folders, of which the first has the last word. */
export class Views {
  readonly folders: readonly string[];
  private readonly extensions: readonly string[];
  /** Each name's files, in order of folder. `partials/x.html` is both `partials/x` and `partials-x`. */
  private readonly files = new Map<string, string[]>();
  private readonly trees = new Map<string, TemplateNode[]>();
  private readonly compiled = new Map<string, Template>();
  private readonly borrowed: Views | undefined;
  private readonly isAsHogan: boolean;

  constructor(folders: readonly string[], extension = 'html', { partialFolders = [], isAsHogan = false }: ViewSettings = {}) {
    this.borrowed = partialFolders.length ? new Views(partialFolders, extension) : undefined;
    this.isAsHogan = isAsHogan;
    this.folders = [...new Set([...folders, BUILT_IN_VIEWS])];
    this.extensions = [`.${extension.replace(/^\./, '')}`, '.html'];
    for (const folder of this.folders) {
      const isPreferred = (file: string) => Number(extname(file).toLowerCase() === this.extensions[0]);
      for (const file of filesUnder(folder).sort((a, b) => isPreferred(b) - isPreferred(a))) {
        const ending = extname(file).toLowerCase();
        const bare = file.slice(0, file.length - ending.length);
        const names = this.extensions.includes(ending) ? [file, bare, bare.replaceAll('/', '-')] : [bare + ending];
        for (const name of new Set(names)) this.files.set(name, [...(this.files.get(name) ?? []), join(folder, file)]);
      }
    }
  }

  names(): string[] {
    return [...this.files.keys()].filter((name) => !extname(name));
  }

  /** What `{{#markdown}}` can be given, in any language. */
  markdownNames(): string[] {
    const paths = [...this.files.keys()].flatMap((name) => /^content\/(.+)\.md$/.exec(name)?.[1] ?? []);
    return paths.flatMap((path) => [path.slice(path.indexOf('/') + 1), path]);
  }

  find(name: string): string | undefined {
    const known = this.files.get(name) ?? this.files.get(`${name}/index`);
    if (known) return known[0];
    if (!isAbsolute(name) && !name.startsWith('.')) return undefined;
    const places = this.folders.flatMap((folder) => [resolve(folder, name), join(folder, name)]);
    return places.flatMap((path) => [...this.extensions.map((ending) => path + ending), path]).find(isFile);
  }

  /** As `find`, for a template that another includes. */
  findPartial(name: string): string | undefined {
    const own = this.find(name);
    // Our own partials that HOF lacks must not hide a service's of the same name.
    const isOnlyOurs = !own || (own.startsWith(BUILT_IN_VIEWS) && !own.startsWith(join(BUILT_IN_VIEWS, 'compat')));
    return (isOnlyOurs ? this.borrowed?.find(name) : undefined) ?? own;
  }

  isBuiltIn(name: string): boolean {
    return this.find(name)?.startsWith(BUILT_IN_VIEWS) ?? false;
  }

  template(name: string): Template {
    let template = this.compiled.get(name);
    if (!template) this.compiled.set(name, (template = new Template(this.flatten(name))));
    return template;
  }

  /** For a template that a definition holds as a string. */
  inline(source: string): Template {
    const key = `\0${source}`;
    let template = this.compiled.get(key);
    if (!template) this.compiled.set(key, (template = new Template(this.expand(parse(source), new Map(), [], [], false))));
    return template;
  }

  /** A view with its parents, blocks and partials all put in place, so that no two pages share any state. */
  flatten(name: string, missing: MissingPartial[] = []): TemplateNode[] {
    const file = this.findPartial(name);
    if (!file) throw new Error(`Failed to lookup view "${name}" in ${this.folders.join(', ')}`);
    return this.expand(this.tree(file), new Map(), [file], missing, false);
  }

  private expand(nodes: TemplateNode[], blocks: ReadonlyMap<string, Override>, within: readonly string[], missing: MissingPartial[], conditional: boolean): TemplateNode[] {
    return nodes.flatMap((node): TemplateNode[] => {
      const name = node.n ?? '';
      if (node.tag === '$') {
        const override = blocks.get(name);
        const rest = override ? new Map([...blocks].filter(([other]) => other !== name)) : blocks;
        return this.expand(override?.nodes ?? node.nodes ?? [], rest, override?.within ?? within, missing, conditional);
      }
      if (node.tag !== '<' && node.tag !== '>') return [node.nodes ? { ...node, nodes: this.expand(node.nodes, blocks, within, missing, true) } : node];

      const file = node.tag === '<' ? this.parent(name, within) : this.findPartial(name);
      if (!file) missing.push({ name, file: within.at(-1) ?? '', conditional });
      if (!file && this.isAsHogan) return [];
      // A partial that includes itself can only be followed as far as the data goes.
      if (!file || within.includes(file)) return [{ tag: '>', n: name }];
      const own = (node.nodes ?? []).filter((child) => child.tag === '$').map((child) => [child.n ?? '', { nodes: child.nodes ?? [], within }] as const);
      return this.expand(this.tree(file), own.length ? new Map([...own, ...blocks]) : blocks, [...within, file], missing, conditional);
    });
  }

  /** A view that names itself as its parent extends the one that it overrides. */
  private parent(name: string, within: readonly string[]): string | undefined {
    const layers = this.files.get(name);
    return layers ? layers.find((file) => !within.includes(file)) : this.findPartial(name);
  }

  private tree(file: string): TemplateNode[] {
    let tree = this.trees.get(file);
    if (tree) return tree;
    try {
      tree = parse(readText(file));
    } catch (cause) {
      throw new Error(`${file} is not a valid template: ${(cause as Error).message}`, { cause });
    }
    if (this.isAsHogan && !file.startsWith(BUILT_IN_VIEWS)) tree = withoutInnerDefaults(tree);
    this.trees.set(file, tree);
    return tree;
  }
}
