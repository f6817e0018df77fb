import { counted } from '../command.ts';
import type { Report } from './report.ts';

/** What a run came to, apart from its differences. */
export interface Extent extends Pick<Report, 'pages' | 'posts' | 'calls' | 'steps' | 'confirmations' | 'failures'> {
  isRecorded: boolean;
  /** If the time ran out, how many answers, links and changes were still to be tried. */
  untried?: number;
}

function timeRanOut(untried: number, steps: Extent['steps']): string {
  const unreached = steps?.missed.length ? `${counted(steps.missed.length, 'step')} not reached and ` : '';
  const left = `${unreached}at least ${counted(Math.max(untried, 1), 'thing')} left to try`;
  return `The time ran out with ${left}. Give more with --seconds.`;
}

/** The ways in which a run proves less than it seems to, even with no difference. */
export function gapsIn({ pages, posts, calls, steps, confirmations, failures, isRecorded, untried }: Extent): string[] {
  if (!pages) return ['Nothing was compared: no page opened on both sides.'];
  const { reached, missed } = confirmations;
  const gaps = [
    untried !== undefined && timeRanOut(untried, steps),
    !reached.length && 'No journey reached a confirmation page, so a finished form was never compared.',
    reached.length &&
      missed.length &&
      `No journey finished at ${missed.join(' or ')}, so what is sent there was not compared.`,
    failures.length &&
      `Both sides failed at ${failures.join(', ')}, so what comes after was not compared. See their logs.`,
    isRecorded &&
      posts &&
      !calls &&
      'Forms were filled in, but no outgoing call was recorded, so what the service sends was not compared.',
    !isRecorded && 'Outgoing calls were not compared. Use --record for that.',
  ];
  return gaps.filter((gap) => typeof gap === 'string');
}
