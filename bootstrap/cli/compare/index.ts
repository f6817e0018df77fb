import type { Answers } from '../../../components/field.ts';
import { CommandError } from '../command.ts';
import { acceptedReason, type Acceptance } from './accepted.ts';
import { Answerer } from './answerer.ts';
import { Browser, onBoth, SIDES, type Both } from './browser.ts';
import { Coverage } from './coverage.ts';
import { Differences } from './differences.ts';
import { Explorer } from './explorer.ts';
import { Journey, type Exploring } from './journey.ts';
import { Masks } from './masks.ts';
import { plansFor } from './plans.ts';
import type { Project } from './project.ts';
import type { OwnReply } from './record/own-replies.ts';
import { HOW_TO_RECORD, RECORDING_HEADER, StandIn } from './record/stand-in.ts';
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
    const { status, failure, headers } = pages[side];
    if (!status)
      throw new CommandError(
        `nothing answers at ${addresses[side].origin} (${failure}). Start the service there first`,
      );
    if (standIn && !headers.has(RECORDING_HEADER)) {
      throw new CommandError(`the service at ${addresses[side].origin} would really send its calls. ${HOW_TO_RECORD}`);
    }
  }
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
    for (const plan of plansFor([...named, ...others], settings.answers, explorer, coverage)) {
      isFinished = Date.now() < deadline;
      if (!isFinished) break;
      await new Journey(plan, exploring).run();
      settings.onProgress(counts);
    }
  } finally {
    await standIn?.close();
  }

  const differences = exploring.differences
    .finish()
    .map((found) => ({ ...found, accepted: acceptedReason(found, settings.accepted) }));
  const warnings = [
    !project &&
      `${settings.project as string}, so it is not known which steps there are, nor which words are the service's own.`,
    !isFinished && 'The time ran out before everything had been tried. Give more with --seconds.',
    !counts.pages && 'Nothing was compared: no page opened on both sides.',
    standIn &&
      counts.posts &&
      !counts.calls &&
      'Forms were sent, but no outgoing call was recorded, so what the service sends was not compared.',
    !standIn && 'Outgoing calls were not compared. Use --record for that.',
  ];
  return {
    ok: counts.pages > 0 && differences.every(({ deliberate, accepted }) => deliberate ?? accepted),
    ...counts,
    differences,
    reached: [...explorer.ways.keys()],
    steps: project && coverage && { total: project.places.length, missed: coverage.missed(isFinished) },
    stops: [...explorer.stops].map(([page, reason]) => ({ page, reason })),
    warnings: warnings.filter((warning) => typeof warning === 'string'),
  };
}
