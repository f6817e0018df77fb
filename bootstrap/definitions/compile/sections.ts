import { reviewPathOf } from '../../../behaviours/task-list/plan.ts';
import { taskList } from '../../../behaviours/task-list/index.ts';
import type { Task, Tasks } from '../../../behaviours/task-list/tasks.ts';
import type { StepDefinition } from '../../../behaviours/core/types.ts';
import { toList } from '../../../components/field.ts';
import { slugOf, type Gathered } from '../files/gather.ts';
import type { WrittenStep, WrittenTask } from '../schema/definition.ts';
import { usesIn } from './behaviours.ts';
import { conditionAt } from './conditions.ts';
import { beginWith, chain, linkDrafts, type Draft } from './exits.ts';
import { inEnglish } from './phrases.ts';
import { defined } from './scope.ts';
import { compileStep, type StepScope } from './step.ts';

const uses = (name: string, { behaviours }: WrittenStep, scope: StepScope) => usesIn(behaviours, scope).some((use) => use.name === name);

function compileTask(name: string, written: WrittenTask, steps: readonly string[], scope: StepScope): Task {
  const { phrases, at } = scope;
  const { dependsOn, hideWhenNotRequired, summary, meta } = written;
  for (const key of ['title', 'hint'] as const) phrases.put(['tasks', name, key], written[key], at(written, key));
  const group = written.group && slugOf(inEnglish(written.group) ?? '');
  if (group) phrases.put(['tasks', 'groups', group], written.group, at(written, 'group'));
  return defined({ steps, group, dependsOn, hideWhenNotRequired, summary, meta, when: conditionAt(written, 'when', scope) });
}

/** A task list with no `tasks` of its own has a task for each section that has a title. */
function tasksOf({ tasks }: WrittenStep, path: string, { sections }: Gathered, scope: StepScope): Tasks {
  if (tasks) return Object.fromEntries(Object.entries(tasks).map(([name, task]) => [name, compileTask(name, task, task.steps, scope)]));
  const titled = sections.filter(({ title, steps }) => title && !Object.hasOwn(steps, path));
  return Object.fromEntries(titled.map((section) => [section.name, compileTask(section.name, section, Object.keys(section.steps), scope)]));
}

function draftsOf({ sections, definition }: Gathered, scope: StepScope): Map<string, Draft> {
  const { problems, at, phrases } = scope;
  const drafts = new Map<string, Draft>();
  const names = new Set<string>();
  const add = (path: string, written: WrittenStep, caption: StepScope['caption']) => {
    const earlier = drafts.get(path);
    if (earlier) return void problems.error(at(written), `the step '${path}' is also at ${at(earlier.written)}. Give one another path`);
    return drafts.set(path, compileStep(path, written, { ...scope, caption })).get(path);
  };
  for (const section of sections) {
    const { name, title, steps } = section;
    if (names.has(name)) problems.error(at(section), `two sections are called '${name}'. Give one another \`name\``);
    names.add(name);
    phrases.put(['pages', 'confirm', 'sections', name, 'header'], title, at(section, 'title'));
    // By its key, so that it is translated once for all of its pages.
    const caption = title && /^[\w-]+$/.test(name) ? `$t(pages.confirm.sections.${name}.header)` : title;
    for (const [path, written] of Object.entries(steps)) {
      const step = add(path, written, caption)?.step;
      if (step && title) step.locals = { section: name, ...step.locals };
    }
  }
  for (const [path, written] of Object.entries(definition.steps ?? {})) add(path, written, undefined);
  return drafts;
}

/** The route's steps: those of each section, then its own, linked to each other. */
export function compileSteps(gathered: Gathered, scope: StepScope): Record<string, StepDefinition> {
  const { sections, definition } = gathered;
  const drafts = draftsOf(gathered, scope);
  const inTasks = new Set<string>();
  const reviews: string[] = [];

  for (const [hub, { written, step }] of drafts) {
    if (!written.tasks && !uses('taskList', written, scope)) continue;
    const tasks = tasksOf(written, hub, gathered, scope);
    Object.assign(step, { tasks, behaviours: [...new Set([taskList, ...toList(step.behaviours)])] });
    for (const [name, task] of Object.entries(tasks)) {
      const review = reviewPathOf(hub, name, task);
      reviews.push(...toList(review));
      for (const path of [...task.steps, ...toList(review)]) inTasks.add(path);
      chain(task.steps, review ?? hub, drafts);
      beginWith(drafts.get(task.steps[0] ?? ''), 'a task', 'Put the `when` on the task', scope);
    }
  }

  for (const [index, section] of sections.entries()) {
    const own = Object.keys(section.steps).filter((path) => !inTasks.has(path));
    const when = own.length ? conditionAt(section, 'when', scope) : undefined;
    if (when && !index) scope.problems.error(scope.at(section, 'when'), 'the first section cannot be passed over. Put one with a start page before it');
    for (const path of when ? own : []) drafts.get(path)?.when.unshift(...toList(when));
  }

  const onPath = [...drafts].filter(([path, { written }]) => !inTasks.has(path) && !uses('editRecord', written, scope)).map(([path]) => path);
  if (definition.inOrder ?? sections.length > 0) chain(onPath, undefined, drafts);
  // A form never begins inside a task, even when its task list is written after the sections.
  const first = [...drafts].filter(([path]) => !inTasks.has(path)).slice(0, 1);
  beginWith(first[0]?.[1], 'a form', 'Put a start page before it', scope);
  linkDrafts(drafts, [...scope.paths, ...reviews], scope);
  return Object.fromEntries([...first, ...drafts].map(([path, { step }]) => [path, step]));
}
