import type { Command } from './command.ts';

interface Listing {
  summary: string;
  load(): Promise<{ command: Command }>;
}

/** Each is loaded only when it is run, so that none pays for another's libraries. */
export const COMMANDS: Record<string, Listing> = {
  start: { summary: 'Serve a service', load: () => import('./start.ts') },
  check: { summary: 'Find mistakes in a service without running it', load: () => import('./check/index.ts') },
  submissions: { summary: 'List, show, retry or erase stored submissions', load: () => import('./submissions.ts') },
};
