// Builds the code, the compressed assets and the JSON Schema into dist/, or into the folder that is named. tsc adds the types.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { build } from 'esbuild';

const root = import.meta.dirname;
const outdir = resolve(process.argv[2] ?? join(root, 'dist'));
const read = (...path) => readFileSync(resolve(root, ...path), 'utf8');
const manifest = JSON.parse(read('package.json'));
const installed = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

const MAIN = 'bootstrap/index.ts';
const PRECOMPRESS = 'bootstrap/server/assets/precompress.ts';
const bins = Object.values(manifest.bin).map((built) => built.replace(/^dist\/(.*)\.js$/, '$1.ts'));
const hofPaths = readdirSync(join(root, 'bootstrap/compat/imports'), { recursive: true }).filter((file) => file.endsWith('.ts'));

/** Node is slow to load hundreds of files. When every other entry imports the main one, all that it needs lands in one chunk. */
const withMain = (source, file) => (/^bootstrap\/(cli\/|compat\/imports\/|compat\/build\/(index|hof-)|.*precompress)/.test(file) ? source.replace(/^(#!.*\n)?/, `$1import ${JSON.stringify(join(root, MAIN))};`) : source);

/** A library that is only a devDependency is built in. One that loads on first use gets a file of its own. */
const lateLibraries = new Set();
const withLibraries = (source) =>
  source.replace(/requireHere\('([\w-]+)'\)/g, (call, name) => (installed.includes(name) ? call : (lateLibraries.add(name), `requireHere('../libraries/${name}.cjs')`)));

const plugin = {
  name: 'waymark',
  setup({ onLoad, onResolve }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => ({ loader: 'ts', contents: withLibraries(withMain(read(path), relative(root, path).replaceAll('\\', '/'))) }));
    // To import a CommonJS package, Node parses it twice. `require` does so once.
    onResolve({ filter: /^[^./]/ }, ({ path, kind }) => (kind === 'import-statement' && installed.includes(path) ? { path, namespace: 'required' } : undefined));
    onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({ contents: `module.exports = require('${path}');` }));
  },
};

rmSync(outdir, { recursive: true, force: true });
const common = { absWorkingDir: root, bundle: true, platform: 'node', target: 'node20.19', preserveSymlinks: true, metafile: true, logLevel: 'warning' };
const code = await build({
  ...common,
  entryPoints: [MAIN, PRECOMPRESS, 'bootstrap/cli/dev/service.ts', ...bins, ...hofPaths.map((file) => `bootstrap/compat/imports/${file}`)],
  outbase: root,
  outdir,
  // As deep as bootstrap/config/package.ts, which finds the package's other files from its own place.
  chunkNames: 'bootstrap/chunks/[hash]',
  splitting: true,
  format: 'esm',
  external: installed,
  banner: { js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);" },
  plugins: [plugin],
});
const libraries = await Promise.all([...lateLibraries].map((name) =>
  build({ ...common, stdin: { contents: `module.exports = require('${name}');`, resolveDir: root }, outfile: join(outdir, `bootstrap/libraries/${name}.cjs`) }),
));

const builtIn = new Set([code, ...libraries].flatMap(({ metafile }) => Object.keys(metafile.inputs)).flatMap((file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
const notices = [...builtIn].sort().map((folder) => {
  const { name, version, license } = JSON.parse(read(folder, 'package.json'));
  const file = readdirSync(resolve(root, folder)).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version}\n\n${file ? read(folder, file).trim() : `Licence: ${license}`}\n`;
});
writeFileSync(join(outdir, 'THIRD-PARTY-LICENCES.txt'), notices.join('\n----\n\n'));

const run = (source, ...args) => execFileSync(process.execPath, [join(outdir, source.replace(/\.ts$/, '.js')), ...args]);
run(PRECOMPRESS, join(outdir, 'assets'));
run('bootstrap/cli/bin.ts', 'schema', '--definition', '--out', join(outdir, 'definition.schema.json'));
