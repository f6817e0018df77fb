import type { Both, Page } from './browser.ts';
import type { Change } from './differences.ts';
import type { Words } from './words.ts';

/** What is known about the moment at which a difference was seen. */
export interface Circumstances {
  /** What each side was showing. Calls have none. */
  pages?: Both<Page>;
  /** The service's own words, if its project is at hand. */
  ownWords?: Words;
}

export interface Deliberate {
  name: string;
  reason: string;
  /** It must hold for this difference alone, so that no fault can pass for it. */
  test: (change: Change, circumstances: Circumstances) => boolean;
}

const STOCK_PAGE = /\/(cookies|terms-and-conditions|accessibility|session-timeout)$/;
const TRANSLATION_KEY = /\b(fields|pages|validation|buttons|errors|errorlist|journey|base)(\.[\w-]+)+/g;

/** A link's or a button's words, or else the whole line. */
const wordsOf = (line: string) => /^(?:button )?"(.*)"/.exec(line)?.[1] ?? line;

const losesOwnWords = ({ hof, waymark }: Change, { ownWords }: Circumstances) =>
  hof.map(wordsOf).some((line) => ownWords?.wrote(line) && !waymark.some((ours) => ours.includes(line)));

/** Every way in which Waymark means to differ from hof. */
export const DELIBERATE: readonly Deliberate[] = [
  {
    name: 'furniture',
    reason: "The logo, skip link, licence, cookie banner and timeout warning are GOV.UK Frontend 6's, in our words.",
    test: (change, circumstances) =>
      ['crown', 'cookie banner', 'timeout warning'].includes(change.region) && !losesOwnWords(change, circumstances),
  },
  {
    name: 'stock-page',
    reason: 'The default error, cookies, terms and accessibility pages are in our words.',
    test(change, circumstances) {
      const page = circumstances.pages?.hof;
      if (!page || ['path', 'status'].includes(change.aspect) || change.region !== 'page') return false;
      return (page.status >= 400 || STOCK_PAGE.test(page.url.pathname)) && !losesOwnWords(change, circumstances);
    },
  },
  {
    name: 'translation-key',
    reason: 'Where a translation is missing, hof shows its key. Waymark shows words.',
    test({ aspect, hof, waymark }) {
      if (['path', 'status'].includes(aspect) || hof.length !== 1 || waymark.length !== 1) return false;
      const around = (hof[0] as string).replace(TRANSLATION_KEY, '\n').split('\n');
      const escaped = around.map((text) => text.replace(/[^\w\s]/g, '\\$&'));
      return around.length > 1 && new RegExp(`^${escaped.join('.+')}$`).test(waymark[0] as string);
    },
  },
];

export const deliberateName = (change: Change, circumstances: Circumstances): string | undefined =>
  DELIBERATE.find(({ test }) => test(change, circumstances))?.name;
