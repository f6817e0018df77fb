import connectPgSimple from 'connect-pg-simple';
import session from 'express-session';
import pg from 'pg';
import { afterAll, beforeAll, describe } from 'vitest';
import { startPostgres } from '../support/postgres.ts';
import { sessionContract } from './session-contract.ts';

const PgStore = connectPgSimple(session);
let postgres;
let pool;

beforeAll(async () => {
  postgres = await startPostgres();
  pool = new pg.Pool({ connectionString: postgres.url });
});

afterAll(async () => {
  // The pool says that it has ended before its connections have closed, and the server may close them first.
  await pool?.on('error', () => undefined).end();
  await postgres?.stop();
});

async function fail() {
  await pool.query('ALTER TABLE session RENAME TO away');
  return () => pool.query('ALTER TABLE away RENAME TO session');
}

// This store tells PostgreSQL the time, so it needs no `age`.
describe.each([{}, { disableTouch: true }])('a session in connect-pg-simple with %j', (settings) => {
  const options = () => ({ sessionStore: new PgStore({ pool, createTableIfMissing: true, pruneSessionInterval: false, ...settings }) });
  sessionContract(() => ({ options, fail }));
});
