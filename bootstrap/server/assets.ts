import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import express, { type Express } from 'express';
import { isFile, isFolder } from '../config/files.ts';
import type { Config } from '../config/index.ts';
import { GOVUK_ROOT, requireHere } from '../config/package.ts';
import { BUILT_IN_VIEWS } from '../rendering/views.ts';
import { unbranded } from './theme.ts';

interface Bundle {
  type: string;
  body: string;
  gzipped?: Buffer;
}

const SCRIPTS = ['cookie-banner', 'session-timeout', 'waymark'];

const read = (...path: string[]) => readFileSync(join(...path), 'utf8').replace(/\n?\/[*/]# sourceMappingURL=.*/, '');

/** GOV.UK's marks come from the installed package, so that they change when it does. */
function artwork() {
  const drawings = (component: string) => read(GOVUK_ROOT, 'components', component, 'template-default.html').replace(/\s+/g, ' ').match(/<svg.*?<\/svg>/g) ?? [];
  const [crown, licence] = drawings('footer');
  return { logo: drawings('header')[0], crown, licence };
}

/** Serves GOV.UK Frontend under `/assets`, with no build step, and the project's `public` folder under `/public`. */
export function useAssets(app: Express, { root, brand }: Config): void {
  const bundles = new Map<string, Bundle>();
  const add = (name: string, type: string, source: string): string => {
    const body = brand && type === 'css' ? unbranded(source, brand.colour) : source;
    const file = `${name}-${createHash('sha256').update(body).digest('hex').slice(0, 10)}.${type}`;
    bundles.set(`/${file}`, { type, body });
    return file;
  };
  // Relative addresses work wherever the service is mounted.
  const styles = read(GOVUK_ROOT, 'govuk-frontend.min.css').replace(/url\((["']?)\/assets\//g, 'url($1');
  const frontend = add('govuk', 'js', read(GOVUK_ROOT, 'govuk-frontend.min.js'));
  // The browser's modules are joined into one file, so that a page waits for no more requests.
  const script = SCRIPTS.map((name) => read(BUILT_IN_VIEWS, `assets/${name}.js`)).join('\n').replace(/^import .* from '\.\/.*\n|^export /gm, '');
  app.locals.waymark = {
    ...(brand ? { generic: true } : artwork()),
    themeColour: brand?.colour ?? '#1d70b8',
    stylesheet: add('waymark', 'css', styles + read(BUILT_IN_VIEWS, 'assets/waymark.css')),
    script: add('waymark', 'js', script.replace("'govuk-frontend'", `'./${frontend}'`)),
    autocomplete: {
      stylesheet: add('autocomplete', 'css', read(requireHere.resolve('accessible-autocomplete/dist/accessible-autocomplete.min.css')) + read(BUILT_IN_VIEWS, 'assets/autocomplete.css')),
      script: add('autocomplete', 'js', `${read(requireHere.resolve('accessible-autocomplete/dist/accessible-autocomplete.min.js'))};\n${read(BUILT_IN_VIEWS, 'assets/autocomplete.js')}`),
    },
    uploadScript: add('upload', 'js', read(BUILT_IN_VIEWS, 'assets/upload.js')),
    hasOwnStyles: isFile(join(root, 'public/css/app.css')),
  };

  app.use('/assets', (req, res, next) => {
    const bundle = bundles.get(req.path);
    if (!bundle) return next();
    res.type(bundle.type).vary('Accept-Encoding').set('Cache-Control', 'public, max-age=31536000, immutable');
    if (req.acceptsEncodings('gzip')) res.set('Content-Encoding', 'gzip').send((bundle.gzipped ??= gzipSync(bundle.body, { level: 9 })));
    else res.send(bundle.body);
  });
  if (!brand) app.use('/assets', express.static(join(GOVUK_ROOT, 'assets'), { maxAge: '30d', index: false }));
  if (isFolder(join(root, 'public'))) app.use('/public', express.static(join(root, 'public'), { index: false }));
}
