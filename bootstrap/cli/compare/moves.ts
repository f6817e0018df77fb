import type { Answers } from '../../../components/field.ts';
import type { Element } from '../html/element.ts';
import { buttonsOf, labelOfButton, mainOf, resolved } from '../html/forms.ts';
import type { Page } from './browser.ts';
import { pathOf } from './facts.ts';
import { generalised } from './masks.ts';
import { formsOn, questionsIn, type Question } from './questions.ts';

/** A list longer than this, such as of countries, is tried only at its start, and where a fork names an option. */
const MOST_OPTIONS = 16;

/** One thing that a user does on a page. */
export type Move =
  | { kind: 'link'; target: string }
  /** The user begins again in a new session, as on another day. */
  | { kind: 'return' }
  | {
      kind: 'post';
      /** If it is blank, the page's main one. */
      button: string;
      answers: Answers;
      fill: 'all' | 'least' | 'nothing' | 'wrong' | 'no file';
      /** The button is pressed again before the next page has come. */
      isRepeated?: boolean;
    };

/** Whether a button leaves the form, as "Save and exit" does. */
export const isExit = (button: string): boolean => /\b(exit|cancel|(sign|log).?out|come back later)\b/i.test(button);

export interface Link {
  url: URL;
  /** Its generalised address. */
  target: string;
  text: string;
  role: 'change' | 'onward' | 'back' | 'content' | 'furniture';
}

export interface Button {
  id: string;
  element: Element;
  form: Element;
}

/** What can be done on a page. */
export interface Offer {
  /** The page's generalised address. */
  page: string;
  /** The main one first. */
  buttons: Button[];
  /** Those of the main button's form. */
  questions: Question[];
  links: Link[];
}

function roleOf(anchor: Element, url: URL, main: Element): Link['role'] {
  if (/back-link/.test(anchor.get('class'))) return 'back';
  if (anchor.closest(({ tag }) => tag === 'dialog')) return 'furniture';
  if (/\bbutton\b/.test(anchor.get('class')) && !/secondary|warning/.test(anchor.get('class'))) return 'onward';
  if (!anchor.closest((outer) => outer === main)) return 'furniture';
  return /\/(edit|change)(\/|$)/.test(url.pathname) || /^change\b/i.test(anchor.text) ? 'change' : 'content';
}

function linksOn({ document, url: here }: Page): Link[] {
  const main = mainOf(document);
  return document.named('a').flatMap((anchor) => {
    const href = anchor.get('href').trim();
    const url = href && !href.startsWith('#') ? resolved(href, here) : undefined;
    if (url?.origin !== here.origin) return [];
    return [
      { url, target: generalised(url.pathname + url.search), text: anchor.text, role: roleOf(anchor, url, main) },
    ];
  });
}

function buttonsOn({ document }: Page): Button[] {
  const isAside = ({ id }: Button) => Number(isExit(id) || /\b(remove|delete)\b/i.test(id));
  const buttons = formsOn(document).flatMap((form) =>
    buttonsOf(form).map((element) => {
      const sent = element.get('name') && ` (${generalised(`${element.get('name')}=${element.get('value')}`)})`;
      return { id: `"${labelOfButton(element)}"${sent}`, element, form };
    }),
  );
  return buttons.sort((a, b) => isAside(a) - isAside(b));
}

const offers = new WeakMap<Element, Offer>();

export function offerOf(page: Page): Offer {
  const known = offers.get(page.document);
  if (known) return known;
  // The choice of cookies is the framework's own form, and works in another way on each side.
  const buttons = page.status === 200 && !page.url.pathname.endsWith('/cookies') ? buttonsOn(page) : [];
  const questions = buttons[0] ? questionsIn(buttons[0].form) : [];
  const offer = {
    page: generalised(pathOf(page)),
    buttons,
    questions,
    links: page.status === 200 ? linksOn(page) : [],
  };
  offers.set(page.document, offer);
  return offer;
}

/** The answers to a question that may each lead somewhere else. */
export function branchesOf({ kind, options }: Question): (string | string[])[] {
  const tried = options.length > MOST_OPTIONS ? options.slice(0, 2) : options;
  if (kind === 'one') return tried;
  if (kind !== 'several') return [];
  return options.length > 1 ? [options, ...tried.map((option) => [option])] : [options];
}

export const isSummary = ({ links }: Offer): boolean => links.some(({ role }) => role === 'change');
