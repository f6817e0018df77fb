import { asText, toList, type Answers } from '../../../components/field.ts';
import { parseHtml, type Element } from '../html/element.ts';
import type { Stage, Witnessed } from './stage.ts';

const MOST_REDIRECTS = 25;
const PATIENCE_MS = 30_000;

export interface Reply extends Witnessed {
  url: URL;
  /** It is 0 if none came. */
  status: number;
  html: string;
  headers: Record<string, string>;
  document: Element;
}

function encoded(values: Answers): FormData | URLSearchParams {
  const pairs = Object.entries(values).flatMap(([name, value]) => toList(value).map((item) => [name, item instanceof File ? item : asText(item)] as const));
  const body = pairs.some(([, item]) => item instanceof File) ? new FormData() : new URLSearchParams();
  for (const [name, item] of pairs) body.append(name, item as string);
  return body;
}

/** A browser with no JavaScript, and a session of its own. */
export class Visitor {
  private readonly stage: Stage;
  private readonly onReply: (reply: Reply) => void;
  private readonly cookies = new Map<string, string>();

  constructor(stage: Stage, onReply: (reply: Reply) => void) {
    this.stage = stage;
    this.onReply = onReply;
  }

  /** Gets an address or, with `values`, posts to it. It follows redirects within the site. */
  async go(address: URL | string, values?: Answers): Promise<Reply> {
    let reply = await this.send(new URL(address, this.stage.origin), values);
    for (let hops = 0; reply.headers.location; hops++) {
      const next = new URL(reply.headers.location, reply.url);
      if (next.origin !== this.stage.origin) break;
      if (hops === MOST_REDIRECTS) return { ...reply, status: 0, error: new Error('it redirects without end') };
      reply = await this.send(next);
    }
    return reply;
  }

  private async send(url: URL, values?: Answers): Promise<Reply> {
    const cookie = [...this.cookies].map((pair) => pair.join('=')).join('; ');
    let came = { status: 0, html: '', headers: {} };
    let silence: Witnessed = {};
    try {
      const response = await fetch(url, { redirect: 'manual', headers: { cookie }, signal: AbortSignal.timeout(PATIENCE_MS), ...(values && { method: 'POST', body: encoded(values) }) });
      for (const line of response.headers.getSetCookie()) this.cookies.set(...((line.split(';')[0] ?? '').split(/=(.*)/, 2) as [string, string]));
      came = { status: response.status, html: await response.text(), headers: Object.fromEntries(response.headers) };
    } catch {
      silence = { error: new Error('it gave no reply. A hook may not have called `next`') };
    }
    const reply = { ...came, ...silence, ...this.stage.witnessed(), url, document: parseHtml(came.html) };
    this.onReply(reply);
    return reply;
  }
}
