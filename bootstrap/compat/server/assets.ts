import { join } from 'node:path';
import express, { type Express, type RequestHandler } from 'express';
import { isFile } from '../../config/files.ts';
import type { Config } from '../../config/index.ts';
import { GOVUK_ROOT } from '../../config/package.ts';

const LOGO = '/public/images/govuk-logo.svg';

/** HOF's build puts this file among a service's images, for the header. */
const sendLogo: RequestHandler = (req, res, next) => {
  const { logo } = req.app.locals.waymark as { logo?: string };
  if (!logo) return next();
  const drawing = logo.replace(/ xmlns="[^"]*"/, '').replace('<svg', '<svg xmlns="http://www.w3.org/2000/svg" color="#fff"');
  res.type('svg').set('Cache-Control', 'public, max-age=86400').send(drawing);
};

/** Addresses that HOF serves, and that a service's own layout or its platform may ask for. */
export function useAssets(app: Express, { root }: Config): void {
  // GOV.UK Frontend 4 kept the present brand's files in a folder of their own.
  app.use('/assets/rebrand', express.static(join(GOVUK_ROOT, 'assets'), { maxAge: '30d', index: false }));
  if (!isFile(join(root, LOGO))) app.get(LOGO, sendLogo);
  app.get('/healthz/ping', (_req, res) => void res.set('Cache-Control', 'no-store').json({ uptime: process.uptime() }));
}
