import { isDeepStrictEqual } from 'node:util';
import type { i18n } from 'i18next';
import { isPlain } from '../../behaviours/core/lazy-copy.ts';
import { isPlainObject } from '../../models/remote/plain-object.ts';
import { requireHere } from '../config/package.ts';
import { merge, type Tree } from './load-translations.ts';

export const DEFAULT_LANGUAGE = 'en';

/** The first of `wanted` that is on offer, where `cy-GB` will take `cy`. */
export const firstMatch = (wanted: readonly string[], offered: readonly string[]): string | undefined =>
  wanted.flatMap((tag) => [tag.toLowerCase(), tag.toLowerCase().split('-')[0] as string]).find((tag) => offered.includes(tag));

/** Our `translated` strings, less those whose English the service has reworded, since ours would no longer say the same. */
function stillTrue(translated: Tree, original: Tree, english: Tree): Tree {
  const kept = Object.entries(translated).flatMap(([key, value]): [string, unknown][] => {
    const [ours, theirs] = [original[key], english[key]];
    if (isPlainObject(value) && isPlainObject(ours) && isPlainObject(theirs)) return [[key, stillTrue(value, ours, theirs)]];
    const general = key.replace(/_(zero|one|two|few|many)$/, '_other');
    if (Array.isArray(value)) return isDeepStrictEqual(ours, theirs) ? [[key, value]] : [];
    return ours === theirs && original[general] === english[general] ? [[key, value]] : [];
  });
  return Object.fromEntries(kept);
}

/** `fields['a'].options[b]` gives `fields.a.options.b`. */
const withoutBrackets = (key: string) => key.replace(/\.?\[(["']?)(.*?)\1\]/g, '.$2').replace(/^\./, '');

/** Every string of one language, by its whole key, so that a key may hold `.` or `:`, as option values do. */
export class Catalogue {
  readonly language: string;
  /** Whatever is made from these words alone. */
  readonly made = new Map<string, unknown>();
  private readonly tree: Tree;
  private readonly entries = new Map<string, unknown>();
  /** The strings that have a tag or markup in them. */
  readonly marked = new Set<string>();
  private i18next: i18n | undefined;

  constructor(language: string, tree: Tree) {
    this.language = language;
    this.tree = tree;
    const index = (node: Tree, prefix: string): void => {
      for (const [key, value] of Object.entries(node)) {
        const nests = typeof value === 'string' && value.includes('$t(');
        this.entries.set(prefix + key, nests ? (node[key] = this.translate(prefix + key, { defaultValue: value })) : value);
        if (typeof node[key] === 'string' && /[<>&{"']/.test(node[key])) this.marked.add(node[key]);
        if (isPlain(value)) index(value, `${prefix}${key}.`);
      }
    };
    index(tree, '');
  }

  /** With a `count`, the plural form of the key, if it has one. */
  get(key: string, count?: unknown): unknown {
    const general = typeof count === 'number' ? this.entries.get(`${key}_other`) : undefined;
    // The usual case needs no i18next, which is slow to start.
    if (typeof general === 'string' && this.language === DEFAULT_LANGUAGE && (count as number) > 1) return general;
    // Welsh has six forms, and most strings need only this one.
    if (typeof general === 'string') return this.translate(key, { count: count as number, defaultValue: general });
    return this.entries.get(key) ?? (key.includes('[') ? this.entries.get(withoutBrackets(key)) : undefined) ?? undefined;
  }

  /** Whether text with a tag or markup in it is one of these strings, and so is not a user's. */
  holds(text: string): boolean {
    return this.marked.has(text);
  }

  /** i18next picks plurals and follows `$t(key)`. It is given no values, so it never sees what a user typed. */
  private translate(key: string, options: { count?: number; defaultValue?: string }): string {
    if (!this.i18next) {
      this.i18next = (requireHere('i18next') as i18n).createInstance();
      void this.i18next.init({
        lng: this.language,
        resources: { [this.language]: { translation: this.tree } },
        nsSeparator: false,
        initAsync: false,
        interpolation: { prefix: '\0', suffix: '\0', escapeValue: false },
      });
    }
    return this.i18next.t(key, options);
  }
}

/** The translations of some folders, of which the first has the last word. The last is the framework's. */
export class Translations {
  /** The languages on offer: those that the service itself is written in, unless it states others at start-up. */
  languages: readonly string[];
  private readonly layers: readonly ReadonlyMap<string, Tree>[];
  private readonly catalogues = new Map<string, Catalogue>();
  private readonly merge: typeof merge;

  constructor(layers: readonly ReadonlyMap<string, Tree>[], mergeTrees = merge) {
    this.merge = mergeTrees;
    this.layers = layers;
    this.languages = [...new Set(layers.slice(0, -1).flatMap((layer) => [...layer.keys()]))];
  }

  /** The first of `wanted` that the service has, with English for whatever that lacks. */
  catalogue(wanted: readonly string[]): Catalogue {
    const { languages } = this;
    const language = firstMatch([...wanted, DEFAULT_LANGUAGE], languages) ?? languages[0] ?? DEFAULT_LANGUAGE;
    let catalogue = this.catalogues.get(language);
    if (!catalogue) this.catalogues.set(language, (catalogue = new Catalogue(language, structuredClone(this.treeOf(language)))));
    return catalogue;
  }

  private treeOf(language: string): Tree {
    const treesIn = (tag: string) => this.layers.toReversed().map((layer) => layer.get(tag) ?? {});
    const [original = {}, ...reworded] = treesIn(DEFAULT_LANGUAGE);
    const english = reworded.reduce(this.merge, original);
    const tags = [...new Set([language.split('-')[0] as string, language])].filter((tag) => tag !== DEFAULT_LANGUAGE);
    return tags.map(treesIn).flatMap(([ours = {}, ...theirs]) => [stillTrue(ours, original, english), ...theirs]).reduce(this.merge, english);
  }
}
