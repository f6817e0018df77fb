import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { HOF_PROGRAMS } from '../../compat/hof-packages.ts';
import { readText } from '../../config/files.ts';
import { isTestFile, literalsIn, sourceFiles, type Script } from './source-files.ts';

/** One place where a project uses a package. */
export interface PackageUse {
  name: string;
  /** A file, or a script in package.json. */
  place: string;
  isForTests: boolean;
}

const LOADS = /(?:(?<![\w$.])(?:require|import)(?:\.resolve)?\(|\b(?:jest|vi)\.(?:\w*[mM]ock|\w+Actual)\(|\b(?:from|import) ?)$/;
const SASS_IMPORT = /@(?:import|use|forward)\s+((?:["'][^"'\n]+["']\s*,?\s*)+)/g;
const PRELOAD = /(?:^|[\s"'=])(?:-r|--require|--import|--loader|--setupFiles)[\s=]+["']?([^\s"']+)/g;
const RUNS_NODE = /node|mocha|nyc|cucumber|jest|tsx|NODE_OPTIONS/;

/** `hof-build` gives stylesheets and browser scripts our own copies of these, whatever the service declares. */
const BUILT_WITH = ['govuk-frontend', 'govuk-elements-sass', 'govuk_frontend_toolkit'];

/** `lodash/get`, `~lodash` and `../node_modules/lodash` all name `lodash`. */
function packageNamed(specifier: string): string[] {
  const path = specifier.replace(/^(.*node_modules\/|~|pkg:)/, '');
  const name = /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(path)?.[0];
  return name && !isBuiltin(path) ? [name] : [];
}

function inScript({ path, code }: Script): string[] {
  const names = literalsIn(code)
    .filter(({ before }) => LOADS.test(before))
    .flatMap(({ parts: [specifier = ''] }) => packageNamed(specifier));
  return /(^|\/)assets\//.test(path) ? names.filter((name) => !BUILT_WITH.includes(name)) : names;
}

function inStylesheet(path: string, root: string, files: readonly string[]): string[] {
  const source = readText(join(root, path)).replace(/\/\*.*?\*\/|(?<!:)\/\/[^\n]*/gs, '');
  const urls = [...source.matchAll(SASS_IMPORT)].flatMap(([, list = '']) => list.match(/[^"',\s]+/g) ?? []);
  // Sass looks beside the stylesheet first, so `@import 'debug'` may well mean `_debug.scss`.
  const folder = path.replace(/[^/]*$/, '');
  const isLocal = (name: string) =>
    files.some((file) => [`${name}/`, `${name}.`, `_${name}.`].some((start) => file.startsWith(folder + start)));
  return urls.flatMap(packageNamed).filter((name) => !BUILT_WITH.includes(name) && !isLocal(name));
}

const preloadsIn = (text: string) => [...text.matchAll(PRELOAD)].flatMap(([, name = '']) => packageNamed(name));

function inCommandLine(line: string): string[] {
  return line.split(/&&|\|\|?|;/).flatMap((command) => {
    const words = command.trim().split(/\s+/);
    const program = words.find((word) => !/^(\w+=.*|-.*|npx|yarn|pnpm|run|exec|env|cross-env|)$/.test(word));
    const programs = [program ?? '', ...words.flatMap((word) => /node_modules\/\.bin\/(.+)/.exec(word)?.[1] ?? [])];
    return [
      ...programs.flatMap((name) => HOF_PROGRAMS.get(name) ?? []),
      ...words.filter((word) => word.includes('node_modules/')).flatMap(packageNamed),
      // To `rm` and `cp`, `-r` means something else.
      ...(RUNS_NODE.test(command.replaceAll('node_modules', '')) ? preloadsIn(command) : []),
    ];
  });
}

/** Mocha's and Jest's settings name modules to load first. */
function inTestSettings(text: string): string[] {
  const lists = text.matchAll(/\b(?:require|setupFiles\w*)["']?\s*:\s*(\[[^\]]*\]|(?:\s*- \S+)+|\S+)/g);
  const names = [...lists].flatMap(([, list = '']) => list.match(/[@\w./<][\w./<>-]*/g) ?? []);
  return [...names.flatMap(packageNamed), ...preloadsIn(text)];
}

/** Every use of a package in a project's code, stylesheets, test settings and package.json. */
export function packageUses(root: string, scripts: readonly Script[], manifest: Record<string, unknown>): PackageUse[] {
  const files = sourceFiles(root);
  const usesAt = (place: string, names: string[], isForTests = isTestFile(place)) =>
    names.map((name) => ({ name, place, isForTests }));
  const stylesheets = files.filter((path) => /\.s[ac]ss$/.test(path));
  const testSettings = files.filter((path) => /(^|\/)(\.mocharc\.\w+|mocha\.opts|jest\.config\.\w+)$/.test(path));
  const commands = Object.entries({ ...(manifest.scripts as Record<string, unknown>) });
  return [
    ...scripts.flatMap((script) => usesAt(script.path, inScript(script))),
    ...stylesheets.flatMap((path) => usesAt(path, inStylesheet(path, root, files))),
    ...testSettings.flatMap((path) => usesAt(path, inTestSettings(readText(join(root, path))), true)),
    ...usesAt('package.json', inTestSettings(JSON.stringify([manifest.mocha, manifest.jest])), true),
    ...commands.flatMap(([name, line]) =>
      usesAt(`the script '${name}'`, inCommandLine(String(line)), /^(pre|post)?(test|unit|lint)/.test(name)),
    ),
  ];
}
