import { posix } from 'node:path';
import { humanise } from '../../components/caption.ts';
import { toList } from '../../components/field.ts';
import { amend, type BranchDefinition, type Plan } from '../core/structure.ts';
import { summary } from '../summary/index.ts';
import { review } from './review.ts';
import type { Task, Tasks } from './tasks.ts';

function circleFrom(name: string, tasks: Tasks, chain: readonly string[] = []): string[] | undefined {
  if (chain.includes(name)) return name === chain[0] ? [...chain, name] : undefined;
  for (const other of toList(tasks[name]?.dependsOn)) {
    const circle = circleFrom(other, tasks, [...chain, name]);
    if (circle) return circle;
  }
  return undefined;
}

function check(tasks: Tasks, { path, steps, refuse }: Plan): void {
  const names = Object.keys(tasks);
  const owners = new Map<string, string>([[path, 'the task list itself']]);
  if (!names.length) refuse("a task list needs `tasks`, as in `{ about: { steps: ['/name'] } }`");
  for (const [name, task] of Object.entries(tasks)) {
    if (!toList(task.steps).length) refuse(`the task '${name}' has no \`steps\``);
    for (const step of toList(task.steps)) {
      if (!Object.hasOwn(steps, step)) refuse(`the task '${name}' lists '${step}', which is not a step`, step, Object.keys(steps));
      if (owners.has(step)) refuse(`the task '${name}' lists '${step}', which belongs to ${owners.get(step)}`);
      owners.set(step, `the task '${name}'`);
    }
    for (const other of toList(task.dependsOn)) {
      if (!names.includes(other)) refuse(`the task '${name}' depends on '${other}', which is not a task`, other, names);
    }
  }
  const circle = names.map((name) => circleFrom(name, tasks)).find(Boolean);
  if (circle) refuse(`these tasks wait for each other, so none can start: ${circle.join(', ')}`);
}

export const reviewPathOf = (hub: string, name: string, task: Task): string | undefined =>
  task.summary === false ? undefined : posix.join(hub, `check-${name.toLowerCase().replace(/[^\w-]+/g, '-')}`);

/** Chains each task's steps, adds its summary, and makes it a branch of the task list's step. */
export function planTasks(plan: Plan): void {
  const { path: hub, steps } = plan;
  const tasks = (steps[hub]?.tasks ?? {}) as Tasks;
  check(tasks, plan);

  const branches = Object.entries(tasks).map(([name, task]): BranchDefinition => {
    const paths = toList(task.steps).filter((path) => Object.hasOwn(steps, path));
    const reviewPath = reviewPathOf(hub, name, task);
    for (const [index, path] of paths.entries()) {
      const { next } = steps[path] ?? {};
      const following = paths[index + 1] ?? reviewPath ?? hub;
      amend(plan, path, { next: Array.isArray(next) ? [...(next as string[]), following] : (next ?? following) });
    }
    const section = { name, key: `tasks.${name}.title`, heading: task.title ?? humanise(name) };
    if (reviewPath) {
      const own = steps[reviewPath];
      const structure = { summarises: name, section, pageKey: reviewPath.slice(1).replaceAll('/', '-') };
      amend(plan, reviewPath, { next: hub, structure, behaviours: [summary, review, ...toList(own?.behaviours)], fallbackTemplate: 'task-list-review' });
    }
    return { name, steps: paths, review: reviewPath, dependsOn: toList(task.dependsOn), when: task.when, section };
  });
  amend(plan, hub, { next: steps[hub]?.next ?? plan.confirmStep, fallbackTemplate: 'task-list-tasks', structure: { branches } });
}
