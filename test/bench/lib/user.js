import { Agent, request } from 'node:http';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';

const DECODERS = { br: brotliDecompressSync, gzip: gunzipSync };
const TOKEN = /name="(x-csrf-token|_csrf)"[^>]*? value="([^"]+)"/;

const pathIn = (location) => new URL(location, 'http://127.0.0.1').pathname;

/** One browser: a keep-alive connection, its cookies and the last page's CSRF token. Any unexpected reply throws. */
export class User {
  #agent = new Agent({ keepAlive: true, maxSockets: 1 });
  #cookies = new Map();
  #token = {};
  latencies = [];

  constructor(port, encodings = 'br, gzip') {
    this.port = port;
    this.encodings = encodings;
  }

  /** Follows one redirect to the same page, which is how hof checks for cookies. */
  async arrive(path) {
    const reply = await this.#send('GET', path);
    const { location } = reply.headers;
    return location && pathIn(location) === path ? this.get(location) : this.#accept(path, reply);
  }

  async get(path) {
    return this.#accept(path, await this.#send('GET', path));
  }

  async post(path, answers, next) {
    const { status, headers } = await this.#send('POST', path, String(new URLSearchParams({ ...answers, ...this.#token })));
    const isRedirect = status === 302 || status === 303;
    if (!isRedirect || pathIn(headers.location) !== next) throw new Error(`POST ${path} gave ${status} ${headers.location ?? ''}, not a redirect to ${next}`);
  }

  leave() {
    this.#agent.destroy();
  }

  #accept(path, reply) {
    if (reply.status !== 200) throw new Error(`GET ${path} gave ${reply.status} ${reply.headers.location ?? ''}`);
    const [, name, value] = TOKEN.exec(reply.text) ?? [];
    if (name) this.#token = { [name]: value };
    return { ...reply, hasToken: Boolean(name) };
  }

  async #send(method, path, body) {
    // As from a proxy that ends TLS, without which a production service sets no Secure cookie.
    const headers = { accept: 'text/html,*/*', 'accept-encoding': this.encodings, 'accept-language': 'en-GB,en;q=0.9', 'x-forwarded-proto': 'https' };
    if (this.#cookies.size) headers.cookie = [...this.#cookies.values()].join('; ');
    if (body) headers['content-type'] = 'application/x-www-form-urlencoded';
    const began = performance.now();
    const [res, raw] = await new Promise((resolve, reject) => {
      const req = request({ host: '127.0.0.1', port: this.port, agent: this.#agent, method, path, headers, timeout: 60_000 }, (reply) => {
        const chunks = [];
        reply.on('data', (chunk) => chunks.push(chunk)).on('end', () => resolve([reply, Buffer.concat(chunks)])).on('error', reject);
      });
      req.on('timeout', () => req.destroy(new Error(`${method} ${path} had no reply in 60 s`))).on('error', reject).end(body);
    });
    this.latencies.push(performance.now() - began);
    for (const cookie of res.headers['set-cookie'] ?? []) this.#cookies.set(cookie.split('=', 1)[0], cookie.split(';', 1)[0]);
    const text = String(DECODERS[res.headers['content-encoding']]?.(raw) ?? raw);
    return { status: res.statusCode, headers: res.headers, bytes: raw.length, text };
  }
}
