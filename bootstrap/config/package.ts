import { createRequire } from 'node:module';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isFile } from './files.ts';

export const requireHere = createRequire(import.meta.url);

/** A module of `bootstrap/` that runs by itself, whether this is the source or the build. */
export const scriptAt = (path: string): string => fileURLToPath(new URL(`../${path}${extname(import.meta.url)}`, import.meta.url));

// Two folders up from the source, and three from the build.
const nearest = fileURLToPath(new URL('../..', import.meta.url));
export const PACKAGE_ROOT = isFile(join(nearest, 'package.json')) ? nearest : join(nearest, '..');

export const GOVUK_ROOT = join(dirname(requireHere.resolve('govuk-frontend/package.json')), 'dist/govuk');
