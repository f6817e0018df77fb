import { createHash } from 'node:crypto';
import { isUtf8 } from 'node:buffer';
import busboy from 'busboy';
import { parseHtml } from '../../html/element.ts';
import { factsIn } from '../facts.ts';

const describeBytes = (bytes: Buffer) =>
  `${bytes.length} bytes, checksum ${createHash('sha256').update(bytes).digest('hex').slice(0, 10)}`;

function asData(pairs: Iterable<[string, unknown]>): Record<string, unknown> {
  const lists = new Map<string, unknown[]>();
  for (const [name, value] of pairs) lists.set(name, [...(lists.get(name) ?? []), value]);
  return Object.fromEntries([...lists].map(([name, values]) => [name, values.length > 1 ? values : values[0]]));
}

function readMultipart(raw: Buffer, type: string): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const parts: [string, unknown][] = [];
    const parser = busboy({ headers: { 'content-type': type }, defParamCharset: 'utf8' });
    parser.on('field', (name, value) => parts.push([name, value]));
    parser.on('file', (name, stream, { filename, mimeType }) => {
      const chunks: Buffer[] = [];
      stream.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', reject);
      stream.on('end', () =>
        parts.push([name, { filename, type: mimeType, content: describeBytes(Buffer.concat(chunks)) }]),
      );
    });
    parser
      .on('close', () => resolve(asData(parts)))
      .on('error', reject)
      .end(raw);
  });
}

function asJson(text: string): unknown {
  try {
    return /^\s*[[{]/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

/** A call's body as data. One that is not what its type says is kept as text, or as a checksum. */
export async function readBody(raw: Buffer, type: string): Promise<unknown> {
  if (!raw.length) return undefined;
  const parts = type.startsWith('multipart/') ? await readMultipart(raw, type).catch(() => undefined) : undefined;
  if (parts) return parts;
  if (!isUtf8(raw)) return describeBytes(raw);
  const text = raw.toString();
  return asJson(text) ?? (type.includes('urlencoded') ? asData(new URLSearchParams(text)) : text);
}

function linesOfText(text: string, path: string): string[] {
  const json = asJson(text);
  if (json) return linesOf(json, `${path} (JSON)`);
  if (/<(!doctype|html|body)\b/i.test(text)) {
    const facts = factsIn(parseHtml(text), new URL('http://site')).filter(
      ({ aspect, region }) => ['text', 'error'].includes(aspect) && ['page', 'header', 'footer'].includes(region),
    );
    return facts.map((fact) => `${path} (HTML): ${fact.text}`);
  }
  const isFile = /(^|\.)file$/.test(path) && /^[\w+/]+=*$/.test(text);
  if (isFile) return [`${path}: ${describeBytes(Buffer.from(text, 'base64'))}`];
  return text.split('\n').map((line) => `${path}: ${JSON.stringify(line)}`);
}

/** Data as one line for each value, with its path. The order of an object's keys is of no account. */
export function linesOf(value: unknown, path: string): string[] {
  if (value === undefined) return [];
  if (typeof value === 'string') return linesOfText(value, path);
  if (typeof value !== 'object' || !value || !Object.keys(value).length) return [`${path}: ${JSON.stringify(value)}`];
  if (Array.isArray(value)) return value.flatMap((item) => linesOf(item, `${path}[]`));
  const entries = Object.entries(value).sort(([a], [b]) => a.localeCompare(b));
  return entries.flatMap(([key, item]) => linesOf(item, `${path}.${key}`));
}
