import { parse } from 'node-html-parser';

const words = (node) => node?.text.replace(/\s+/g, ' ').trim();

/** A reply, read as a user would read it. */
export class Page {
  constructor(response, url, html) {
    this.status = response.status;
    this.headers = response.headers;
    this.url = url.href;
    this.path = url.pathname;
    this.search = url.search;
    this.html = html;
    this.document = parse(html);
  }

  find = (selector) => this.document.querySelector(selector);
  all = (selector) => this.document.querySelectorAll(selector);
  text = (selector = 'main') => words(this.find(selector));
  texts = (selector) => this.all(selector).map(words);
  attribute = (selector, name) => this.find(selector)?.getAttribute(name);

  get heading() {
    return this.text('h1');
  }

  get errors() {
    return this.texts('.govuk-error-summary__list a');
  }

  get back() {
    return this.attribute('.govuk-back-link', 'href');
  }

  get token() {
    return this.attribute('[name="x-csrf-token"]', 'value');
  }

  /** The summary's rows, by label. */
  get answers() {
    return Object.fromEntries(this.all('.govuk-summary-list__row, .confirm-row').map((row) => [words(row.querySelector('dt')), row.querySelector('dd').text.trim()]));
  }

  /** What the form would post if nothing were touched. */
  get values() {
    const values = {};
    const add = (name, value) => (values[name] = name in values ? [values[name], value].flat() : value);
    for (const control of this.all('main input, main textarea, main select')) {
      const [name, type] = [control.getAttribute('name'), control.getAttribute('type')];
      if (!name || name === 'x-csrf-token' || (['radio', 'checkbox'].includes(type) && !control.hasAttribute('checked'))) continue;
      if (control.tagName === 'TEXTAREA') add(name, control.text);
      else if (control.tagName === 'SELECT') add(name, (control.querySelector('[selected]') ?? control.querySelector('option')).getAttribute('value'));
      else add(name, control.getAttribute('value') ?? '');
    }
    return values;
  }

  link(text) {
    const link = this.all('a').find((candidate) => words(candidate) === text);
    if (!link) throw new Error(`${this.path} has no link "${text}", only: ${this.texts('main a').join(' | ')}`);
    return link.getAttribute('href');
  }
}

/** Someone with a browser that keeps cookies, follows redirects and has no JavaScript. */
export class User {
  constructor(origin, { cookies = true, headers = {} } = {}) {
    Object.assign(this, { origin, keepsCookies: cookies, headers, jar: new Map() });
  }

  /** Another tab of the same browser. */
  tab(origin = this.origin) {
    return Object.assign(new User(origin, { headers: this.headers }), { jar: this.jar, page: this.page });
  }

  /** One request, with no redirect followed. */
  async send(address, { headers, ...settings } = {}) {
    const url = new URL(address, this.origin);
    const cookie = [...this.jar].map((pair) => pair.join('=')).join('; ');
    const response = await fetch(url, { redirect: 'manual', ...settings, headers: { ...(cookie && { cookie }), ...this.headers, ...headers } });
    for (const line of this.keepsCookies ? response.headers.getSetCookie() : []) this.jar.set(...line.split(';')[0].split(/=(.*)/, 2));
    return new Page(response, url, await response.text());
  }

  async open(address, settings) {
    let page = await this.send(address, settings);
    for (let hops = 0; page.headers.get('location'); hops++) {
      const next = new URL(page.headers.get('location'), page.url);
      if (next.origin !== this.origin) break;
      if (hops > 15) throw new Error(`Endless redirects at ${next.pathname}`);
      page = await this.send(next);
    }
    return (this.page = page);
  }

  /** Posts exactly these values, with the last token seen. */
  post(address, values = {}) {
    this.token = this.page?.token ?? this.token;
    const pairs = Object.entries({ 'x-csrf-token': this.token, ...values }).flatMap(([name, value]) => [value ?? []].flat().map((item) => [name, item]));
    return this.open(address, { method: 'POST', body: new URLSearchParams(pairs) });
  }

  /** Changes some of the form's answers and sends it. `null` unticks. */
  submit(changes = {}) {
    return this.post(this.page.url, { ...this.page.values, ...changes });
  }

  /** Sends the form as a browser does one with a file box. A value may be a `File`, or a list of them. */
  upload(changes = {}) {
    const { url, token, values } = this.page;
    const boxes = this.page.all('input[type=file]').map((box) => [box.getAttribute('name'), new File([], '')]);
    const body = new FormData();
    for (const [name, value] of Object.entries({ 'x-csrf-token': token, ...values, ...Object.fromEntries(boxes), ...changes })) for (const item of [value ?? []].flat()) body.append(name, item);
    return this.open(url, { method: 'POST', body });
  }

  /** Opens a page, if one is named, then submits one page after another. */
  async complete(...pages) {
    for (const page of pages) await (typeof page === 'string' ? this.open(page) : this.submit(page));
    return this.page;
  }

  click(text) {
    return this.open(new URL(this.page.link(text), this.page.url));
  }
}
