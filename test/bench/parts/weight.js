import { PLAIN } from '../lib/contenders.js';
import { withServers } from '../lib/server.js';
import { User } from '../lib/user.js';
import { pathOf } from '../services/form.js';

const YEAR = 365 * 24 * 60 * 60;

const captures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

// `import()` counts too, since there is no telling here whether the page calls it.
const importsOf = (script) => captures(script, /\b(?:from|import)\s*\(?\s*["']((?:\.{0,2}\/|https?:)[^"']+)["']/g);

function addressesIn({ text, headers }) {
  const type = headers['content-type'];
  if (type.includes('css')) return captures(text, /(?:@import\s*(?:url\()?|url\()\s*["']?([^"')\s;]+)/g).filter((address) => !/^data:|\.woff2?$/.test(address));
  if (type.includes('image')) return [];
  if (type.includes('javascript')) return importsOf(text);
  return [
    ...captures(text, /<link\b(?=[^>]*\brel="(?:stylesheet|modulepreload|icon)")[^>]*\bhref="([^"]+)"/g),
    ...captures(text, /<script\b[^>]*\bsrc="([^"]+)"/g),
    ...captures(text, /<script\b[^>]*>(.*?)<\/script>/gs).flatMap(importsOf),
  ];
}

function describe(path, { bytes, headers }) {
  const caching = headers['cache-control'] ?? '';
  return {
    path,
    isAsset: path !== pathOf(1),
    bytes,
    encoding: headers['content-encoding'] ?? 'none',
    fingerprinted: /[-./=](?:[0-9a-f]{8,}|[0-9A-Z]{8,})\b/.test(path),
    immutable: caching.includes('immutable') && Number(/max-age=(\d+)/.exec(caching)?.[1]) >= YEAR,
  };
}

async function load({ port }, encodings) {
  const user = new User(port, encodings);
  const origin = `http://127.0.0.1:${port}`;
  const paths = new Set([pathOf(1)]);
  const files = [];
  for (const path of paths) {
    const reply = await user.get(path);
    files.push(describe(path, reply));
    for (const address of addressesIn(reply)) {
      const url = new URL(address, origin + path);
      if (url.origin !== origin) throw new Error(`${path} loads ${address}, which is on another site and cannot be weighed`);
      paths.add(url.pathname + url.search);
    }
  }
  user.leave();
  if (files.length === 1) throw new Error('The page names no stylesheet or script');
  return { encodings, bytes: files.reduce((sum, file) => sum + file.bytes, 0), files };
}

export const weight = (context) =>
  withServers(context, async (start) => {
    const server = await start(PLAIN, 1);
    return { rows: [await load(server, 'br, gzip'), await load(server, 'gzip')] };
  });
