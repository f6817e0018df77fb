import { Agent, request } from 'node:http';

const agent = new Agent({ keepAlive: true });
const MOST_REDIRECTS = 12;

/** One user of one generated service. Paths are relative to its route. */
export class Browser {
  cookies = new Map();

  constructor(port, baseUrl) {
    this.port = port;
    this.base = baseUrl === '/' ? '' : baseUrl;
  }

  send(path, body) {
    const cookie = [...this.cookies].map((pair) => pair.join('=')).join('; ');
    const headers = { cookie, ...(body && { 'content-type': 'application/x-www-form-urlencoded' }) };
    return new Promise((resolve, reject) => {
      const sending = request({ agent, host: '127.0.0.1', port: this.port, path, method: body ? 'POST' : 'GET', headers }, async (reply) => {
        for (const line of reply.headers['set-cookie'] ?? []) this.cookies.set(...line.split(';')[0].split(/=(.*)/, 2));
        resolve({ status: reply.statusCode, headers: reply.headers, text: Buffer.concat(await reply.toArray()).toString() });
      });
      sending.on('error', reject).end(body);
    });
  }

  /** Opens a page or, given values, posts them. It gives the page that the user ends on, and what the service sent on the way. */
  async go(address, values) {
    const pairs = Object.entries({ ...values, 'x-csrf-token': this.token }).flatMap(([name, value]) => [value].flat().map((item) => [name, item]));
    let path = this.base + address;
    let reply = await this.send(path, values && String(new URLSearchParams(pairs)));
    const sent = reply.headers['x-sent'] && JSON.parse(reply.headers['x-sent']);
    for (let count = 0; reply.headers.location; count++) {
      if (count === MOST_REDIRECTS) return { isEndless: true };
      path = new URL(reply.headers.location, `http://site${path}`).pathname;
      reply = await this.send(path);
    }
    const { token, ...page } = reply.status === 200 ? JSON.parse(reply.text) : {};
    this.token = token ?? this.token;
    return { path: path.slice(this.base.length), status: reply.status, ...page, ...(sent && { sent }) };
  }
}
