import { counted } from '../command.ts';
import type { Missed } from './coverage.ts';
import { DELIBERATE } from './deliberate.ts';
import type { Difference } from './differences.ts';
import type { Aspect } from './facts.ts';

const MOST_LINES = 8;
const MOST_STEPS = 6;
const WIDTH = 200;
/** The gravest come first. */
const ORDER: Aspect[] = ['call', 'status', 'path', 'control', 'error', 'text', 'title', 'link'];

export interface Report {
  /** Something was compared, and every difference is deliberate or accepted. */
  ok: boolean;
  /** It had time to finish, reached every confirmation page, compared calls, and met no failure on both sides. */
  isComplete: boolean;
  journeys: number;
  /** How many times a pair of pages was compared. */
  pages: number;
  posts: number;
  calls: number;
  differences: Difference[];
  /** Each address that opened on both sides. */
  reached: string[];
  /** The project's steps, if it is at hand. */
  steps?: { total: number; missed: Missed[] };
  /** The confirmation pages that a journey finished at, and those of the project that none did. */
  confirmations: { reached: string[]; missed: string[] };
  /** The addresses at which both sides gave a server error, or no reply. */
  failures: string[];
  /** The pages from which a journey could not go on. */
  stops: { page: string; reason: string }[];
  warnings: string[];
}

/** A long line is cut down to the part where it first differs from the other side's. */
function excerpt(line: string, other = ''): string {
  let same = 0;
  while (same < line.length && line[same] === other[same]) same++;
  const start = line.length > WIDTH ? Math.max(0, same - WIDTH / 4) : 0;
  return `${start ? '…' : ''}${line.slice(start, start + WIDTH)}${line.length > start + WIDTH ? '…' : ''}`;
}

function describeSide(label: string, lines: readonly string[], others: readonly string[]): string[] {
  const shown = lines.slice(0, MOST_LINES).map((line, index) => excerpt(line, others[index]));
  if (lines.length > MOST_LINES) shown.push(`(and ${counted(lines.length - MOST_LINES, 'more line')})`);
  return (shown.length ? shown : ['(nothing)']).map((line, index) => `  ${(index ? '' : label).padEnd(9)}${line}`);
}

/** The first step, the last few, and the latest change before those, since a fault may have begun there. */
function abridged(steps: readonly string[]): string[] {
  const tail = steps.length - MOST_STEPS + 1;
  const change = steps.findLastIndex((step) => /: follow "(Change|Remove|Delete)|^Clear the cookies/.test(step));
  const isShown = (index: number) => index === 0 || index >= tail || index === change || index === change + 1;
  return steps.flatMap((step, index) => {
    if (isShown(index)) return [step];
    const count = steps.findIndex((_, later) => later > index && isShown(later)) - index;
    return isShown(index - 1) ? [`(${counted(count, 'step')}, which --json lists)`] : [];
  });
}

function describeDifference({ aspect, region, pages, hof, waymark, steps }: Difference): string {
  const elsewhere = pages.length > 1 ? ` (and ${pages.length - 1} more)` : '';
  return [
    `${pages[0]}${elsewhere}: ${aspect}${region === 'page' ? '' : ` in the ${region}`}`,
    ...describeSide('hof', hof, waymark),
    ...describeSide('Waymark', waymark, hof),
    ...abridged(steps).map((step, index) => `  ${(index ? '' : 'To see').padEnd(9)}${excerpt(step)}`),
  ].join('\n');
}

function tally(
  differences: readonly Difference[],
  reasonOf: (difference: Difference) => string | undefined,
): string[] {
  const reasons = differences.map(reasonOf).filter((reason) => reason !== undefined);
  return [...new Set(reasons)].map((reason) => `${reason} (${reasons.filter((other) => other === reason).length})`);
}

function describeMissed(missed: readonly Missed[]): string[] {
  const stepsFor = (reason: string) => missed.filter((one) => one.reason === reason).map(({ step }) => step);
  return [...new Set(missed.map(({ reason }) => reason))].map((reason) => `${stepsFor(reason).join(', ')}: ${reason}`);
}

export function describeReport(report: Report): string {
  const { differences, steps } = report;
  const faults = differences
    .filter(({ deliberate, accepted }) => !deliberate && !accepted)
    .sort((a, b) => ORDER.indexOf(a.aspect) - ORDER.indexOf(b.aspect));
  const explained = (name?: string) => name && `${name}: ${DELIBERATE.find((entry) => entry.name === name)?.reason}`;
  const lists = {
    Deliberate: tally(differences, ({ deliberate }) => explained(deliberate)),
    Accepted: tally(differences, ({ deliberate, accepted }) => (deliberate ? undefined : accepted)),
    'Could not go on from': report.stops.map(({ page, reason }) => `${page}: ${reason}`),
    'Steps not reached': describeMissed(steps?.missed ?? []),
  };
  const sections = Object.entries(lists)
    .filter(([, lines]) => lines.length)
    .map(([heading, lines]) => [`${heading}:`, ...lines.map((line) => `  ${line}`)].join('\n'));
  const reach = steps
    ? `${steps.total - steps.missed.length} of ${counted(steps.total, 'step')}`
    : counted(report.reached.length, 'page');
  const extent = `${reach} and ${counted(report.calls, 'call')} in ${counted(report.journeys, 'journey')}`;
  const summary = `Compared ${extent}: ${counted(faults.length, 'difference')} to look at.`;
  const caution = report.isComplete ? [] : ['This run is not complete, so it does not show that the two are the same:'];
  const ending = [summary, ...caution, ...report.warnings.map((warning) => `  ${warning}`)];
  // A page's text could otherwise steer the terminal.
  return [...faults.map(describeDifference), ...sections, ending.join('\n')]
    .join('\n\n')
    .replace(/(?!\n)\p{Cc}/gu, '\ufffd');
}
