import { Socket } from 'node:net';

const isLocal = (host: string) => /^(localhost|127(\.\d+){3}|\[?::1?\]?|0\.0\.0\.0)$/i.test(host);

/** Refuses this process's connections to other machines, so that a behaviour cannot send a made-up form. The result undoes that. */
export function holdBackConnections(allowed: readonly string[], onRefused: (host: string) => void): () => void {
  const { connect } = Socket.prototype;
  Socket.prototype.connect = function (this: Socket, ...args: unknown[]) {
    const [first, second] = args.flat() as [{ host?: string; path?: string } | string | number | undefined, unknown];
    const host = (typeof first === 'object' ? !first.path && first.host : typeof second === 'string' && second) || 'localhost';
    if (isLocal(host) || allowed.includes(host)) return connect.apply(this, args as never);
    onRefused(host);
    // So that writes wait for the error, as they do for a host that cannot be reached.
    Object.assign(this, { connecting: true });
    setImmediate(() => this.destroy(Object.assign(new Error(`The walk holds back connections to ${host}`), { code: 'HELD_BACK' })));
    return this;
  };
  return () => void (Socket.prototype.connect = connect);
}
