import { RedisStore } from 'connect-redis';
import { createClient } from 'redis';

export const TTL = 1800;

export async function sessionStore(serializer) {
  const client = createClient({ socket: { host: '127.0.0.1', port: Number(process.env.REDIS_PORT) }, database: Number(process.env.REDIS_DB) });
  return new RedisStore({ client: await client.connect(), ttl: TTL, serializer });
}

/** What express-session's documentation advises behind a proxy that ends TLS. */
export const sessionOptions = (store) => ({ store, secret: process.env.SESSION_SECRET, resave: false, saveUninitialized: false, cookie: { secure: true, sameSite: 'lax' } });
