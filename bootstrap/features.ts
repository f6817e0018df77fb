import type { Behaviour } from '../behaviours/core/types.ts';
import type { Config } from './config/index.ts';

/** The behaviours that options switch on for every step. */
export function behavioursFromOptions(_config: Config): Behaviour[] {
  return [];
}
