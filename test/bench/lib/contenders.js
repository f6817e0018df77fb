import { cpSync, mkdirSync, mkdtempSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { translations } from '../services/form.js';
import { BENCH } from './commands.js';

const SERVICES = join(BENCH, 'services');

function writeJson(file, value) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, JSON.stringify(value));
}

/** A copy of a service, in which `name` resolves to the package in the folder `target`. */
function copyService(service, scratch, name, target) {
  const cwd = mkdtempSync(join(scratch, `${service}-`));
  cpSync(join(SERVICES, service), cwd, { recursive: true });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(target, join(cwd, 'node_modules', name));
  return cwd;
}

function hofService(scratch, pages, hof) {
  const cwd = copyService('hof', scratch, 'hof', hof);
  // hof finds a route's modules only as .js, which in this repository means an ES module.
  for (const file of ['server', 'apps/apply/index', 'apps/apply/fields']) renameSync(join(cwd, `${file}.cjs`), join(cwd, `${file}.js`));
  writeJson(join(cwd, 'package.json'), { private: true, type: 'commonjs' });
  // As after hof-build: the sources, and the file that is made from them.
  const words = translations(pages);
  for (const [name, tree] of Object.entries(words)) writeJson(join(cwd, `apps/apply/translations/src/en/${name}.json`), tree);
  writeJson(join(cwd, 'apps/apply/translations/en/default.json'), words);
  return { cwd, entry: 'server.js' };
}

function casaService(scratch, pages) {
  const cwd = mkdtempSync(join(scratch, 'casa-'));
  for (const [name, tree] of Object.entries(translations(pages))) writeJson(join(cwd, `locales/en/${name}.json`), tree);
  return { cwd, entry: join(SERVICES, 'casa/server.js') };
}

const inPlace = (service) => ({ scratch }) => ({ cwd: scratch, entry: join(SERVICES, service, 'server.js') });

/** `prepare` gives a service's working folder and entry. Each has a database of its own in the one Redis. */
export const CONTENDERS = {
  waymark: { title: 'Waymark', db: 0, prepare: ({ scratch, build }, pages) => hofService(scratch, pages, build.folder) },
  hof: { title: 'hof', db: 1, isPeer: true, prepare: ({ scratch }, pages) => hofService(scratch, pages, join(BENCH, 'node_modules/hof')) },
  casa: { title: 'CASA', db: 2, isPeer: true, prepare: ({ scratch }, pages) => casaService(scratch, pages) },
  hmpo: { title: 'hmpo-form-wizard', db: 3, isPeer: true, prepare: inPlace('hmpo') },
  floor: { title: 'Floor', db: 4, prepare: inPlace('floor') },
};

/** A service written for Waymark, so with none of the HOF layer. */
export const PLAIN = { db: 0, prepare: ({ scratch, build }) => ({ cwd: copyService('plain', scratch, 'waymark-forms', build.folder), entry: 'server.mjs' }) };
