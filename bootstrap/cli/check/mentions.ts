import { join } from 'node:path';
import { toList } from '../../../components/field.ts';
import { filesUnder, isFile, readText } from '../../config/files.ts';
import { PACKAGE_ROOT } from '../../config/package.ts';
import { escapeRegExp as escaped } from '../../definitions/drawing.ts';
import { BUILT_IN_VIEWS } from '../../rendering/views.ts';
import type { Project } from '../load.ts';
import type { Outline } from '../outline/index.ts';
import { sourcesIn } from '../outline/own-code.ts';
import { namesInCode } from './names-in-code.ts';
import type { Script } from './source-files.ts';

/** What the service's code, views and words speak of, which is how a link or a behaviour's use of a name is known. */
export interface Mentions {
  /** Something may link or redirect to this step. */
  step(path: string): boolean;
  /** Code or a view names this field. */
  field(key: string): boolean;
  /** Code stores this answer by name, or changes the field's options. */
  changes(key: string): boolean;
  /** Code stores whole sets of answers, as when it restores a draft. */
  restoresAnswers: boolean;
  /** Middleware is mounted at this address. */
  serves(address: string): boolean;
  /** Middleware may serve an address that no step has. */
  hasMiddleware: boolean;
}

/** Settings that the journey reads by itself. */
const DECLARED = /^(\/|(route|name|steps|fields|fieldsConfig|next|forks|prereqs|template|backLinks?|structure|behaviours|controller|sections|tasks|loop|confirmStep)$)/;

/** `sessionModel.set(draft)` and its like, which may store any answer at all. */
const STORES_ANY = /sessionModel\.set\((\{ ?\.\.\.|[\w$.]+(\([^()]*\))?( ?\|\| ?\{\})?\))|Object\.assign\(req\.session|req\.session\[[^\]]+\] ?=[^=]/;

const textUnder = (folder: string) => filesUnder(folder).filter((name) => /\.(html|md|mustache|json|ya?ml|hbs)$/i.test(name)).map((name) => join(folder, name)).filter(isFile).map(readText);

/** `scripts` are the service's modules. Without them, only the functions that its definitions hold are read. */
export function mentionsIn({ site, places, options }: Outline, { uses }: Project, scripts: readonly Script[]): Mentions {
  const root = options.root ?? PACKAGE_ROOT;
  const viewFolders = new Set(site.routes.flatMap(({ layer }) => layer.views.folders).filter((folder) => !folder.startsWith(BUILT_IN_VIEWS)));
  const views = [...viewFolders].flatMap(textUnder).join('\n');
  const written = [options, ...toList(options.routes)].flatMap((given) => toList(given?.translations || undefined)).filter((folder) => typeof folder === 'string');
  const usual = ['translations', ...['common', ...site.routes.map(({ name }) => name)].map((name) => `apps/${name}/translations`)];
  const words = [...new Set([...written, ...usual])].flatMap((folder) => textUnder(folder.startsWith('/') ? folder : join(root, folder))).join('\n');

  const settings = places.map(({ step }) => Object.entries(step.options).filter(([key]) => !DECLARED.test(key)).map(([, value]) => value));
  const fields = places.map(({ step }) => step.options.fields);
  const code = [...new Set([...places.map(({ ownCode }) => ownCode), ...sourcesIn([options.routes, options.middleware, uses, fields]), ...sourcesIn(settings, true)])].join('\n');
  const everything = [code, views, words, ...sourcesIn(fields, true).filter((text) => text.includes('/'))].join('\n');
  const names = namesInCode(scripts, new Set(places.flatMap(({ step }) => step.fields)));
  const allCode = `${code}\n${names.code}`;
  const mounts = uses.flatMap(([first]) => toList<unknown>(first)).filter((path) => typeof path === 'string');
  return {
    step(path) {
      if (names.step(path)) return true;
      const name = escaped(path.slice(1));
      return new RegExp(`(?:/|href=\\\\?["']|\\]\\(|#url\\}\\})${name}(?![\\w-])`).test(everything) || new RegExp(`["'\`]${name}["'\`/?]|^${name}$`, 'm').test(code);
    },
    field: (key) => names.field(key) || new RegExp(`(?<![\\w-])${escaped(key)}(?![\\w-])`).test(`${code}\n${views}`),
    changes(key) {
      const name = `["'\`]?${escaped(key)}["'\`]?`;
      const stored = `\\.set\\((${name},|\\{([^{}]*,)?\\s*${name}[:,}])`;
      const assigned = `\\.(values|fields)[.[]${name}\\]?(\\.options)?( ?=[^=]|\\.push)`;
      return new RegExp(`${stored}|${assigned}`).test(allCode);
    },
    restoresAnswers: STORES_ANY.test(allCode),
    serves: (address) => mounts.some((path) => path !== '/' && `${address}/`.startsWith(`${path.replace(/\/$/, '')}/`)),
    hasMiddleware: uses.length > 0 || toList(options.middleware).length > 0,
  };
}
