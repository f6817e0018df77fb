import type { Response } from 'express';
import { humanise } from '../../components/caption.ts';
import { onwardAddress } from '../core/addresses.ts';
import { configurable } from '../core/configurable.ts';
import { extendLocals } from '../core/extend-locals.ts';
import { nextIn } from '../core/journey/unfinished.ts';
import type { BranchTrail } from '../core/journey/trail.ts';
import type { Behaviour, FormRequest, Locals } from '../core/types.ts';
import { visitOf } from '../core/visit.ts';
import { planTasks } from './plan.ts';
import { statusOf, type ShownStatus, type Task, type Tasks, type TaskStatus } from './tasks.ts';

/** A finished task has no tag, so that those which need the user stand out. */
const COLOURS: Record<TaskStatus, string | undefined> = {
  'not-started': 'blue',
  'in-progress': 'teal',
  completed: undefined,
  'cannot-start': undefined,
  'not-required': undefined,
};

function describeStatus(shown: ShownStatus, { wording }: FormRequest): { statusText: string | undefined; colour: string } {
  if (typeof shown === 'object') return { statusText: wording.given(shown.text)?.text(), colour: shown.colour ?? '' };
  if (!Object.hasOwn(COLOURS, shown)) return { statusText: wording.given(shown)?.text(), colour: '' };
  return { statusText: wording.find(`task-list.${shown}`)?.text(), colour: COLOURS[shown as TaskStatus] ?? '' };
}

/** A task opens at its next question or, once it is complete, at its answers. */
function linkTo(trail: BranchTrail, status: TaskStatus, req: FormRequest): string {
  if (status === 'cannot-start' || status === 'not-required') return '';
  const { start, review } = trail.branch;
  return onwardAddress(((status === 'completed' ? review : nextIn(trail)) ?? start).path, req);
}

async function describeTask(name: string, task: Task, trail: BranchTrail, req: FormRequest) {
  const { wording } = req;
  const status = statusOf(trail, visitOf(req).journey);
  const custom = typeof task.status === 'function' ? await task.status(req, status) : task.status;
  const link = linkTo(trail, status, req);
  return {
    name,
    id: `task-${name.replace(/[^\w-]+/g, '-')}`,
    title: (wording.find(`tasks.${name}.title`) ?? wording.given(task.title))?.text() ?? humanise(name),
    hint: (wording.find(`tasks.${name}.hint`) ?? wording.given(task.hint))?.text() ?? '',
    group: task.group ? ((wording.find(`tasks.groups.${task.group}`) ?? wording.given(task.group))?.text() ?? '') : '',
    status,
    link,
    ...describeStatus(custom ?? status, req),
  };
}

const listing: Behaviour = (Base) =>
  class extends Base {
    override async locals(req: FormRequest, res: Response): Promise<Locals> {
      const { journey, step } = visitOf(req);
      delete journey.progress.returnTo;
      const { branches } = journey.walk();
      const described = Object.entries(this.options.tasks as Tasks).flatMap(([name, task]) => {
        const trail = branches.get(step.branches.find((branch) => branch.name === name) as BranchTrail['branch']);
        return !trail || (task.hideWhenNotRequired && trail.need !== 'needed') ? [] : [describeTask(name, task, trail, req)];
      });
      const tasks = await Promise.all(described);
      const headings = [...new Set(tasks.map(({ group }) => group))];
      const required = tasks.filter(({ status }) => status !== 'not-required');
      return extendLocals(super.locals(req, res), () => ({
        tasks,
        taskGroups: headings.map((heading) => ({ heading, tasks: tasks.filter(({ group }) => group === heading) })),
        completedTasks: required.filter(({ status }) => status === 'completed').length,
        requiredTasks: required.length,
        allTasksComplete: [...branches.values()].every(({ hub, settled }) => settled || hub.step !== step),
        defaultTitle: req.wording.find('task-list.header')?.text(),
      }));
    }
  };

/** Lists tasks that the user can do in any order. The step is complete once every required task is. */
export const taskList = configurable<Tasks>('tasks', listing, planTasks);
