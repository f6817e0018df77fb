import type { SessionModel } from '../session-model.ts';
import type { Graph, Step } from './graph.ts';
import type { Progress, StepRecord } from './progress.ts';
import type { Place } from './trail.ts';
import type { Walk } from './walk.ts';

interface State {
  graph: Graph;
  progress: Progress;
  model: SessionModel;
  walk: Walk;
}

function putAside(record: StepRecord, keys: readonly string[], { graph, progress, model, walk }: State, own: Step): void {
  const isAnsweredOnPath = (step: Step, key: string) => {
    const other = progress.records[step.path];
    return step !== own && other && !other.state && walk.places.get(step)?.unused.includes(key) === false;
  };
  for (const key of keys) {
    const value = model.attributes[key];
    // What a behaviour has just written, such as one address copied over another, is not the old answer.
    if (value === undefined || (model.written.has(key) && !model.saved.has(key))) continue;
    if (graph.stepsOf(key).some((step) => isAnsweredOnPath(step, key))) continue;
    (record.aside ??= {})[key] = value;
    model.move(key, undefined);
  }
}

function bringBack(record: StepRecord, { model }: State): void {
  for (const [key, value] of Object.entries(record.aside ?? {})) {
    if (record.omitted?.includes(key)) continue;
    model.move(key, value);
    delete record.aside?.[key];
  }
  if (!Object.keys(record.aside ?? {}).length) delete record.aside;
  delete record.state;
}

function settlePlace({ step, unused, redecided }: Place, record: StepRecord, state: State): void {
  if (record.state === 'waiting') bringBack(record, state);
  if (redecided) record.decision = redecided;
  const newlyUnused = unused.filter((key) => !record.omitted?.includes(key));
  if (!newlyUnused.length || record.state) return;
  putAside(record, newlyUnused, state, step);
  record.omitted = [...(record.omitted ?? []), ...newlyUnused];
}

/**
 * Makes the session agree with the path: answers off it are moved out of sight, those back on it return,
 * and `done` is left listing the complete steps on it.
 */
export function settle(state: State, done: Set<string>): void {
  const { graph, progress, walk } = state;
  let ahead: Set<Step> | undefined;

  for (const path in progress.records) {
    const record = progress.records[path] as StepRecord;
    const step = graph.steps.get(path);
    if (!step || record.state === 'left' || walk.places.has(step)) continue;
    const wasComplete = done.delete(path) || record.state === 'waiting';
    if (!record.state) putAside(record, [...step.fields, ...(record.extra ?? [])], state, step);
    if (wasComplete && (ahead ??= walk.ahead()).has(step)) record.state = 'waiting';
    else if (record.aside) progress.records[path] = { state: 'left', aside: record.aside };
    else delete progress.records[path];
  }

  for (const place of walk.places.values()) {
    const { path } = place.step;
    // A service may list a step as complete by itself.
    const record = progress.records[path] ?? (done.has(path) ? (progress.records[path] = {}) : undefined);
    if (record?.state === 'left' && place.complete) delete record.state;
    if (record) settlePlace(place, record, state);
    if (place.complete) done.add(path);
    else done.delete(path);
  }

  for (const path in progress.starts) {
    if (!walk.trails.some((trail, index) => index > 0 && trail.places[0]?.step.path === path)) delete progress.starts[path];
  }
}
