import { readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { Answers } from '../../../components/field.ts';
import { isPlainObject } from '../../../models/remote/plain-object.ts';
import { isFile } from '../../config/files.ts';
import { toData } from '../../definitions/files/nodes.ts';
import { parseFile } from '../../definitions/files/parse.ts';
import { describeProblem, Problems, type DefinitionError } from '../../definitions/problems.ts';
import { counted, EXIT, JSON_FLAG, toJson, UsageError, type Command } from '../command.ts';
import { ROUTE_FLAG } from '../outline/index.ts';
import { walk } from './index.ts';
import type { PageFault, WalkProgress, WalkReport } from './report.ts';

/** `{ file: path }` stands for an upload. */
function withFiles(value: unknown, folder: string): unknown {
  if (Array.isArray(value)) return value.flatMap((item) => withFiles(item, folder));
  if (!isPlainObject(value) || typeof value.file !== 'string') return value;
  const path = resolve(folder, value.file);
  if (!isFile(path)) throw new UsageError(`there is no file ${path}`);
  return [new File([readFileSync(path)], basename(path))];
}

function readSamples(file: string | undefined): Answers[] {
  if (!file) return [];
  const problems = new Problems();
  const node = parseFile(file, problems);
  try {
    problems.settle();
  } catch (cause) {
    throw new UsageError((cause as DefinitionError).problems.map(describeProblem).join('\n'), { cause });
  }
  const sets = [node && toData(node, ({ text }) => text)].flat();
  if (!sets.every(isPlainObject)) throw new UsageError(`${file} must hold answers by field, as in \`plate: CU57 ABC\`, or a list of such sets`);
  return sets.map((set) => Object.fromEntries(Object.entries(set).map(([key, value]) => [key, withFiles(value, dirname(file))])));
}

const tally = ({ journeys, steps, forks }: WalkProgress) => `${counted(journeys, 'journey')}: ${steps.covered} of ${counted(steps.total, 'step')}, ${forks.covered} of ${counted(forks.total, 'fork')}`;

function describe(report: WalkReport): string {
  const fault = ({ page, message, answers }: PageFault) => `${page}: ${message}${Object.keys(answers).length ? `\n    after ${JSON.stringify(answers)}` : ''}`;
  const lists = {
    Failed: report.failures.map(fault),
    'Held back (see --allow)': report.heldBack.map(fault),
    'Steps not reached': report.steps.missed,
    'Forks not taken': report.forks.missed,
  };
  const sections = Object.entries(lists).filter(([, lines]) => lines.length).map(([heading, lines]) => [`${heading}:`, ...lines.map((line) => `  ${line}`)].join('\n'));
  return [...sections, `Walked ${tally(report)}, ${counted(report.failures.length, 'failure')}.${report.contactSheet ? `\nEvery page is in ${report.contactSheet}` : ''}`].join('\n\n');
}

export const command: Command = {
  usage: '[entry]',
  details: `It serves the service on loopback with stores of its own, and makes up answers. Nothing is delivered, and the service's
own code cannot connect to other machines. It exits with 1 if a page fails.`,
  maxArgs: 1,
  reports: true,
  flags: {
    answers: { short: 'a', value: 'file', description: 'YAML or JSON with sample answers by field, for your own validators' },
    start: { value: 'address', description: 'Begin at this address too. It may be given more than once' },
    allow: { value: 'host', description: 'Let the service connect to this host. It may be given more than once' },
    browser: { description: 'Run axe on every page in Chromium, and make a contact sheet' },
    out: { short: 'o', value: 'folder', description: 'Where the contact sheet goes: walk-report unless set' },
    strict: { description: 'Exit with 1 for a step or fork that is not covered too' },
    ...ROUTE_FLAG,
    ...JSON_FLAG,
  },
  async run({ args, option, all, has, path, print }) {
    let shownAt = 0;
    const onProgress = (progress: WalkProgress) => {
      if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${tally(progress)}\r`);
      else if (Date.now() - shownAt > 2000) console.error(tally(progress));
      else return;
      shownAt = Date.now();
    };
    const browser = has('browser') ? (path('out') ?? 'walk-report') : undefined;
    const report = await walk(args[0], { answers: readSamples(path('answers')), route: option('route'), start: all('start'), allow: all('allow'), browser, onProgress });
    const ok = report.ok && !(has('strict') && report.steps.missed.length + report.forks.missed.length);
    if (process.stderr.isTTY) process.stderr.write('\x1b[K');
    print(has('json') ? toJson({ ...report, ok }) : describe(report));
    return ok ? EXIT.ok : EXIT.failed;
  },
};
