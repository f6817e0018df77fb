// The lambdas that HOF puts in `res.locals`, where a service may call them or replace them.
import { posix } from 'node:path';
import { parse as parseQuery, stringify, type ParsedUrlQueryInput } from 'node:querystring';
import moment from 'moment';
import type { Locals } from '../../../behaviours/core/types.ts';
import { asText, type Answers } from '../../../components/field.ts';
import { mixins as waymarkMixins } from '../../../components/registry.ts';
import { escapeHtml } from '../../../models/escape-html.ts';
import { renderField as renderWaymarkField } from '../../rendering/fields.ts';
import { addLambda, builtInFor, BUILT_INS, IMPLEMENTATION, type Lambda } from '../../rendering/lambdas.ts';
import { renderMarkdown, type MarkdownSettings } from '../../rendering/markdown.ts';
import type { Page } from '../../rendering/page.ts';
import { parse, Template, type Section } from '../../rendering/template.ts';
import { fieldsAt, MIXINS, type Place } from './mixins.ts';
import { fieldsAtFault, isWaymarkField, renderField } from './render-field.ts';
import { fillOwnStrings, secondPass } from './second-pass.ts';
import { translated } from './translate.ts';

function placeOf({ context }: Section, page: Page): Place {
  const innermost = context.at(-1);
  return { page, scope: typeof innermost === 'object' && innermost ? (innermost as Locals) : {} };
}

/** Hogan gives an item for `{{.}}` only if a list comes before it in the context. This one has no methods. */
const BARE_LIST: unknown = Object.setPrototypeOf([], null);

/** Hogan keeps each list that it is going through in the context, where its `values` method would hide the answers. */
const withoutLists = (context: unknown[]) =>
  context.map((data, index) => (Array.isArray(data) && index < context.length - 1 ? BARE_LIST : data));

const onText = (change: (text: string, page: Page) => string): Lambda => (section, page) => escapeHtml(change(section.text(), page));

/** Moment would log a date in any other form, and it may be a user's. */
function readDate(text: string): moment.Moment {
  const date = moment(text, moment.ISO_8601);
  return date.isValid() ? date : moment(new Date(text));
}

const LAMBDAS: Record<string, Lambda> = {
  t(section, page) {
    // HOF fills a translation in from the request too, as in `{{sessionModel.attributes.name}}`.
    const context = [page.req, ...section.context];
    return translated(page, section.text().trim())?.html(context) ?? fillOwnStrings(section.html(), context, page);
  },
  renderField: (section, page) => renderField(section.text().trim(), placeOf(section, page)),
  url: onText((url, { req }) => {
    const isWhole = /^[a-z][a-z\d+.-]*:/i.test(url);
    return req.baseUrl && !isWhole ? posix.resolve(req.baseUrl, url) : url;
  }),
  qs: onText((query, { req }) => `?${stringify({ ...(req.query as ParsedUrlQueryInput), ...parseQuery(query) })}`),
  date: onText((text) => {
    const [value = '', pattern] = text.split('|');
    return readDate(value.trim()).format(pattern || 'D MMMM YYYY');
  }),
  currency: onText((text) => {
    const amount = parseFloat(text);
    return Number.isNaN(amount) ? text : `£${amount.toFixed(amount % 1 ? 2 : 0)}`;
  }),
  selected(section, page) {
    const [key = '', wanted] = section.text().split('=');
    const values = (placeOf(section, page).scope.values ?? page.res.locals.values) as Answers | undefined;
    const value = values?.[key] as string | undefined;
    return value !== undefined && String(value) === wanted ? ' checked="checked"' : '';
  },
};

for (const name of ['time', 'hyphenate', 'uppercase', 'lowercase']) LAMBDAS[name] = builtInFor(BUILT_INS[name]) as Lambda;

for (const [name, mixin] of Object.entries(MIXINS)) {
  LAMBDAS[name] = (section, page) => {
    const key = section.text().trim();
    const place = placeOf(section, page);
    const component = waymarkMixins.get(name);
    if (component && isWaymarkField(fieldsAt(place)[key])) return renderWaymarkField(key, page, { component });
    return mixin(key, place);
  };
}

addLambda('fieldsAtFault', (section, page) => fieldsAtFault(placeOf(section, page)));
addLambda('journeyName', (section, page) => {
  const name = translated(page, 'journey.header', 'journey.serviceName');
  return name?.html(section.context) ?? escapeHtml(asText(page.res.locals.appName));
});

/** The section for a lambda that is called from code, or from a template that the service compiles itself. */
function sectionFor(source: string, scope: unknown, page: Page): Section {
  const context = page.context(scope);
  const fill = (escapes: boolean) => (source.includes('{{') ? new Template(parse(source)).render([...context], page, escapes) : source);
  return { source, context, html: () => fill(true), text: () => fill(false), pageSoFar: () => '' };
}

function inMustacheForm(lambda: Lambda, page: Page) {
  const outer = () => function (this: unknown, source: unknown) {
    return lambda(sectionFor(asText(source), this, page), page);
  };
  return Object.assign(outer, { [IMPLEMENTATION]: lambda });
}

/** HOF's `markdown` setting. */
export interface HofMarkdown extends Omit<MarkdownSettings, 'isPlain'> {
  method?: string;
}

/** Gives a function that puts the lambdas in a response's locals. */
export function lambdaGiver({ method = 'markdown', ...settings }: HofMarkdown = {}): (page: Page) => void {
  const markdown: Lambda = (section, page) => renderMarkdown(section.text().trim(), section.context, page, { ...settings, isPlain: true });
  const lambdas = Object.entries({ ...LAMBDAS, [method]: markdown });
  return (page) => {
    page.beforeLambda = withoutLists;
    page.afterLambda = (html, context) => secondPass(html, context, page);
    for (const [name, lambda] of lambdas) page.res.locals[name] = inMustacheForm(lambda, page);
  };
}
