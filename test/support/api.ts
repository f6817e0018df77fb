import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { onTestFinished } from 'vitest';

async function listen(server) {
  const sockets = new Set();
  server.on('connection', (socket) => {
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => {
    for (const socket of sockets) socket.destroy();
    return new Promise((resolve) => server.close(resolve));
  };
  onTestFinished(stop);
  const { port } = server.address();
  return { port, url: `http://127.0.0.1:${port}`, stop, sockets };
}

/** An answer that never comes. */
export const never = () => new Promise(() => {});

/**
 * Starts an HTTP server on loopback for the length of the current test, and records its `requests`.
 * `answer` is `{ status?, headers?, json?, body? }`, or a function of the request that gives one
 * (or gives nothing, and uses its second argument, the response). Assign `api.answer` to change it.
 */
export async function startApi(answer = { json: {} }) {
  const api = { answer, requests: [] };
  const server = createServer(async (incoming, response) => {
    const chunks = await incoming.toArray().catch(() => undefined);
    if (!chunks) return;
    const { pathname, searchParams } = new URL(incoming.url, 'http://127.0.0.1');
    const { method, url, headers } = incoming;
    const body = Buffer.concat(chunks).toString();
    const json = body && headers['content-type']?.includes('json') ? JSON.parse(body) : undefined;
    const request = { method, url, path: pathname, query: Object.fromEntries(searchParams), headers, body, json };
    api.requests.push(request);

    const reply = typeof api.answer === 'function' ? await api.answer(request, response) : api.answer;
    if (!reply) return;
    const isJson = 'json' in reply;
    response.writeHead(reply.status ?? 200, { ...(isJson && { 'content-type': 'application/json' }), ...reply.headers });
    response.end(isJson ? JSON.stringify(reply.json) : reply.body);
  });
  return Object.assign(api, await listen(server));
}

/** Starts a proxy that records its `tunnels`, and leads them all to `api`. With no `api`, it never answers. */
export async function startProxy(api) {
  const tunnels = [];
  const server = createServer().on('connect', ({ url, headers }, client) => {
    tunnels.push({ url, headers });
    client.on('error', () => client.destroy());
    if (!api) return void client.on('end', () => client.destroy()).resume();
    const upstream = connect(api.port, '127.0.0.1', () => {
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      client.pipe(upstream).pipe(client);
    });
    upstream.on('error', () => client.destroy());
    client.on('close', () => upstream.destroy());
  });
  return { tunnels, ...(await listen(server)) };
}
