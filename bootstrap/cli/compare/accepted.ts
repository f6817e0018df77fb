import { UsageError } from '../command.ts';
import { readEntries } from '../data-files.ts';
import type { Difference } from './differences.ts';

/** A difference that a team has looked at and is content with. `*` in a pattern stands for any text. */
export interface Acceptance {
  reason: string;
  page?: string;
  hof?: string;
  waymark?: string;
}

export function matches(pattern: string, text: string): boolean {
  const parts = pattern.split('*').map((part) => part.replace(/[^\w\s]/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}$`, 's').test(text);
}

export function readAccepted(file: string | undefined): Acceptance[] {
  return readEntries(file, ['reason', 'page', 'hof', 'waymark']).map((entry, index) => {
    const isText = Object.values(entry).every((value) => typeof value === 'string');
    if (isText && entry.reason && (entry.hof ?? entry.waymark)) return entry as unknown as Acceptance;
    throw new UsageError(
      `entry ${index + 1} of ${file} needs a \`reason\`, and the text that \`hof\` or \`waymark\` shows`,
    );
  });
}

/** A side that an entry leaves out must show nothing, so that an entry accepts no more than it says. */
export function acceptedReason(difference: Difference, accepted: readonly Acceptance[]): string | undefined {
  return accepted.find(
    ({ page = '*', hof = '', waymark = '' }) =>
      difference.pages.every((seenOn) => matches(page, seenOn)) &&
      matches(hof.trim(), difference.hof.join('\n')) &&
      matches(waymark.trim(), difference.waymark.join('\n')),
  )?.reason;
}
