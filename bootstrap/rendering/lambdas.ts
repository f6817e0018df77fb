import { posix } from 'node:path';
import moment from 'moment';
import { spellDate } from '../../components/date/index.ts';
import { isDate } from '../../components/date/calendar.ts';
import { asText, capitalised, toList, type Answers } from '../../components/field.ts';
import { mixins } from '../../components/registry.ts';
import { escapeHtml } from '../../models/escape-html.ts';
import { fieldLambda } from './fields.ts';
import { renderMarkdown } from './markdown.ts';
import type { Page } from './page.ts';
import type { Section } from './template.ts';

/** Gives HTML. */
export type Lambda = (section: Section, page: Page) => string;

const onText = (change: (text: string, page: Page) => string): Lambda => (section, page) => escapeHtml(change(section.text().trim(), page));

/** Changes the words of some HTML, and leaves its tags and entities alone. */
const onWords = (change: (words: string) => string): Lambda => (section) =>
  section.html().replace(/(<[^>]*>|&#?\w+;)|[^<&]+/g, (words, markup?: string) => markup ?? change(words));

/** Stands where the page's heading will go, if the rest of the page turns out to have none. */
export const HEADING_PLACE = '<!--heading-->';

const LAMBDAS: Record<string, Lambda> = {
  t(section, page) {
    const key = section.text().trim();
    return page.find(key)?.html(section.context) ?? escapeHtml(asText(page.translate(key)));
  },
  markdown: (section, page) => renderMarkdown(section.text().trim(), section.context, page),
  renderField: (section, page) => fieldLambda(section, page),
  'input-submit'(section, page) {
    const [name = '', id = ''] = section.text().trim().split(/\s+/);
    const value = page.find(`buttons.${name || 'next'}`, 'buttons.continue')?.text();
    return page.renderPartial('partials/forms/input-submit', page.context({ value, id }));
  },
  defaultHeading(section, page) {
    page.heading = section.html().trim();
    return HEADING_PLACE;
  },
  url: onText((url, { req }) => (/^([a-z][a-z\d+.-]*:|[/#?])/i.test(url) ? url : posix.join('/', req.baseUrl, url))),
  qs: onText((query, { req }) => {
    const merged = new URL(req.url, 'http://site').searchParams;
    for (const [key, value] of new URLSearchParams(query)) merged.set(key, value);
    return `?${merged.toString()}`;
  }),
  date: onText((text, page) => {
    const [value = '', pattern] = text.split('|');
    if (!pattern && isDate(value)) return spellDate(value, page);
    const date = moment(value, moment.ISO_8601);
    return date.isValid() ? date.locale(page.language).format(pattern ?? 'D MMMM YYYY') : value;
  }),
  currency: onText((text) => {
    const amount = text ? Number(text) : NaN;
    return Number.isNaN(amount) ? text : amount.toLocaleString('en-GB', { style: 'currency', currency: 'GBP', minimumFractionDigits: amount % 1 ? 2 : 0 });
  }),
  time: onText((text, page) =>
    text.replace(/12:00([ap])m/gi, (found, half: string, at: number) => {
      const word = page.find(`waymark.time.${half.toLowerCase() === 'a' ? 'midnight' : 'midday'}`)?.text() ?? found;
      return at ? word : capitalised(word);
    }),
  ),
  hyphenate: onText((text) => text.toLowerCase().split(/\s+/).join('-')),
  uppercase: onWords((words) => words.toUpperCase()),
  lowercase: onWords((words) => words.toLowerCase()),
  selected(section, { res }) {
    const [key = '', wanted] = section.text().trim().split('=');
    return toList((res.locals.values as Answers | undefined)?.[key]).some((value) => asText(value) === wanted) ? ' checked="checked"' : '';
  },
};

/** The key under which a stand-in holds its lambda. */
export const IMPLEMENTATION = Symbol('lambda');

/** What views can call. Hogan only treats functions as lambdas, so each is a stand-in that leads to the real one. */
export const BUILT_INS: Record<string, () => string> = {};

export function addLambda(name: string, lambda: Lambda): void {
  BUILT_INS[name] = Object.assign(() => '', { [IMPLEMENTATION]: lambda });
}

export const builtInFor = (standIn: unknown): Lambda | undefined => (standIn as { [IMPLEMENTATION]?: Lambda })[IMPLEMENTATION];

for (const [name, lambda] of Object.entries(LAMBDAS)) addLambda(name, lambda);
for (const [name, component] of mixins) addLambda(name, (section, page) => fieldLambda(section, page, component));
