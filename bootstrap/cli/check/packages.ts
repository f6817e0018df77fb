import { join } from 'node:path';
import { packageFolder } from '../../compat/build/packages.ts';
import { hofPackage, type HofPackage } from '../../compat/hof-packages.ts';
import { isFile, readText } from '../../config/files.ts';
import { finding, type Finding } from './finding.ts';
import { packageUses, type PackageUse } from './package-uses.ts';
import type { Script } from './source-files.ts';

type Manifest = Record<string, unknown>;

function manifestIn(folder: string | undefined): Manifest | undefined {
  try {
    return folder === undefined ? undefined : (JSON.parse(readText(join(folder, 'package.json'))) as Manifest);
  } catch {
    return undefined;
  }
}

function rangesIn(manifest: Manifest | undefined, ...lists: string[]): Map<string, string> {
  return new Map(lists.flatMap((list) => Object.entries({ ...(manifest?.[list] as Record<string, string>) })));
}

/** Versions that share this are meant to be compatible: `4` of 4.1.0, and `0.2` of 0.2.1. */
const lineOf = (version: string) => /0\.\d+|\d+/.exec(version)?.[0];

function installCommand(root: string, name: string, range: string, isForTests: boolean): string {
  let command = 'npm install';
  if (isFile(join(root, 'yarn.lock'))) command = 'yarn add';
  else if (isFile(join(root, 'pnpm-lock.yaml'))) command = 'pnpm add';
  return `${command}${isForTests ? ' -D' : ''} "${name}@${range}"`;
}

function describeUses(uses: readonly PackageUse[]): string {
  const places = [...new Set(uses.toSorted((a, b) => Number(a.isForTests) - Number(b.isForTests)).map(({ place }) => place))];
  return places.length > 2 ? `${places[0]} and ${places.length - 1} other places` : places.join(' and ');
}

function report(root: string, name: string, had: HofPackage, uses: readonly PackageUse[]): Finding {
  const version = manifestIn(packageFolder(name, root))?.version as string | undefined;
  let state = 'It is not installed';
  if (version) state = 'It is installed only because another package needs it';
  if (version && lineOf(version) !== lineOf(had.range)) state += `, and at ${version}, where hof had ${had.range}`;
  const command = installCommand(root, name, had.range, uses.every(({ isForTests }) => isForTests));
  const ifLater = had.laterRange ? `, or ${had.laterRange} if the service was on hof 24` : '';
  const found = `it is used in ${describeUses(uses)}, but came with hof and is not in package.json`;
  return finding('undeclared-package', !version, `package '${name}'`, `${found}. ${state}. Run \`${command}\`${ifLater}`);
}

/** Packages that a HOF service uses but left hof to install. It reads files only, so the service need not load. */
export function checkPackages(root: string, scripts: readonly Script[]): Finding[] {
  const manifest = manifestIn(root);
  if (!manifest) return [];
  const declared = rangesIn(manifest, 'dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies');
  const release = /^\W*(2\d)\b/.exec(declared.get('hof') ?? '')?.[1];
  const isBroughtByAnother = (name: string) =>
    [...declared.keys()]
      .filter((other) => other !== 'hof' && other !== 'waymark-forms')
      .some((other) => rangesIn(manifestIn(packageFolder(other, root)), 'dependencies').has(name));

  const uses = packageUses(root, scripts, manifest).filter(({ name }) => !declared.has(name) && name !== manifest.name);
  return [...new Set(uses.map(({ name }) => name))].sort().flatMap((name) => {
    const had = hofPackage(name, release);
    // The move changes nothing for a package that hof never named and that one of the service's own still brings.
    if (!had || (!had.isDirect && isBroughtByAnother(name) && packageFolder(name, root))) return [];
    return [report(root, name, had, uses.filter((use) => use.name === name))];
  });
}
