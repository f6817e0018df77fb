import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import type { Config } from '../../config/index.ts';
import { GOVUK_ROOT, requireHere } from '../../config/package.ts';
import { BUILT_IN_VIEWS } from '../../rendering/views.ts';
import { unbranded } from './theme.ts';

const SCRIPTS = ['cookie-banner', 'session-timeout', 'waymark'];

const read = (...path: string[]) => readFileSync(join(...path), 'utf8').replace(/\n?\/[*/]# sourceMappingURL=.*/, '');
/** Without its indents, or the comments that have a line to themselves. */
const own = (name: string) => read(BUILT_IN_VIEWS, 'assets', name).replace(/^ *(\/\/.*\n|\/\*.*\*\/\n)?/gm, '');
const autocomplete = (ending: string) => read(requireHere.resolve(`accessible-autocomplete/dist/accessible-autocomplete.min.${ending}`));

/** GOV.UK's marks come from the installed package, so that they change when it does. */
function artwork() {
  const drawings = (component: string) => read(GOVUK_ROOT, 'components', component, 'template-default.html').replace(/\s+/g, ' ').match(/<svg.*?<\/svg>/g) ?? [];
  const [crown, licence] = drawings('footer');
  return { logo: drawings('header')[0], crown, licence };
}

/** What pages load, each under a name that changes with its content, and the locals through which views find them. */
export function assetFiles(brand: Config['brand']): { files: Map<string, Buffer>; locals: Record<string, unknown> } {
  const files = new Map<string, Buffer>();
  const add = (name: string, content: string | Buffer): string => {
    const body = Buffer.from(brand && name.endsWith('.css') ? unbranded(String(content), brand.colour) : content);
    const file = `${basename(name, extname(name))}-${createHash('sha256').update(body).digest('hex').slice(0, 10)}${extname(name)}`;
    files.set(file, body);
    return file;
  };
  const image = (name: string) => (brand ? name : add(name, readFileSync(join(GOVUK_ROOT, 'assets/images', name))));
  // Relative addresses work wherever the service is mounted.
  const styles = read(GOVUK_ROOT, 'govuk-frontend.min.css').replace(/(?<=url\(["']?)\/assets\/(?:images\/([\w.-]+))?/g, (_, name?: string) => (name ? image(name) : ''));
  const frontend = add('govuk.js', read(GOVUK_ROOT, 'govuk-frontend.min.js'));
  // The browser's modules are joined into one file, so that a page waits for no more requests.
  const script = SCRIPTS.map((name) => own(`${name}.js`)).join('\n').replace(/^import .* from '\.\/.*\n|^export /gm, '');
  const locals = {
    ...(brand ? { generic: true } : { ...artwork(), icons: { ico: image('favicon.ico'), svg: image('favicon.svg'), touch: image('govuk-icon-180.png') } }),
    themeColour: brand?.colour ?? '#1d70b8',
    stylesheet: add('waymark.css', styles + own('waymark.css')),
    script: add('waymark.js', script.replace("'govuk-frontend'", `'./${frontend}'`)),
    autocomplete: {
      stylesheet: add('autocomplete.css', autocomplete('css') + own('autocomplete.css')),
      script: add('autocomplete.js', `${autocomplete('js')};\n${own('autocomplete.js')}`),
    },
    uploadScript: add('upload.js', own('upload.js')),
  };
  return { files, locals };
}
