import type { Answers } from '../../../components/field.ts';
import { CommandError } from '../command.ts';
import { acceptedReason, type Acceptance } from './accepted.ts';
import { Answerer } from './answerer.ts';
import { Browser, onBoth, SIDES, type Both } from './browser.ts';
import { Changes } from './changes.ts';
import { Coverage } from './coverage.ts';
import { Differences } from './differences.ts';
import { Explorer } from './explorer.ts';
import { gapsIn } from './gaps.ts';
import { Journey, type Exploring } from './journey.ts';
import { Masks } from './masks.ts';
import { Milestones } from './milestones.ts';
import { Pair } from './pair.ts';
import { plansFor } from './plans.ts';
import type { Project } from './project.ts';
import { compareCalls } from './record/calls.ts';
import type { OwnReply } from './record/own-replies.ts';
import { PRELOAD_SETTING, RECORDING_HEADER, StandIn } from './record/stand-in.ts';
import type { Report } from './report.ts';

export interface Settings {
  addresses: Both<URL>;
  /** The project, or why there is none. */
  project: Project | string;
  starts: readonly string[];
  answers: readonly Answers[];
  record: boolean;
  replies: readonly OwnReply[];
  accepted: readonly Acceptance[];
  /** No journey begins after this many seconds. */
  seconds: number;
  onProgress(counts: Exploring['counts']): void;
}

/** Makes sure, before any form is sent, that both sides are there and that their calls will be caught. */
async function checkSides(addresses: Both<URL>, standIn: StandIn | undefined): Promise<void> {
  const pages = await onBoth((side) =>
    new Browser(addresses[side].origin, standIn?.headersFor(side) ?? {}).go(new URL('/healthz/ping', addresses[side])),
  );
  for (const side of SIDES) {
    const { status, failure } = pages[side];
    if (!status)
      throw new CommandError(
        `nothing answers at ${addresses[side].origin} (${failure}). Start the service there first`,
      );
  }
  const bare = SIDES.filter((side) => standIn && !pages[side].headers[RECORDING_HEADER]);
  if (!bare.length) return;
  const origins = bare.map((side) => addresses[side].origin).join(' and ');
  throw new CommandError(`${origins} would really send the forms, so none was filled in.
Stop ${bare.length > 1 ? 'both services, and start each' : 'that service, and start it'} again on this machine, \
with this in front of its usual command:

  ${PRELOAD_SETTING}

Then run this command again. That one file serves for hof too. A start script that sets NODE_OPTIONS must keep it.`);
}

/** A service may make a call well after its last page. */
async function compareLateCalls(standIn: StandIn, exploring: Exploring): Promise<void> {
  await standIn.settle(true);
  const pair = new Pair({ ...exploring, counts: { ...exploring.counts } });
  pair.steps.push('Finish a journey, and wait');
  await compareCalls(standIn, pair, exploring);
}

/** Drives a service on hof and on Waymark in step, and reports how they differ. */
export async function compare(settings: Settings): Promise<Report> {
  const { addresses } = settings;
  const project = typeof settings.project === 'string' ? undefined : settings.project;
  const standIn = settings.record ? await StandIn.open(settings.replies) : undefined;
  const masks = new Masks(addresses);
  const explorer = new Explorer((option) => project?.names(option) ?? true);
  const coverage = project && new Coverage(project, explorer);
  const counts = { journeys: 0, pages: 0, posts: 0, calls: 0 };
  const exploring: Exploring = {
    ...{ origins: addresses, masks, explorer, standIn, counts },
    differences: new Differences(masks),
    answerer: new Answerer(project),
    changes: new Changes(explorer, project),
    milestones: new Milestones(project),
    ways: new Map(),
    project,
    samples: settings.answers[0] ?? {},
  };

  const given = addresses.hof.pathname + addresses.hof.search;
  const named = [...(given === '/' && project ? [] : [given]), ...settings.starts];
  const others = (project?.starts ?? []).filter((start) => !named.some((address) => address.split('?')[0] === start));
  const deadline = Date.now() + settings.seconds * 1000;
  let isFinished = true;
  try {
    await checkSides(addresses, standIn);
    for (const plan of plansFor([...named, ...others], settings.answers, exploring, coverage)) {
      isFinished = !counts.journeys || Date.now() < deadline;
      if (!isFinished) break;
      await new Journey(plan, exploring).run();
      settings.onProgress(counts);
    }
    if (standIn) await compareLateCalls(standIn, exploring);
  } finally {
    await standIn?.close();
  }

  const differences = exploring.differences
    .finish()
    .map((found) => ({ ...found, accepted: acceptedReason(found, settings.accepted) }));
  const reached = [...exploring.milestones.confirmations];
  const declared = project?.confirmations.map(({ address }) => address) ?? [];
  const extent = {
    ...counts,
    steps: project && coverage && { total: project.places.length, missed: coverage.missed(isFinished) },
    confirmations: { reached, missed: declared.filter((address) => !reached.includes(address)) },
    failures: [...explorer.failures],
  };
  const untried = isFinished ? undefined : explorer.untriedCount + exploring.changes.untried;
  const gaps = gapsIn({ ...extent, isRecorded: settings.record, untried });
  if (typeof settings.project === 'string')
    gaps.unshift(`${settings.project}, so it is not known which steps there are, nor which words are the service's own.`);
  return {
    ok: counts.pages > 0 && differences.every(({ deliberate, accepted }) => deliberate ?? accepted),
    isComplete: !gaps.length,
    ...extent,
    differences,
    reached: [...explorer.ways.keys()],
    stops: [...explorer.stops].map(([page, reason]) => ({ page, reason })),
    warnings: gaps,
  };
}
