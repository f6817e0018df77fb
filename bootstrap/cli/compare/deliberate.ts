import { both, type Both, type Page } from './browser.ts';
import type { Change } from './differences.ts';
import { isErrorMessage } from './facts.ts';
import type { OneSided } from './history.ts';
import { areRowsOf, areSentOf } from './traces.ts';
import { waymarksWords, type Words } from './words.ts';

/** What is known about the moment at which a difference was seen. */
export interface Circumstances extends OneSided {
  /** What each side was showing. Calls have none. */
  pages?: Both<Page>;
  /** The service's own words, if its project is at hand. */
  ownWords?: Words;
  /** After a change or the summary, Waymark went to a question that hof too refuses to leave as it stands. */
  asksUnanswered?: boolean;
  /** A button was pressed twice, and on Waymark the second press led where the first did. */
  isRepeatConfirmed?: boolean;
  /** The stand-in refused a call to save something, on both sides. */
  hasFailedCall?: boolean;
}

export interface Deliberate {
  name: string;
  reason: string;
  /** It must hold for this difference alone, so that no fault can pass for it. */
  test: (change: Change, circumstances: Circumstances) => boolean;
}

/** It marks a call that the other side makes too, but less often. */
export const ONE_MORE = ' (one more time)';

const STOCK_PAGE = /\/(cookies|terms-and-conditions|accessibility|session-timeout|exit|save-and-exit)$/;
/** hof's default for a line, and Waymark's. */
const DEFAULT_WORDS = new Map([
  ['button "Confirm submission"', 'button "Accept and send"'],
  ['Application successful', 'Application complete'],
  ['Application successful\njourney.confirmation.details', 'Application complete'],
]);
/** hof's defaults for the timeout dialog's text. It shows them even if a service has a copy that it never asks for. */
const DEFAULT_WARNING = /^(If that happens|Any answers you have saved will not be affected), (but )?your progress (on this page )?will not be saved\.$/;
const NO_MESSAGE = /^(\w+:)?$/;
const TRANSLATION_KEY = new RegExp(
  [
    /\bfields\[[\w-]+\]\.options\.\[.*?\](\.label)?/.source,
    /\bfields\.[\w-]+\.options\..*?\.label/.source,
    /\b(fields|pages|validation|buttons|errors|errorlist|journey|base)(\.[\w-]+)+/.source,
  ].join('|'),
  'g',
);

/** A link's or a button's words, or else the whole line. */
const wordsOf = (line: string) => /^(?:button )?"(.*)"/.exec(line)?.[1] ?? line;

function losesOwnWords({ hof, waymark }: Change, { ownWords, pages }: Circumstances): boolean {
  const own = hof.map(wordsOf).filter((line) => ownWords?.wrote(line) && !DEFAULT_WARNING.test(line));
  const shown = own.length ? [...waymark, pages?.waymark.document.text].join(' ').replace(/\s/g, '') : '';
  return own.some((line) => !shown.includes(line.replace(/\s/g, '')));
}

/** Waymark has a default sentence for each of hof's, which are defaults too, though the service has copies of them. */
function rewordsCopies({ hof, waymark }: Change, { ownWords }: Circumstances): boolean {
  const stock = waymarksWords();
  const isReworded = waymark.length === hof.length && waymark.every((line) => stock.wrote(line));
  return isReworded && hof.every((line) => !ownWords?.wrote(line) || ownWords.keepsOnlyACopy(line, stock));
}

const isOurs = (line: string, { ownWords }: Circumstances) =>
  /^(form|radio|hidden) /.test(line) || waymarksWords().wrote(wordsOf(line)) || ownWords?.wrote(wordsOf(line));

/** Waymark's error messages that stand where hof has one with no words. */
function suppliedMessages(pages: Both<Page>): string[] {
  const { hof, waymark } = both((side) => pages[side].document.all(isErrorMessage).map(({ text }) => text));
  const supplied =
    hof.length === waymark.length ? waymark.filter((_, index) => NO_MESSAGE.test(hof[index] ?? '')) : [];
  return supplied.map((message) => message.replace(/^\w+: */, '')).filter(Boolean);
}

/** Whether hof has a field's control blank, and Waymark has it filled in. */
function isFilledOnlyOnWaymark({ hof, waymark }: Change, names: readonly string[]): boolean {
  const blank = (line: string) => line.replace(/=".*"/s, '=""').replace(' (checked)', '');
  const isOfField = (line: string) => names.includes(/^\S+ ([^=]+?)(-day|-month|-year)?=/.exec(line)?.[1] ?? '');
  return waymark.every(isOfField) && hof.join() === waymark.map(blank).join();
}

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
      if (page.status < 400 && !STOCK_PAGE.test(page.url.pathname)) return false;
      if (page.status < 400 && rewordsCopies(change, circumstances)) return true;
      return change.waymark.every((line) => isOurs(line, circumstances)) && !losesOwnWords(change, circumstances);
    },
  },
  {
    name: 'default-words',
    reason: "The summary's default button and the confirmation's default heading have the Design System's words.",
    test: (change, circumstances) =>
      DEFAULT_WORDS.get(change.hof.join('\n')) === change.waymark.join('\n') && !losesOwnWords(change, circumstances),
  },
  {
    name: 'translation-key',
    reason: 'Where a translation is missing, hof shows its key. Waymark shows words.',
    test({ aspect, hof, waymark }) {
      // A service with no name has none in its header.
      if (hof.join() === 'journey.header' && !waymark.length) return true;
      if (['path', 'status'].includes(aspect) || hof.length !== 1 || waymark.length !== 1) return false;
      const around = (hof[0] as string).replace(TRANSLATION_KEY, '\n').split('\n');
      const escaped = around.map((text) => text.replace(/[^\w\s]/g, '\\$&'));
      // The option that stands for no choice may well have no words.
      const words = hof[0]?.includes('.options..label') ? '.*' : '.+';
      return around.length > 1 && new RegExp(`^${escaped.join(words)}$`).test(waymark[0] as string);
    },
  },
  {
    name: 'missing-message',
    reason: 'Where an error has no message, hof marks the field and says nothing. Waymark says what is wrong.',
    test({ aspect, hof, waymark }, { pages }) {
      if (!pages || !['error', 'link'].includes(aspect) || !hof.every((line) => NO_MESSAGE.test(line))) return false;
      const supplied = suppliedMessages(pages);
      return waymark.length > 0 && waymark.every((line) => supplied.some((message) => line.includes(message)));
    },
  },
  {
    name: 'unanswered-question',
    reason: 'After a change, or before the form is sent, Waymark asks a required question that has no answer.',
    test: ({ aspect }, { asksUnanswered }) => aspect === 'path' && asksUnanswered === true,
  },
  {
    name: 'withheld-answers',
    reason:
      'A change to an earlier answer turned a later fork. Answers on the branch that was left are not shown or sent.',
    test({ aspect, hof, waymark }, { withheld, pages }) {
      if (!withheld) return false;
      if (aspect === 'call') return areSentOf(withheld, hof, waymark);
      return pages !== undefined && !waymark.length && areRowsOf(withheld, hof, pages.hof);
    },
  },
  {
    name: 'shared-field',
    reason: 'When a fork clears a branch, Waymark keeps a field that a step still on the path also asks for.',
    test(change, { shared, pages }) {
      const { aspect, hof, waymark } = change;
      if (!shared) return false;
      if (aspect === 'call') return areSentOf(shared, waymark, hof);
      if (aspect === 'control') return isFilledOnlyOnWaymark(change, shared.names);
      return pages !== undefined && !hof.length && areRowsOf(shared, waymark, pages.waymark);
    },
  },
  {
    name: 'sent-once',
    reason: 'When the sending button is pressed twice, Waymark sends once and shows the confirmation.',
    test({ aspect, hof, waymark }, { isRepeatConfirmed }) {
      const isSecondCall = aspect === 'call' && !waymark.length && hof.every((line) => line.endsWith(ONE_MORE));
      return isRepeatConfirmed === true && (['path', 'status'].includes(aspect) || isSecondCall);
    },
  },
  {
    name: 'failed-save',
    reason: "When a model's save is refused, hof goes on as if it had worked. Waymark shows an error.",
    test: ({ aspect }, { hasFailedCall, pages }) =>
      ['path', 'status'].includes(aspect) &&
      hasFailedCall === true &&
      pages?.hof.status === 200 &&
      pages.waymark.status >= 400,
  },
];

export const deliberateName = (change: Change, circumstances: Circumstances): string | undefined =>
  DELIBERATE.find(({ test }) => test(change, circumstances))?.name;
