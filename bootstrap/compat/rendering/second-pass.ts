// HOF renders whatever a lambda returns as a template. That is how the tags in a hint, or in a summary's heading
// between `{{#t}}` and `{{/t}}`, are filled in. Here only the service's own strings within it are.
import type { FormRequest } from '../../../behaviours/core/types.ts';
import { escapeHtml } from '../../../models/escape-html.ts';
import type { Page } from '../../rendering/page.ts';

/** The service's strings that have tags, as written and as `{{name}}` writes them out. The longest come first. */
function taggedStrings(page: Page): string[] {
  const catalogue = page.catalogue();
  if (!catalogue.made.has('tagged')) {
    const tagged = [...catalogue.marked, ...page.layer.written].filter((text) => text.includes('{{'));
    const forms = new Set(tagged.flatMap((text) => [text, escapeHtml(text)]));
    catalogue.made.set('tagged', [...forms].sort((a, b) => b.length - a.length));
  }
  return catalogue.made.get('tagged') as string[];
}

/** A user may type one of the service's strings, and it is then the user's text. */
function withoutTyped(strings: string[], page: Page): string[] {
  const { session, sessionModel, query, body } = page.req as Partial<FormRequest>;
  const typed = JSON.stringify([session, sessionModel, query, body]).toLowerCase();
  if (!typed.includes('{{')) return strings;
  const forms = `${typed} ${escapeHtml(typed.replaceAll('\\"', '"'))}`;
  return strings.filter((text) => !forms.includes(JSON.stringify(text).slice(1, -1).toLowerCase()));
}

const asPattern = (text: string) => text.replace(/[^\w\s]/g, '\\$&');

/** Fills in the tags of each of the service's own strings that is in `html`. */
export function fillOwnStrings(html: string, context: readonly unknown[], page: Page): string {
  if (!html.includes('{{')) return html;
  const found = taggedStrings(page).filter((text) => html.includes(text));
  const own = found.length ? withoutTyped(found, page) : [];
  if (!own.length) return html;
  const pattern = new RegExp(own.map(asPattern).join('|'), 'g');
  return html.replace(pattern, (text) => page.layer.phrase(text).render([...context], page));
}

/** The tags see only the innermost section's data. Within `{{#fields}}` that is the field, which has no `values`. */
export function secondPass(html: string, context: readonly unknown[], page: Page): string {
  const scope = context.at(-1);
  return fillOwnStrings(html, scope === page.res.locals ? context : [scope], page);
}

/** Text for HTML, with its tags left for the second pass. Only what the service wrote may hold markup. */
export const unfilledHtml = (text: string, page: Page): string => (page.wrote(text) ? text : escapeHtml(text));
