import { counted, EXIT, JSON_FLAG, toJson, type Command } from '../command.ts';
import { readSamples } from '../data-files.ts';
import { ROUTE_FLAG } from '../outline/index.ts';
import { walk } from './index.ts';
import type { PageFault, WalkProgress, WalkReport } from './report.ts';

const tally = ({ journeys, steps, forks }: WalkProgress) => `${counted(journeys, 'journey')}: ${steps.covered} of ${counted(steps.total, 'step')}, ${forks.covered} of ${counted(forks.total, 'fork')}`;

function describe(report: WalkReport): string {
  const fault = ({ page, message, answers }: PageFault) => `${page}: ${message}${Object.keys(answers).length ? `\n    after ${JSON.stringify(answers)}` : ''}`;
  const lists = {
    Failed: report.failures.map(fault),
    'Stopped short at': report.stoppedShort.map(fault),
    'Held back (see --allow)': report.heldBack.map(fault),
    'Steps not reached': report.steps.missed,
    'Forks not taken': report.forks.missed,
  };
  const sections = Object.entries(lists).filter(([, lines]) => lines.length).map(([heading, lines]) => [`${heading}:`, ...lines.map((line) => `  ${line}`)].join('\n'));
  return [...sections, `Walked ${tally(report)}, ${counted(report.failures.length, 'failure')}${report.stoppedShort.length ? ', stopped short' : ''}.${report.contactSheet ? `\nEvery page is in ${report.contactSheet}` : ''}`].join('\n\n');
}

export const command: Command = {
  usage: '[entry]',
  details: `It serves the service on loopback with stores of its own, and makes up answers. Nothing is delivered, and the service's
own code cannot connect to other machines. It exits with 1 if a page fails, or has no way on to its next step.`,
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
