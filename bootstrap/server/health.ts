import type { Express } from 'express';
import type { SessionStore } from './session-stores.ts';
import { inTime } from './sessions.ts';

/** `ping` says that the process is alive, and `readiness` that it can serve a user. */
export function useHealth(app: Express, sessions: SessionStore, isStopping: () => boolean): void {
  app.get('/healthz/ping', (_req, res) => void res.set('Cache-Control', 'no-store').sendStatus(200));
  app.get(['/healthz', '/healthz/readiness'], async (_req, res) => {
    const isReady = !isStopping() && (await inTime(sessions.read('readiness')).then(() => true, () => false));
    res.set('Cache-Control', 'no-store').sendStatus(isReady ? 200 : 503);
  });
}
