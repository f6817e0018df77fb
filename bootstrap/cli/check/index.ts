import { isHofService } from '../../compat/settings.ts';
import { DefinitionError, describeProblem } from '../../definitions/problems.ts';
import { CommandError, counted, EXIT, JSON_FLAG, toJson, type Command } from '../command.ts';
import { findEntry, projectFolder } from '../find-entry.ts';
import { loadProject } from '../load.ts';
import { finding, type Finding } from './finding.ts';
import { checkProject } from './findings.ts';
import { checkPackages } from './packages.ts';
import { scriptsIn } from './source-files.ts';

interface Result {
  problems: Finding[];
  steps: number;
}

/** A definition file's faults stop it from loading at all, and so may a missing package. */
function unloadable(error: unknown, packages: readonly Finding[]): Result {
  if (error instanceof DefinitionError) {
    return { problems: error.problems.map((problem) => ({ ...problem, kind: 'start-up' })), steps: 0 };
  }
  if (!(error instanceof CommandError) || !packages.length) throw error;
  // Node's list of the modules that were loading adds nothing to the finding for the package.
  const message = error.message.replace(/\nRequire stack:.*/s, '').replace('\n', ' ');
  return { problems: [finding('start-up', true, 'the entry', message)], steps: 0 };
}

async function check(entry: string | undefined): Promise<Result> {
  const root = projectFolder(findEntry(entry));
  const isHof = isHofService({ root, routes: [] });
  const scripts = isHof ? scriptsIn(root) : [];
  const packages = isHof ? checkPackages(root, scripts) : [];
  const { problems, steps } = await loadProject(entry).then(
    (project) => checkProject(project, scripts),
    (error: unknown) => unloadable(error, packages),
  );
  const all = [...packages, ...problems];
  return { problems: all.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error')), steps };
}

export const command: Command = {
  usage: '[entry]',
  details: `It runs the start-up checks, and looks for unreachable steps, dead ends, conditions that can never hold, fields
that are unused or undefined, and missing labels, messages and translations. In a HOF service, it also names
packages that are used but that only hof declared. It exits with 1 if there is an error.`,
  maxArgs: 1,
  reports: true,
  flags: { strict: { description: 'Exit with 1 for a warning too' }, ...JSON_FLAG },
  async run({ args, has, print }) {
    const { problems, steps } = await check(args[0]);
    const errors = problems.filter(({ severity }) => severity === 'error').length;
    const warnings = problems.length - errors;
    const ok = !errors && !(has('strict') && warnings);
    const lines = problems.map((problem) => `${problem.severity.padEnd(7)}  ${describeProblem(problem)} [${problem.kind}]`);
    const total = `Checked ${counted(steps, 'step')}: ${counted(errors, 'error')}, ${counted(warnings, 'warning')}.`;
    print(has('json') ? toJson({ ok, steps, errors, warnings, problems }) : [...lines, ...(lines.length ? [''] : []), total].join('\n'));
    return ok ? EXIT.ok : EXIT.failed;
  },
};
