import { join } from 'node:path';
import express, { type Express } from 'express';
import { GOVUK_ROOT } from '../../config/package.ts';

/** Addresses that HOF serves, and that a service's own layout or its platform may ask for. */
export function useAssets(app: Express): void {
  // GOV.UK Frontend 4 kept the present brand's files in a folder of their own.
  app.use('/assets/rebrand', express.static(join(GOVUK_ROOT, 'assets'), { maxAge: '30d', index: false }));
  app.get('/healthz/ping', (_req, res) => void res.set('Cache-Control', 'no-store').json({ uptime: process.uptime() }));
}
