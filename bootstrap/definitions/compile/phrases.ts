import { isPlainObject } from '../../../models/remote/plain-object.ts';
import { DEFAULT_LANGUAGE } from '../../rendering/catalogue.ts';
import type { Tree } from '../../rendering/load-translations.ts';
import type { Words } from '../schema/values.ts';

export const inEnglish = (words: Words | undefined): string | undefined => (typeof words === 'object' ? (words[DEFAULT_LANGUAGE] ?? Object.values(words)[0]) : words);

/** A definition's words as translations, under the keys that a service in code would use. So a translation file can give any of them in another language. */
export class Phrases {
  readonly trees = new Map<string, Tree>([[DEFAULT_LANGUAGE, {}]]);
  /** Where each was written, by language and key. */
  readonly places = new Map<string, string>();

  /** Gives the whole key, if there are words to put under it. */
  put(path: readonly string[], words: Words | undefined, at: string): string | undefined {
    if (words === undefined) return undefined;
    for (const [tag, text] of Object.entries(typeof words === 'string' ? { [DEFAULT_LANGUAGE]: words } : words)) {
      const language = tag.toLowerCase();
      if (!this.trees.has(language)) this.trees.set(language, {});
      const within = (tree: Tree, key: string) => (Object.hasOwn(tree, key) && isPlainObject(tree[key]) ? tree[key] : Object.defineProperty(tree, key, { value: {}, enumerable: true, writable: true })[key]) as Tree;
      path.slice(0, -1).reduce(within, this.trees.get(language) as Tree)[path.at(-1) as string] = text.trimEnd();
      this.places.set(`${language} ${path.join('.')}`, at);
    }
    return path.join('.');
  }
}
