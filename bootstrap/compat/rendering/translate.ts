import { isPlain } from '../../../behaviours/core/lazy-copy.ts';
import { setMethod } from '../../../behaviours/core/set-method.ts';
import type { FormRequest, Locals } from '../../../behaviours/core/types.ts';
import type { Phrase } from '../../../components/component.ts';
import { toList } from '../../../components/field.ts';
import { isPlainObject } from '../../../models/remote/plain-object.ts';
import type { Page } from '../../rendering/page.ts';

type Keys = string | readonly string[];

/** HOF's second argument: a language, a list of them, or these. */
interface LookUp {
  lang?: Keys;
  default?: unknown;
}

/** The first of `keys` that has any words, or else the first key. To HOF an empty string is no translation. */
function rawTranslate(page: Page, keys: Keys, given?: Keys | LookUp): unknown {
  const options = (isPlainObject(given) ? given : { lang: given }) as LookUp;
  const languages = toList(options.lang).filter((language) => typeof language === 'string');
  const catalogue = languages.length ? page.layer.translations.catalogue(languages) : page.catalogue();
  for (const key of toList(keys)) {
    const entry = typeof key === 'string' ? catalogue.get(key) : undefined;
    // The catalogue is shared, and services change the lists that they are given.
    if (entry) return isPlain(entry) ? structuredClone(entry) : entry;
  }
  return options.default || toList(keys)[0];
}

/** An object gives the first of its entries that has words. An entry that is an object picks by the answer of its name. */
function deepTranslate(page: Page, keys: Keys): unknown {
  const entry = rawTranslate(page, keys);
  if (!isPlainObject(entry)) return entry;
  const { sessionModel } = page.req as Partial<FormRequest>;
  const key = toList(keys).find((candidate) => page.catalogue().get(candidate));
  for (const [name, item] of Object.entries(entry)) {
    const picksByAnswer = isPlainObject(item) && sessionModel;
    const path = picksByAnswer ? `${key}.${name}.${String(sessionModel.get<string>(name))}` : `${key}.${name}`;
    const words = deepTranslate(page, path);
    if (words !== path) return words;
  }
  return '';
}

/** Values to fill in are Waymark's own second argument. HOF's services pass others by accident, as with `keys.map()`. */
const hasValues = (given: unknown): given is Locals => isPlainObject(given) && !('lang' in given);

/** Gives the request HOF's `translate`, which picks from objects only within a route. */
export function giveTranslate(page: Page, isInRoute: boolean): void {
  const { req } = page;
  setMethod(req, 'rawTranslate', (keys: Keys, given?: LookUp) => rawTranslate(page, keys, given));
  setMethod(req, 'translate', (keys: Keys, given?: LookUp) => {
    if (hasValues(given)) return page.translate(keys, given, !isInRoute);
    return isInRoute ? deepTranslate(page, keys) : rawTranslate(page, keys, given);
  });
}

/** The first of `keys` that has words, with their tags. It asks `req.translate`, which a service may have replaced. */
export function unfilled(page: Page, ...keys: unknown[]): string | undefined {
  for (const key of keys) {
    if (typeof key !== 'string' || !key) continue;
    const words: unknown = page.req.translate(key);
    if (words === key) continue;
    if (typeof words === 'string' || typeof words === 'number') return String(words);
  }
  return undefined;
}

/** The same, with their tags filled in. */
export function translated(page: Page, ...keys: unknown[]): Phrase | undefined {
  const words = unfilled(page, ...keys);
  return words === undefined ? undefined : page.written(words);
}

/** A setting such as `label`, which is a translation key or the words themselves. */
export function wordsOrKey(page: Page, given: unknown): Phrase | undefined {
  if (!given || (typeof given !== 'string' && typeof given !== 'number')) return undefined;
  return translated(page, given) ?? page.written(String(given));
}
