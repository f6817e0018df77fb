import { get } from 'node:http';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { serve, serveRoute } from '../support/service.ts';

const steps = { '/one': { fields: ['name'], next: '/two' }, '/two': { fields: ['other'] } };
const wordsOn = (page) => page.attribute('[data-words]', 'data-words') + page.text('.waymark-timeout-notice');

describe('what is worked out once', () => {
  test('stays in its own language', async () => {
    const { newUser } = await serveRoute({ steps, options: { languages: ['en', 'cy'] } });
    const seen = [];
    for (const language of ['en', 'cy', 'en', 'cy']) seen.push(wordsOn(await newUser().open(`/one?lang=${language}`)));
    expect(seen.map((words) => words.includes('munud'))).toEqual([false, true, false, true]);
  });

  test.each([
    ['names an answer', { message: '{{values.name}} has {{time}}' }],
    ['names an answer in its notice', { notice: 'For {{values.name}}' }],
    ['is picked by an answer', { failed: { name: { Ann: 'Sorry, Ann', Bob: 'Sorry, Bob' } } }],
  ])('is not shared if it %s', async (_, timeout) => {
    const { newUser } = await serveRoute({ steps, files: { 'translations/src/en/waymark.json': { timeout } } });
    const seen = [];
    for (const name of ['Ann', 'Bob']) seen.push(wordsOn(await newUser().complete('/one', { name })).match(/Ann|Bob/g));
    expect(seen).toEqual([['Ann'], ['Bob']]);
  });
});

test("a step that changes its fieldsConfig changes no other's", async () => {
  const configs = [];
  const adding = (key) => (Base) =>
    class extends Base {
      constructor(options) {
        super(options);
        options.fieldsConfig[key] = {};
        configs.push(options.fieldsConfig);
      }
    };
  await serveRoute({ fields: { name: {} }, steps: { '/one': { behaviours: adding('a') }, '/two': { behaviours: adding('b') } } });
  expect(configs.map((config) => ({ ...config }))).toEqual([{ name: {}, a: {} }, { name: {}, b: {} }]);
});

test('each request has a nonce and a log of its own', async () => {
  const { user, service, logs } = await serveRoute({ steps });
  service.use((req, _res, next) => (req.log.info('seen'), next()));
  const nonces = new Set();
  // More than one draw of random bytes can serve.
  for (let count = 0; count < 300; count++) nonces.add((await user.send('/session-keep-alive')).headers.get('content-security-policy'));
  expect([nonces.size, new Set(logs.filter(({ msg }) => msg === 'seen').map(({ requestId }) => requestId)).size]).toEqual([300, 300]);
});

test.each([['GOV.UK', undefined], ['a brand', { colour: '#4c2c92' }]])("with %s, a page's assets are fingerprinted, compressed and cached for good", async (_, brand) => {
  const { user, origin } = await serve({ routes: [{ steps }], brand });
  const page = await user.open('/one');
  const raw = (path, encodings) =>
    new Promise((resolve) => get(new URL(path, `${origin}/assets/`), { headers: { 'accept-encoding': encodings } }, async (res) => resolve({ headers: res.headers, body: Buffer.concat(await res.toArray()) })));
  const named = page.all('link[href^="/"]:not([rel=apple-touch-icon]), script[src]').map((tag) => tag.getAttribute('href') ?? tag.getAttribute('src'));
  const css = String((await raw(named.find((path) => path.endsWith('.css')), 'identity')).body);
  for (const path of [...named, ...new Set([...css.matchAll(/url\(([^)]+)\)/g)].map(([, address]) => address))]) {
    const [plain, zipped, best] = await Promise.all(['identity', 'gzip', 'gzip, deflate, br'].map((encodings) => raw(path, encodings)));
    expect([path, plain.headers['cache-control']]).toEqual([expect.stringMatching(/-[\da-f]{10}\b/), 'public, max-age=31536000, immutable']);
    if (!path.includes('.woff')) expect([gunzipSync(zipped.body).equals(plain.body), brotliDecompressSync(best.body).equals(plain.body)]).toEqual([true, true]);
  }
});
