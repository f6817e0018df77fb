import { randomUUID } from 'node:crypto';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { text as readText } from 'node:stream/consumers';
import { parseHtml } from '../html/element.ts';
import { resolved, type Entry } from '../html/forms.ts';
import { parsePage, type Parsed } from './documents.ts';

const MOST_REDIRECTS = 20;
const PATIENCE_MS = 30_000;

export const SIDES = ['hof', 'waymark'] as const;
export type Side = (typeof SIDES)[number];
export type Both<T> = Record<Side, T>;

export const both = <T>(make: (side: Side) => T): Both<T> => ({ hof: make('hof'), waymark: make('waymark') });

export async function onBoth<T>(work: (side: Side) => Promise<T>): Promise<Both<T>> {
  const [hof, waymark] = await Promise.all([work('hof'), work('waymark')]);
  return { hof, waymark };
}

/** Where a request ended, after its redirects. */
export interface Page extends Parsed {
  url: URL;
  /** It is 0 if no reply came. */
  status: number;
  /** Why no reply came. */
  failure?: string;
  /** A redirect to another site, which is not followed. */
  leavesFor?: string;
  /** The paths that redirected on the way. */
  via: string[];
  headers: IncomingMessage['headers'];
}

export interface Post {
  entries: Entry[];
  isMultipart: boolean;
}

const withCrLf = (text: string) => text.replace(/\r?\n/g, '\r\n');

export const asQuery = (entries: readonly Entry[]): URLSearchParams =>
  new URLSearchParams(
    entries.map(([name, value]): [string, string] => [name, typeof value === 'string' ? withCrLf(value) : value.name]),
  );

/** Node's FormData leaves out the blank file name that a browser sends for an empty file box. */
function asMultipart(entries: readonly Entry[]): Blob {
  const boundary = `----${randomUUID()}`;
  const quoted = (text: string) => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const parts = entries.flatMap(([name, value]) => {
    const start = `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(name)}`;
    if (typeof value === 'string') return [`${start}\r\n\r\n${withCrLf(value)}\r\n`];
    const type = value.type || 'application/octet-stream';
    return [`${start}; filename=${quoted(value.name)}\r\nContent-Type: ${type}\r\n\r\n`, value, '\r\n'];
  });
  return new Blob([...parts, `--${boundary}--\r\n`], { type: `multipart/form-data; boundary=${boundary}` });
}

async function encode({ entries, isMultipart }: Post): Promise<{ type: string; bytes: Buffer }> {
  if (!isMultipart)
    return { type: 'application/x-www-form-urlencoded', bytes: Buffer.from(asQuery(entries).toString()) };
  const blob = asMultipart(entries);
  return { type: blob.type, bytes: Buffer.from(await blob.arrayBuffer()) };
}

/** It takes far less of the processor than `fetch` does, which tells over thousands of pages. */
function request(url: URL, headers: Record<string, string>, body?: Buffer): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const client = url.protocol === 'https:' ? https : http;
    // No connection is used again: Express drops one just after its reply if a service redirects twice.
    const settings = { method: body ? 'POST' : 'GET', headers, timeout: PATIENCE_MS, agent: false };
    const sent = client.request(url, settings, resolve);
    sent.on('timeout', () => sent.destroy(new Error(`no reply in ${PATIENCE_MS / 1000} seconds`)));
    sent.on('error', reject).end(body);
  });
}

const noPage = (url: URL, failure: string): Page => ({
  url,
  status: 0,
  failure,
  via: [],
  headers: {},
  tokens: new Map(),
  document: parseHtml(''),
});

/** A browser with no JavaScript and a session of its own, which stays on one site. */
export class Browser {
  private readonly origin: string;
  private readonly headers: Record<string, string>;
  private showing: URL | undefined;
  private readonly cookies = new Map<string, string>();

  constructor(origin: string, headers: Record<string, string>) {
    this.origin = origin;
    this.headers = headers;
  }

  async go(address: URL, post?: Post): Promise<Page> {
    let url = address;
    let body = post;
    const via: string[] = [];
    for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
      if (url.origin !== this.origin) return { ...noPage(address, ''), status: 302, leavesFor: url.href };
      const page = await this.send(url, body);
      const location = page.status >= 300 && page.status < 400 ? page.headers.location : undefined;
      const next = location === undefined ? undefined : resolved(location, url);
      if (!next) {
        this.showing = url;
        return { ...page, via };
      }
      via.push(url.pathname);
      if (page.status < 307) body = undefined;
      url = next;
    }
    return noPage(address, 'it redirects without end');
  }

  /** Sends a form and does not wait for the page that it leads to, whose path it gives. */
  async sendOnly(address: URL, post: Post): Promise<string | undefined> {
    const { location } = (await this.send(address, post)).headers;
    return location === undefined ? undefined : resolved(location, address)?.pathname;
  }

  /** Ends the session, as closing the browser does. */
  forget(): void {
    this.cookies.clear();
    this.showing = undefined;
  }

  private keepCookies(lines: readonly string[]): void {
    for (const line of lines) {
      const [, name = '', value = ''] = /^([^=;]*)=([^;]*)/.exec(line) ?? [];
      const expiry = Date.parse(/;\s*expires=([^;]+)/i.exec(line)?.[1] ?? '');
      if (expiry < Date.now() || /;\s*max-age=(0|-)/i.test(line)) this.cookies.delete(name);
      else this.cookies.set(name, value);
    }
  }

  private async send(url: URL, post?: Post): Promise<Page> {
    const cookie = [...this.cookies].map((pair) => pair.join('=')).join('; ');
    const body = post && (await encode(post));
    const sent = {
      accept: 'text/html,*/*;q=0.8',
      'accept-language': 'en-GB',
      'user-agent': 'waymark compare',
      ...(cookie && { cookie }),
      ...(this.showing && { referer: this.showing.origin + this.showing.pathname + this.showing.search }),
      ...(body && { origin: this.origin, 'content-type': body.type }),
      ...this.headers,
    };
    try {
      const response = await request(url, sent, body?.bytes);
      const { statusCode: status = 0, headers } = response;
      this.keepCookies(headers['set-cookie'] ?? []);
      const text = await readText(response);
      const type = headers['content-type'] ?? 'text';
      const html = /html|json|text/.test(type) ? text : `A file: ${type}`;
      return { url, status, via: [], headers, ...parsePage(html, `${status} ${url.href}`) };
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      return noPage(url, code ?? message);
    }
  }
}
