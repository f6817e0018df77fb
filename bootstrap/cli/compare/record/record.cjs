// Start a service with NODE_OPTIONS="--require <this file>" for `waymark compare --record`.
// Every http, https and fetch call then goes to the command's stand-in on loopback, and never to its real address.
// It needs nothing but Node, so it works in a service on hof too.
'use strict';

const http = require('node:http');
const https = require('node:https');
const { syncBuiltinESMExports } = require('node:module');
const net = require('node:net');
const { urlToHttpOptions } = require('node:url');

/** The side that this service is, and the stand-in's port. The command says both in each request that it makes. */
let standIn;

const notRecording = () =>
  Object.assign(new Error('The call was held back: `waymark compare --record` is not running'), {
    code: 'ECONNREFUSED',
  });

for (const { prototype } of [http.Server, https.Server]) {
  const { emit } = prototype;
  prototype.emit = function (event, request, response) {
    const told = event === 'request' && /^(hof|waymark) (\d+)$/.exec(request.headers['x-waymark-compare'] ?? '');
    if (told) {
      standIn = { side: told[1], port: Number(told[2]) };
      response.setHeader('x-waymark-recording', 'yes');
    }
    return emit.apply(this, arguments);
  };
}

const marksFor = (address) => ({ 'x-waymark-side': standIn?.side ?? '', 'x-waymark-address': address.href });

const plainRequest = http.request;

/** Takes the arguments of `http.request`: an address, options or both, and then a callback. */
function requestToStandIn(protocol, args) {
  const callback = args.find((arg) => typeof arg === 'function');
  const parts = args.filter((arg) => arg && arg !== callback);
  const asOptions = (part) =>
    typeof part === 'string' || part instanceof URL ? urlToHttpOptions(new URL(part)) : part;
  const { hostname, host, port, path, method, headers, auth, signal, timeout } = Object.assign(
    {},
    ...parts.map(asOptions),
  );
  const name = hostname || host?.replace(/:\d+$/, '') || 'localhost';
  const origin = `${protocol}//${net.isIPv6(name) ? `[${name}]` : name}${port ? `:${port}` : ''}`;
  // A call by way of a proxy has the whole address as its path.
  const address = new URL(/^https?:/.test(path) ? path : origin + (path || '/'));
  const marks = marksFor(address);
  const request = plainRequest(
    {
      ...{ host: '127.0.0.1', port: standIn?.port, path: '/', method, auth, signal, timeout },
      ...(standIn
        ? { agent: false }
        : { createConnection: (_options, done) => void process.nextTick(done, notRecording()) }),
      headers: Array.isArray(headers)
        ? [...headers.flat(), ...Object.entries(marks).flat()]
        : { ...headers, ...marks },
    },
    callback,
  );
  return request;
}

for (const [client, protocol] of [
  [http, 'http:'],
  [https, 'https:'],
]) {
  client.request = (...args) => requestToStandIn(protocol, args);
  client.get = (...args) => requestToStandIn(protocol, args).end();
}
syncBuiltinESMExports();

const plainFetch = globalThis.fetch;
if (plainFetch) {
  globalThis.fetch = async function fetch(input, init) {
    const request = new Request(input, init);
    if (!/^https?:/.test(request.url)) return plainFetch(request);
    if (!standIn) throw new TypeError('fetch failed', { cause: notRecording() });
    return plainFetch(`http://127.0.0.1:${standIn.port}/`, {
      method: request.method,
      headers: { ...Object.fromEntries(request.headers), ...marksFor(new URL(request.url)) },
      body: request.body ? await request.arrayBuffer() : undefined,
      signal: request.signal,
    });
  };
}

// Any other connection to another machine, such as to a mail server, is refused. The service still needs its Redis.
const isAllowed = (host) =>
  /^(localhost|127(\.\d+){3}|::1?|0\.0\.0\.0)$/i.test(host) ||
  [process.env.REDIS_HOST, ...(process.env.WAYMARK_RECORD_ALLOW ?? '').split(',')].includes(host);

const { connect } = net.Socket.prototype;
net.Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const host = typeof first === 'object' ? !first.path && first.host : typeof second === 'string' && second;
  if (!host || isAllowed(host)) return connect.apply(this, args);
  const error = new Error(
    `The connection to ${host} was held back. To let it through, name it in WAYMARK_RECORD_ALLOW`,
  );
  // Writes then wait for the error, as they do for a host that cannot be reached.
  this.connecting = true;
  setImmediate(() => this.destroy(Object.assign(error, { code: 'ECONNREFUSED' })));
  return this;
};
