import { join } from 'node:path';
import { loop } from '../../behaviours/loop/index.ts';
import { summary } from '../../behaviours/summary/index.ts';
import { BUILT_IN_VIEWS } from '../rendering/views.ts';

export const behaviours = { loop };

// The names of hof-behaviour-loop. Every summary lists a loop's items, and every service has these views.
export const Loop = loop;
export const SummaryWithLoopItems = summary;
export const views = join(BUILT_IN_VIEWS, 'loop', 'layer');

export { answersOf, type PathAnswers } from '../../behaviours/answers/index.ts';
export type { LoopSettings } from '../../behaviours/loop/settings.ts';
