import { parseHtml, type Element } from '../html/element.ts';

const MOST_KEPT = 300;
const TOKEN = /(<input [^>]*name="x-csrf-token"[^>]* value=")([^"&]+)/g;
const NONCE = /(<(?:script|style|link) [^>]*?nonce=")[^"]*/g;

export interface Parsed {
  document: Element;
  /** The page's tokens against forged posts, by the marks that stand for them in the document. */
  tokens: ReadonlyMap<string, string>;
}

const kept = new Map<string, Element>();

/**
 * Parses a page. Most are met again on the way to others, and differ only in their tokens,
 * so the same document is given for the same words at the same `place`.
 */
export function parsePage(html: string, place: string): Parsed {
  const tokens = new Map<string, string>();
  const marked = html.replace(NONCE, '$1').replace(TOKEN, (_, before: string, token: string) => {
    const mark = `waymark-token-${tokens.size}`;
    tokens.set(mark, token);
    return before + mark;
  });
  const key = `${place}\n${marked}`;
  const document = kept.get(key) ?? parseHtml(marked);
  kept.delete(key);
  kept.set(key, document);
  if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value as string);
  return { document, tokens };
}
