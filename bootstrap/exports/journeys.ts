import { join } from 'node:path';
import { addressLookup } from '../../behaviours/address-lookup/index.ts';
import { editRecord } from '../../behaviours/edit-record/index.ts';
import { loop } from '../../behaviours/loop/index.ts';
import { pageEvents } from '../../behaviours/page-events/index.ts';
import { resume } from '../../behaviours/resume/index.ts';
import { skippable } from '../../behaviours/skippable/index.ts';
import { summary } from '../../behaviours/summary/index.ts';
import { taskList } from '../../behaviours/task-list/index.ts';
import { BUILT_IN_VIEWS } from '../rendering/views.ts';

export const behaviours = { addressLookup, editRecord, loop, pageEvents, resume, skippable, taskList };

// The names of hof-behaviour-loop. Every summary lists a loop's items, and every service has these views.
export const Loop = loop;
export const SummaryWithLoopItems = summary;
export const views = join(BUILT_IN_VIEWS, 'loop', 'layer');

export { answersOf, type PathAnswers } from '../../behaviours/answers/index.ts';
export type { StoredAddress } from '../../behaviours/address-lookup/pages.ts';
export type { AddressLookupSettings } from '../../behaviours/address-lookup/search.ts';
export type { OptionsSource } from '../../behaviours/core/loaded-options.ts';
export type { EditRecordSettings } from '../../behaviours/edit-record/index.ts';
export type { PageEvent, PageEvents } from '../../behaviours/page-events/call.ts';
export type { Task, Tasks, TaskStatus } from '../../behaviours/task-list/tasks.ts';
export type { LoopSettings } from '../../behaviours/loop/settings.ts';
