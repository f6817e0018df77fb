import { once } from 'node:events';
import { createServer, type Server, type ServerResponse } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import type { Express } from 'express';
import { RESOURCES } from '../../behaviours/core/resources.ts';
import type { ListenOptions, Logger } from '../config/options.ts';
import type { Stores } from '../stores.ts';
import { messageClassesOf } from './messages.ts';

const running = new Set<() => Promise<unknown>>();

function onTerminate(): void {
  // Handling the signal stops Node from exiting, so exit here unless the service handles it too.
  const isOnlyHandler = process.listenerCount('SIGTERM') === 1;
  void Promise.allSettled([...running].map((stop) => stop())).then(() => isOnlyHandler && process.exit());
}

/** One spell of listening, from start to drained. */
export class Listener {
  readonly server: Server;
  readonly ready: Promise<void>;
  // Not a Set, whose discarded tables would keep finished requests alive until a full garbage collection.
  private readonly replies: ServerResponse[] = [];
  private readonly stopService: () => Promise<unknown>;

  constructor(app: Express, { port, host, protocol, tls }: ListenOptions, logger: Logger, stopService: () => Promise<unknown>) {
    const isSecure = protocol === 'https' && tls !== undefined;
    if (protocol === 'https' && !tls) logger.warn({}, "The protocol is 'https' but there is no `tls` option, so a proxy in front must provide it");
    this.stopService = stopService;
    this.server = isSecure ? createSecureServer({ ...messageClassesOf(app), ...tls }) : createServer(messageClassesOf(app));
    // Longer than a load balancer's minute, or it may reuse a connection just as this closes it.
    this.server.keepAliveTimeout = 65_000;
    // Node's five minutes are too few for a large file on a slow connection.
    if ((app.get(RESOURCES) as Stores).takesUploads) this.server.requestTimeout = 30 * 60_000;
    this.server.on('request', (req, res) => {
      this.replies.push(res);
      res.once('close', () => this.replies.splice(this.replies.indexOf(res), 1));
      if (!this.server.listening) res.setHeader('Connection', 'close');
      app(req, res);
    });
    this.server.listen(Number(port), host);
    // First, so that it still counts a handler that the service added with `once`.
    if (!running.size) process.prependListener('SIGTERM', onTerminate);
    running.add(stopService);

    this.ready = once(this.server, 'listening').then(
      () => {
        const name = host === '0.0.0.0' || host === '::' ? 'localhost' : host?.includes(':') ? `[${host}]` : host;
        const url = `${isSecure ? 'https' : 'http'}://${name}:${(this.server.address() as AddressInfo).port}`;
        logger.info({}, `Listening at ${url}`);
      },
      (cause: NodeJS.ErrnoException) => {
        this.forget();
        const fix = cause.code === 'EADDRINUSE' ? 'the port is in use. Stop what is using it, or set PORT' : cause.message;
        throw Object.assign(new Error(`Cannot listen on ${host}:${port}: ${fix}`, { cause }), { code: cause.code });
      },
    );
  }

  /** Refuses new connections and lets requests finish, for up to `seconds`. */
  async drain(seconds: number): Promise<void> {
    await this.ready.catch(() => undefined);
    const { server, replies } = this;
    const closed = new Promise((resolve) => server.close(resolve));
    for (const res of replies) if (!res.headersSent) res.setHeader('Connection', 'close');
    const deadline = Date.now() + seconds * 1000;
    // A browser's spare connection, on which nothing has been sent, does not count as idle to Node.
    const timer = setInterval(() => (!replies.length || Date.now() > deadline) && server.closeAllConnections(), 20);
    await closed;
    clearInterval(timer);
    this.forget();
  }

  private forget(): void {
    running.delete(this.stopService);
    if (!running.size) process.off('SIGTERM', onTerminate);
  }
}
