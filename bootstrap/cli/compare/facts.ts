import type { Element } from '../html/element.ts';
import * as forms from '../html/forms.ts';
import type { Page } from './browser.ts';

export type Aspect = 'path' | 'status' | 'title' | 'error' | 'control' | 'link' | 'text' | 'call';

/** A part of a page. All but `page` are drawn by the framework around what the service says. */
export type Region = 'page' | 'header' | 'footer' | 'crown' | 'cookie banner' | 'timeout warning';

/** One thing that a page shows or a call holds, as a line of text. */
export interface Fact {
  aspect: Aspect;
  region: Region;
  text: string;
}

const UNSEEN = new Set(['head', 'script', 'style', 'svg', 'template', 'select', 'textarea']);
const INLINE = new Set('a abbr b bdi cite code em font i mark q s small span strong sub sup time u'.split(' '));

/** By an element's class or id, on either framework. */
const REGIONS: [Region, RegExp][] = [
  ['cookie banner', /\b(govuk-cookie-banner|global-cookie-message)\b/],
  ['timeout warning', /\b(js-modal-dialog|govuk-timeout-warning-fallback|waymark-timeout)\b/],
  ['crown', /\bgovuk-(skip-link|header__logo|footer__licence-description|footer__copyright-logo)\b/],
  ['page', /\bgovuk-phase-banner\b/],
];

function regionOf(element: Element, outer: Region): Region {
  const names = `${element.get('class')} ${element.get('id')}`;
  const named = REGIONS.find(([, pattern]) => pattern.test(names))?.[0];
  if (named) return named;
  const isLandmark = element.tag === 'header' || element.tag === 'footer';
  return isLandmark && !element.closest(({ tag }) => tag === 'main') ? element.tag : outer;
}

/** An address as both sides would give it: whole, but without the site's own origin. */
export function shownAddress(address: string, base: URL): string {
  const url = forms.resolved(address, base);
  if (!url) return address;
  return url.origin === base.origin ? url.pathname + url.search + url.hash : url.href;
}

/** hof adds this to an address to see whether cookies work, and leaves it there. */
const withoutCookieCheck = (address: string) => address.replace(/[?&]hof-cookie-check=?(?=#|$)/, '');

export const pathOf = ({ url, leavesFor }: Page): string => leavesFor ?? withoutCookieCheck(url.pathname + url.search);

const isSecret = (name: string) => /csrf|nonce/i.test(name);

function describeControl(control: Element): string[] {
  const type = forms.typeOf(control);
  const name = control.get('name');
  const states = ['checked', 'disabled', 'readonly', 'multiple'].filter((state) => control.has(state));
  const notes = [...states, ...(control.form || type === 'button' ? [] : ['in no form'])]
    .map((note) => ` (${note})`)
    .join('');
  if (forms.isButton(control)) {
    const sent = name ? ` ${name}=${control.get('value')}` : '';
    return [`button "${forms.labelOfButton(control)}"${sent}${notes}`];
  }
  if (forms.isTickable(control)) return [`${type} ${name}=${forms.valueOfTickable(control)}${notes}`];
  const values = type === 'file' || isSecret(name) ? [] : forms.valuesOf(control);
  const options = control
    .named('option')
    .map((option) => `option of ${name}: ${forms.valueOfOption(option)} "${option.text}"`);
  return [`${type} ${name}${values.map((value) => `=${JSON.stringify(value)}`).join('')}${notes}`, ...options];
}

function describeForm(form: Element, url: URL): string {
  const action = withoutCookieCheck(shownAddress(form.get('action'), url).replace(/#.*/, ''));
  const isHere = action === withoutCookieCheck(url.pathname + url.search);
  const method = forms.isPosted(form) ? 'POST' : 'GET';
  return `form ${method}${isHere ? '' : ` to ${action}`}${forms.isMultipart(form) ? ' (multipart)' : ''}`;
}

export const isErrorSummary = (element: Element): boolean =>
  element.hasClass('govuk-error-summary') || element.hasClass('validation-summary');

export const isErrorMessage = (element: Element): boolean =>
  element.hasClass('govuk-error-message') || element.hasClass('error-message');

/** Reads a document from top to bottom. Its text comes as a line for each block. */
export function factsIn(document: Element, url: URL): Fact[] {
  const facts: Fact[] = [];
  let line = '';
  const add = (aspect: Aspect, region: Region, text: string) => void facts.push({ aspect, region, text });
  const endLine = (aspect: Aspect, region: Region) => {
    const text = line.replace(/\s+/g, ' ').trim();
    if (text) add(aspect, region, text);
    line = '';
  };

  function read(element: Element, outerAspect: Aspect, outerRegion: Region): void {
    const { tag } = element;
    const region = regionOf(element, outerRegion);
    const aspect = isErrorSummary(element) || isErrorMessage(element) ? 'error' : outerAspect;
    const isControl = ['input', 'select', 'textarea', 'button'].includes(tag);
    // The token that guards against forged posts may be anywhere in its form.
    const isToken = forms.typeOf(element) === 'hidden' && isSecret(element.get('name'));
    if (isControl && !isToken) for (const text of describeControl(element)) add('control', region, text);
    if (tag === 'form') add('control', region, describeForm(element, url));
    if (tag === 'a' && element.has('href')) {
      const href = element.get('href').trim();
      const target = href.startsWith('#') ? href : withoutCookieCheck(shownAddress(href, url));
      add('link', region, `"${element.text}" to ${target}`);
    }
    if (tag === 'img' && element.get('alt')) line += ` [image: ${element.get('alt')}] `;
    if (UNSEEN.has(tag) || isControl) return;

    const isBlock = !INLINE.has(tag) || region !== outerRegion || aspect !== outerAspect;
    // Words that only a screen reader says are apart from the rest, whether or not a space is written.
    const gap = /visually-?hidden/.test(element.get('class')) ? ' ' : '';
    if (isBlock) endLine(outerAspect, outerRegion);
    line += gap;
    for (const child of element.children) {
      if (typeof child === 'string') line += child;
      else read(child, aspect, region);
    }
    line += gap;
    if (isBlock) endLine(aspect, region);
  }
  read(document, 'text', 'page');
  return facts;
}

export const statusOf = ({ status, failure }: Page): string => (status ? String(status) : `no reply: ${failure}`);

const known = new WeakMap<Element, Fact[]>();

export function factsOf({ document, url }: Page): Fact[] {
  const read = (): Fact[] => {
    const title = document.named('head')[0]?.named('title')[0]?.text;
    const titles: Fact[] = title ? [{ aspect: 'title', region: 'page', text: title }] : [];
    return [...titles, ...factsIn(document, url)];
  };
  const facts = known.get(document) ?? read();
  known.set(document, facts);
  return facts;
}
