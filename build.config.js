// Builds the code, the compressed assets and the JSON Schema into dist/, or into the folder that is named. tsc adds the types.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, posix, relative, resolve } from 'node:path';
import { build, transform } from 'esbuild';

const root = import.meta.dirname;
const outdir = resolve(process.argv[2] ?? join(root, 'dist'));
const read = (...path) => readFileSync(resolve(root, ...path), 'utf8');
const manifest = JSON.parse(read('package.json'));
const installed = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

const MAIN = 'bootstrap/index.ts';
const PRECOMPRESS = 'bootstrap/server/assets/precompress.ts';
const bins = Object.values(manifest.bin).map((built) => built.replace(/^dist\/(.*)\.js$/, '$1.ts'));
const IMPORTS = 'bootstrap/compat/imports';
const hofPaths = readdirSync(join(root, IMPORTS), { recursive: true }).filter((file) => file.endsWith('.ts'));

/** In hof, `hof.model` is whatever `hof/model` gives, so a test that mocks the path replaces the property too. */
const LINKED_PROPERTIES = {
  [MAIN]: {
    apis: 'model/apis',
    components: 'components',
    controller: 'controller',
    middleware: 'middleware',
    model: 'model',
    utils: 'utilities',
  },
  [`${IMPORTS}/components.ts`]: {
    date: 'components/date',
    notify: 'components/notify',
    summary: 'components/summary',
  },
  [`${IMPORTS}/model/apis.ts`]: { pdfConverter: 'model/apis/html-to-pdf-converter' },
  [`${IMPORTS}/utilities.ts`]: { countries: 'utilities/countries', helpers: 'utilities/helpers' },
};

/** Node is slow to load hundreds of files. When every other entry imports the main one, all that it needs lands in one chunk. */
const withMain = (source, file) => (/^bootstrap\/(cli\/|compat\/imports\/|compat\/build\/(index|hof-)|.*precompress)/.test(file) ? source.replace(/^(#!.*\n)?/, `$1import ${JSON.stringify(join(root, MAIN))};`) : source);

/** A library that is only a devDependency is built in. One that loads on first use gets a file of its own. */
const lateLibraries = new Set();
const withLibraries = (source) =>
  source.replace(/requireHere\('([\w-]+)'\)/g, (call, name) => (installed.includes(name) ? call : (lateLibraries.add(name), `requireHere('../libraries/${name}.cjs')`)));

/** Every other `import()` becomes a `require()`, since Jest has no `import()` without a flag. */
const withRealImport = (source, file) =>
  file === 'models/import-package.ts' ? source.replace('await import(', 'await realImport(') : source;

const slashed = (path) => path.replaceAll('\\', '/');

const plugin = {
  name: 'waymark',
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const file = slashed(relative(root, path));
      return { loader: 'ts', contents: withLibraries(withRealImport(withMain(read(path), file), file)) };
    });
  },
};

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Makes an entry's default export its whole value, as `require('hof/model')` expects. */
function entryFooter(entry) {
  const links = Object.entries(LINKED_PROPERTIES[entry] ?? {}).map(([property, path]) => {
    const target = posix.relative(posix.dirname(entry), `${IMPORTS}/${path}.cjs`);
    return `module.exports.${property} = require('./${target}');\n`;
  });
  return `module.exports = module.exports.default;\n${links.join('')}`;
}

/** Jest cannot require an ES module. esbuild splits only ES modules into chunks, so each is converted afterwards. */
async function writeCommonJs({ path, text }, { entryPoint, exports }) {
  const { code } = await transform(text.replace(/^#!.*/, ''), {
    format: 'cjs',
    target: 'node20.19',
    sourcefile: 'chunk.mjs',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'moduleUrl', 'import.meta.dirname': '__dirname' },
  });
  const header = ["'use strict';"];
  if (code.includes('moduleUrl')) header.push("const moduleUrl = require('node:url').pathToFileURL(__filename).href;");
  if (code.includes('realImport')) header.push('const realImport = (name) => import(name);');
  const footer = exports.includes('module.exports') ? entryFooter(entryPoint) : '';
  write(path, `${header.join('\n')}\n${code}${footer}`);
}

/** `import` gets the very objects that `require` does, so the two share one state. */
function writeModuleEntry(exports) {
  const names = exports.filter((name) => !['default', 'module.exports'].includes(name));
  const lines = [
    "import entry from './index.cjs';",
    `export const { ${names.join(', ')} } = entry;`,
    "export { entry as default, entry as 'module.exports' };",
  ];
  write(join(outdir, 'bootstrap/index.js'), `${lines.join('\n')}\n`);
}

rmSync(outdir, { recursive: true, force: true });
const common = { absWorkingDir: root, bundle: true, platform: 'node', target: 'node20.19', preserveSymlinks: true, metafile: true, logLevel: 'warning' };
const code = await build({
  ...common,
  entryPoints: [MAIN, PRECOMPRESS, 'bootstrap/cli/dev/service.ts', ...bins, ...hofPaths.map((file) => `${IMPORTS}/${file}`)],
  outbase: root,
  outdir,
  // As deep as bootstrap/config/package.ts, which finds the package's other files from its own place.
  chunkNames: 'bootstrap/chunks/[hash]',
  splitting: true,
  format: 'esm',
  external: installed,
  outExtension: { '.js': '.cjs' },
  write: false,
  plugins: [plugin],
});
for (const file of code.outputFiles) {
  const output = code.metafile.outputs[slashed(relative(root, file.path))];
  await writeCommonJs(file, output);
  if (output.entryPoint === MAIN) writeModuleEntry(output.exports);
}
for (const bin of bins) {
  write(join(outdir, bin.replace(/ts$/, 'js')), `#!/usr/bin/env node\nimport './${basename(bin, '.ts')}.cjs';\n`);
}
const libraries = await Promise.all([...lateLibraries].map((name) =>
  build({
    ...common,
    stdin: { contents: `module.exports = require('${name}');`, resolveDir: root },
    outfile: join(outdir, `bootstrap/libraries/${name}.cjs`),
    // reqres brings sinon, which is large, and takes one class from Express.
    ...(name === 'reqres' && { minify: true, keepNames: true, external: ['express'] }),
  }),
));

// A service's tests of its own browser script require these, in jsdom.
// package.json names the first outright, because Jest 29 reads the ending `-js` as `.js`.
const BROWSER_PATHS = { 'frontend/themes/gov-uk/client-js': 'index.js', 'frontend/toolkit': 'toolkit.js' };
await build({
  ...common,
  entryPoints: Object.entries(BROWSER_PATHS).map(([out, file]) => ({ in: `views/compat/assets/js/${file}`, out })),
  outdir: join(outdir, IMPORTS),
  outExtension: { '.js': '.cjs' },
  packages: 'external',
});

const builtIn = new Set([code, ...libraries].flatMap(({ metafile }) => Object.keys(metafile.inputs)).flatMap((file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
const notices = [...builtIn].sort().map((folder) => {
  const { name, version, license } = JSON.parse(read(folder, 'package.json'));
  const file = readdirSync(resolve(root, folder)).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version}\n\n${file ? read(folder, file).trim() : `Licence: ${license}`}\n`;
});
writeFileSync(join(outdir, 'THIRD-PARTY-LICENCES.txt'), notices.join('\n----\n\n'));

// A service on hof loads this one too, so it is built from nothing else.
copyFileSync(join(root, 'bootstrap/cli/compare/record/record.cjs'), join(outdir, 'record.cjs'));

const run = (source, ...args) => execFileSync(process.execPath, [join(outdir, source.replace(/\.ts$/, '.cjs')), ...args]);
run(PRECOMPRESS, join(outdir, 'assets'));
run('bootstrap/cli/bin.ts', 'schema', '--definition', '--out', join(outdir, 'definition.schema.json'));
