import { DefinitionError, describeProblem } from '../../definitions/problems.ts';
import { counted, EXIT, JSON_FLAG, toJson, type Command } from '../command.ts';
import { loadProject } from '../load.ts';
import type { Finding } from './finding.ts';
import { checkProject } from './findings.ts';

/** A definition file's faults stop it from loading at all. */
function unloadable(error: unknown): { problems: Finding[]; steps: number } {
  if (!(error instanceof DefinitionError)) throw error;
  return { problems: error.problems.map((problem) => ({ ...problem, kind: 'start-up' })), steps: 0 };
}

export const command: Command = {
  usage: '[entry]',
  details: `It runs the start-up checks, and looks for unreachable steps, dead ends, conditions that can never hold, fields
that are unused or undefined, and missing labels, messages and translations. It exits with 1 if there is an error.`,
  maxArgs: 1,
  reports: true,
  flags: { strict: { description: 'Exit with 1 for a warning too' }, ...JSON_FLAG },
  async run({ args, has, print }) {
    const { problems, steps } = await loadProject(args[0]).then(checkProject, unloadable);
    const errors = problems.filter(({ severity }) => severity === 'error').length;
    const warnings = problems.length - errors;
    const ok = !errors && !(has('strict') && warnings);
    const lines = problems.map((problem) => `${problem.severity.padEnd(7)}  ${describeProblem(problem)} [${problem.kind}]`);
    const total = `Checked ${counted(steps, 'step')}: ${counted(errors, 'error')}, ${counted(warnings, 'warning')}.`;
    print(has('json') ? toJson({ ok, steps, errors, warnings, problems }) : [...lines, ...(lines.length ? [''] : []), total].join('\n'));
    return ok ? EXIT.ok : EXIT.failed;
  },
};
