import { join } from 'node:path';
import { PACKAGE_ROOT } from '../config/package.ts';
import { Translations } from './catalogue.ts';
import { loadTranslations, type merge, type Tree } from './load-translations.ts';
import { parse, Template, type TemplateNode } from './template.ts';
import { Views, type ViewSettings } from './views.ts';

/** An answer is escaped in a translation even between three braces, which services use to stop it being escaped twice. */
const escapingAnswers = (nodes: TemplateNode[]): TemplateNode[] =>
  nodes.map((node) => {
    if (node.nodes) return { ...node, nodes: escapingAnswers(node.nodes) };
    return node.tag === '{' || node.tag === '&' ? { ...node, tag: node.n?.startsWith('values.') || node.n === '.' ? '_v' : node.tag } : node;
  });

let builtInTranslations: ReadonlyMap<string, Tree> | undefined;

export const builtInWords = (): ReadonlyMap<string, Tree> => (builtInTranslations ??= loadTranslations(join(PACKAGE_ROOT, 'translations')));

export interface LayerSettings extends ViewSettings {
  /** The words under all others, in place of the framework's. */
  stockWords?: ReadonlyMap<string, Tree>;
  merge?: typeof merge;
}

/** The views and words of the project, or of one route on top of the project's. */
export class Layer {
  readonly views: Views;
  readonly translations: Translations;
  /** Labels and hints that were in the definitions at start-up. Those set later may hold users' text. */
  readonly written = new Set<string>();
  private readonly phrases = new Map<string, Template>();

  constructor(viewFolders: readonly string[], translations: readonly ReadonlyMap<string, Tree>[], extension?: string, settings: LayerSettings = {}) {
    this.views = new Views(viewFolders, extension, settings);
    this.translations = new Translations([...translations, settings.stockWords ?? builtInWords()], settings.merge);
  }

  /** Only for strings that the service wrote: each is compiled and kept. */
  phrase(source: string): Template {
    let template = this.phrases.get(source);
    if (!template) this.phrases.set(source, (template = new Template(escapingAnswers(parse(source)))));
    return template;
  }
}
