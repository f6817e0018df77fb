import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { FROM_SOURCE, resolvePackage, ROOT, runCommand, startNode } from '../support/processes.ts';
import { project } from '../support/service.ts';
import { env, SLOW, succeed } from './npm.ts';
import { completeReadmeService, README_SERVICE, samplesIn } from './samples.ts';

const scratch = mkdtempSync(join(tmpdir(), 'waymark-package-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }), SLOW);

async function pack() {
  await succeed(ROOT, 'npm', 'pack', '--pack-destination', scratch);
  return join(scratch, readdirSync(scratch).find((name) => name.endsWith('.tgz')));
}

/** A repository of the files as they are now, so that changes which are not committed are tested too. */
async function repository() {
  const folder = join(scratch, 'repository');
  await succeed(scratch, 'git', 'init', '-q', folder);
  const { stdout } = await succeed(ROOT, 'git', `--git-dir=${folder}/.git`, '--work-tree=.', 'ls-files', '-z', '--others', '--exclude-standard');
  for (const file of stdout.split('\0').filter((name) => name && name !== 'node_modules')) cpSync(join(ROOT, file), join(folder, file));
  await succeed(folder, 'git', 'add', '.');
  await succeed(folder, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false', 'commit', '-qm', 'Copy');
  return `git+${pathToFileURL(folder)}`;
}

const AS_COMMONJS = README_SERVICE.replace(/^import .*/, "const bootstrap = require('waymark-forms');\nconst { behaviours } = bootstrap;");

describe.each([['the tarball', pack], ['the repository', repository]])('installed from %s', (name, source) => {
  const cwd = join(scratch, `from-${source.name}`);
  let installed;
  beforeAll(async () => {
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'package.json'), '{}');
    installed = await succeed(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', await source());
  }, SLOW);

  test('it supports this version of Node, and holds only what a service needs', () => {
    expect(installed.output).not.toContain('EBADENGINE');
    expect(['LICENSE', 'views', 'test', 'apps'].filter((path) => existsSync(join(cwd, 'node_modules/waymark-forms', path)))).toEqual(['LICENSE', 'views']);
  });

  test.each([['import', 'index.mjs', README_SERVICE], ['require', 'index.cjs', AS_COMMONJS]])('it serves a journey through %s', async (_, file, code) => {
    writeFileSync(join(cwd, file), code);
    const { origin, output } = await startNode([file], { cwd });
    expect(origin, output).toBeDefined();
    await completeReadmeService(origin);
  });

  test('it loads TypeScript fields that import it, with no build step', async () => {
    const fields = "import { components } from 'waymark-forms';\nconst key: string = 'born';\nexport default { born: components.date(key) };";
    writeFileSync(join(cwd, 'typed-fields.ts'), fields);
    writeFileSync(join(cwd, 'typed.cjs'), "require('waymark-forms')({ fields: 'typed-fields', routes: [{ steps: { '/one': { fields: ['born'] } } }] });");
    const { origin, output } = await startNode(['typed.cjs'], { cwd });
    expect(origin, output).toBeDefined();
    expect(await (await fetch(`${origin}/one`)).text()).toContain('name="born-day"');
  });

  if (name !== 'the tarball') return;

  test('under the name hof, it builds and serves a HOF service', { timeout: SLOW }, async () => {
    const service = join(scratch, 'hof-service');
    cpSync(join(ROOT, 'test/compat/service'), service, { recursive: true });
    const tarball = join(scratch, readdirSync(scratch).find((file) => file.endsWith('.tgz')));
    writeFileSync(join(service, 'package.json'), JSON.stringify({ scripts: { postinstall: 'hof-build' }, dependencies: { hof: `file:${tarball}` } }));
    await succeed(service, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund');
    const { origin, output } = await startNode(['server.js'], { cwd: service });
    expect(origin, output).toBeDefined();
    expect(await (await fetch(`${origin}/public/css/app.css`)).text()).toContain('.plot-number');
  });

  test.each(['typescript', 'javascript', 'yaml'])('it makes a %s project, whose test passes and which serves its first page', { timeout: SLOW }, async (language) => {
    const folder = join(scratch, `My ${language}`);
    await succeed(cwd, 'npx', 'waymark', 'new', folder, '--language', language);
    expect((await succeed(folder, 'npm', 'test')).output).toMatch(/0 errors, 0 warnings[^]*pass 1/);
    const read = (project) => ['dist/definition.schema.json', 'dist/bootstrap/index.js'].map((file) => readFileSync(join(project, 'node_modules/waymark-forms', file), 'utf8'));
    expect(read(folder)).toEqual(read(cwd));
    const { origin } = await startNode(['node_modules/.bin/waymark', 'dev'], { cwd: folder });
    expect(await (await fetch(origin)).text()).toContain('What is your name?');
    expect(await runCommand('npx', ['waymark', 'new', folder], { cwd, env })).toMatchObject({ code: 1, output: expect.stringContaining('not an empty folder') });
  });

  test('its classes, validators and formatters keep their names, which services can see', async () => {
    const list = `const seen = new Set();
      const names = (value, path) => Object(value) !== value || seen.has(value) || !seen.add(value) ? [] : [
        ...(typeof value === 'function' && /^[A-Z]|\\.(validators|formatters)\\./.test(value.name + path) ? [path + ' ' + value.name] : []),
        ...Object.keys(value).sort().flatMap((key) => names(value[key], path + '.' + key)),
      ];
      console.log(names((await import('waymark-forms')).default, '').slice(1).join('\\n'));`;
    writeFileSync(join(cwd, 'names.mjs'), list);
    const fromSource = await runCommand(process.execPath, [...FROM_SOURCE, 'names.mjs'], { cwd: project({ 'names.mjs': list }), env: { TSX_TSCONFIG_PATH: join(ROOT, 'tsconfig.json') } });
    expect((await succeed(cwd, process.execPath, 'names.mjs')).stdout).toBe(fromSource.output);
  });

  test('the libraries that are built into it work, and their licences come with it', async () => {
    writeFileSync(join(cwd, 'form.yaml'), 'name: form\nsteps:\n  /one:\n    fields: [name]\n    next: /two\n  /two: {}\nfields:\n  name: { type: text, label: Name }\n');
    expect((await succeed(cwd, 'npx', 'waymark', 'map', 'form.yaml', '--format', 'svg')).stdout).toContain('<svg');
    writeFileSync(join(cwd, 'metrics.cjs'), "require('waymark-forms')({ metrics: true, routes: [{ steps: { '/one': {} } }] });");
    const { origin } = await startNode(['metrics.cjs'], { cwd });
    const text = async (path) => (await fetch(origin + path)).text();
    expect([await text('/terms-and-conditions'), await text('/metrics')]).toEqual([expect.stringContaining('<h2'), expect.stringContaining('waymark_request_duration_seconds')]);
    expect(readFileSync(join(cwd, 'node_modules/waymark-forms/dist/THIRD-PARTY-LICENCES.txt'), 'utf8')).toMatch(/dagre[^]*markdown-it[^]*prom-client[^]*yaml/);
  });

  test('it lists the peers of its dependencies, which Yarn 1 would not install', () => {
    const manifest = (name) => JSON.parse(readFileSync(join(cwd, 'node_modules', name, 'package.json'), 'utf8'));
    const { dependencies } = manifest('waymark-forms');
    const peers = Object.keys(dependencies).map(manifest).flatMap(({ peerDependencies = {}, peerDependenciesMeta = {} }) => Object.keys(peerDependencies).filter((name) => !peerDependenciesMeta[name]?.optional));
    expect(peers.filter((name) => !dependencies[name])).toEqual([]);
  });

  test('publint has nothing to say', async () => {
    const { publint } = await import('publint');
    expect((await publint({ pkgDir: join(cwd, 'node_modules/waymark-forms'), pack: false })).messages).toEqual([]);
  });

  test('its types serve a strict project, in both module systems', { timeout: SLOW }, async () => {
    const misuse = '// @ts-expect-error A step needs an object.\nbootstrap({ routes: [{ steps: { "/one": 1 } }] });\n';
    const files = {
      'readme.mts': README_SERVICE + misuse,
      'required.cts': `import bootstrap = require('waymark-forms');\nvoid bootstrap({ routes: [], behaviours: bootstrap.components.summary }).stop();\n${misuse}`,
      ...Object.fromEntries(samplesIn('ts').filter(({ page }) => page === 'docs/behaviours.md').map(({ line, code }) => [`line-${line}.mts`, code])),
    };
    const compilerOptions = { strict: true, module: 'node20', noEmit: true, skipLibCheck: false };
    for (const [file, code] of Object.entries(files)) writeFileSync(join(cwd, file), code);
    writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: Object.keys(files) }));
    expect((await runCommand(process.execPath, [resolvePackage('typescript/bin/tsc')], { cwd })).output).toBe('');
  });
});
