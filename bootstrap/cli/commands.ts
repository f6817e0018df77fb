import type { Command } from './command.ts';

interface Listing {
  summary: string;
  load(): Promise<{ command: Command }>;
}

/** Each is loaded only when it is run, so that none pays for another's libraries. */
export const COMMANDS: Record<string, Listing> = {
  new: { summary: 'Make a project', load: () => import('./new/index.ts') },
  dev: { summary: 'Serve a service, and reload it when a file changes', load: () => import('./dev/index.ts') },
  start: { summary: 'Serve a service', load: () => import('./start.ts') },
  check: { summary: 'Find mistakes in a service without running it', load: () => import('./check/index.ts') },
  map: { summary: 'Draw a journey, as Mermaid or SVG', load: () => import('./map/index.ts') },
  walk: { summary: 'Fill in every branch of a journey, and report what fails', load: () => import('./walk/command.ts') },
  compare: { summary: 'Drive a service on hof and on Waymark, and report how they differ', load: () => import('./compare/command.ts') },
  schema: { summary: 'Describe the submission as a JSON Schema', load: () => import('./schema/index.ts') },
  submissions: { summary: 'List, show, retry or erase stored submissions', load: () => import('./submissions.ts') },
};
