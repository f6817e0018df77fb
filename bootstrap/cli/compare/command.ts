import { counted, EXIT, JSON_FLAG, toJson, UsageError, type Command } from '../command.ts';
import { readSamples } from '../data-files.ts';
import { readAccepted } from './accepted.ts';
import { compare, type Settings } from './index.ts';
import { openProject } from './project.ts';
import { readReplies } from './record/own-replies.ts';
import { PRELOAD_SETTING } from './record/stand-in.ts';
import { describeReport } from './report.ts';

const USUAL_SECONDS = 600;

function addressOf(given: string | undefined): URL {
  if (!given) throw new UsageError('compare needs two addresses: the service on hof, then the service on Waymark');
  if (/^https?:\/\//.test(given) && URL.canParse(given)) return new URL(given);
  throw new UsageError(`'${given}' is not a whole address, such as http://localhost:8080`);
}

function progressReporter(): Settings['onProgress'] {
  let shownAt = Date.now();
  return ({ journeys, pages }) => {
    if (Date.now() - shownAt < 10_000) return;
    shownAt = Date.now();
    console.error(`${counted(journeys, 'journey')} and ${counted(pages, 'page')} so far`);
  };
}

export const command: Command = {
  usage: '<address on hof> <address on Waymark>',
  details: `It fills in both running services in step, and exits with 1 if they differ in a way that is not deliberate.
Run it in the project's folder, so that it knows the steps. Without --record, the forms are really sent.
For --record, start both services on this machine with ${PRELOAD_SETTING}`,
  maxArgs: 2,
  reports: true,
  flags: {
    record: { description: "Stand in for the services' outgoing calls, and compare those too" },
    answers: {
      short: 'a',
      value: 'file',
      description: 'YAML or JSON with answers by field, for those that cannot be guessed',
    },
    start: { value: 'address', description: 'Begin at this path too. It may be given more than once' },
    replies: { value: 'file', description: 'YAML or JSON with your own replies to outgoing calls' },
    accept: { value: 'file', description: 'YAML or JSON with differences that you accept' },
    entry: { value: 'file', description: "The project's entry file, if it is not the usual one" },
    seconds: { value: 'number', description: `Begin no journey after this long: ${USUAL_SECONDS} unless set` },
    strict: { description: 'Also fail if the run was not complete, as when no confirmation page was reached' },
    ...JSON_FLAG,
  },
  async run({ args, option, all, has, path, print }) {
    const addresses = { hof: addressOf(args[0]), waymark: addressOf(args[1]) };
    if (addresses.hof.origin === addresses.waymark.origin)
      throw new UsageError('the two addresses are of the same service');
    const paths = Object.values(addresses).map(({ pathname, search }) => pathname + search);
    if (paths[0] !== paths[1]) throw new UsageError('the two addresses must have the same path');
    const seconds = Number(option('seconds') ?? USUAL_SECONDS);
    if (!(seconds > 0)) throw new UsageError('--seconds needs a number above 0');
    if (has('replies') && !has('record')) throw new UsageError('--replies needs --record');
    const starts = all('start');
    const stray = starts.find((start) => !/^\/(?!\/)/.test(start));
    if (stray) throw new UsageError(`--start needs a path, such as /apply/start, and not '${stray}'`);

    const files = {
      answers: readSamples(path('answers')),
      replies: readReplies(path('replies')),
      accepted: readAccepted(path('accept')),
    };
    if (!has('record'))
      console.error('Warning: without --record, both services really send the forms that are filled in.');
    const project = await openProject(path('entry'));
    const report = await compare({
      addresses,
      project,
      starts,
      seconds,
      ...files,
      record: has('record'),
      onProgress: progressReporter(),
    });
    print(has('json') ? toJson(report) : describeReport(report));
    const isTooLittle = has('strict') && !report.isComplete;
    return report.ok && !isTooLittle ? EXIT.ok : EXIT.failed;
  },
};
