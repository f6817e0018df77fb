import { describe, expect, it } from 'vitest';
import bootstrap, { behaviours } from 'waymark-forms';
import { project, recorder, serveRoute, yesNo } from '../support/service.ts';

const required = { validate: 'required' };
const fields = { name: required, employed: yesNo, employer: required, salary: required, pets: yesNo, breed: required, bank: required };

const tasks = {
  about: { steps: ['/name', '/employed'] },
  work: { steps: ['/employer', '/salary'], when: { field: 'employed', value: 'yes' } },
  home: { steps: ['/pets'], summary: false },
  payment: { steps: ['/bank'], dependsOn: ['about', 'work'] },
};

async function serveTasks(changes = {}, { steps, ...route } = {}) {
  const { sent, record } = recorder();
  const all = Object.fromEntries(Object.entries(tasks).map(([name, task]) => [name, { ...task, ...changes[name] }]));
  const served = await serveRoute({
    fields,
    steps: {
      '/tasks': { behaviours: behaviours.taskList, tasks: all },
      '/name': { fields: ['name'] },
      '/employed': { fields: ['employed'] },
      '/employer': { fields: ['employer'] },
      '/salary': { fields: ['salary'] },
      '/pets': { fields: ['pets'], forks: [{ target: '/breed', condition: { field: 'pets', value: 'yes' } }] },
      '/breed': { fields: ['breed'], next: '/tasks' },
      '/bank': { fields: ['bank'] },
      '/confirm': { behaviours: ['summary', record, 'complete'], next: '/done' },
      '/done': {},
      ...steps,
    },
    ...route,
  });
  const { user } = served;
  const statuses = async () => (await user.open('/tasks')).texts('.govuk-task-list__status');
  const doTask = async (title, ...pages) => (await user.open('/tasks'), await user.click(title), user.complete(...pages));
  const doAll = async () => {
    await doTask('About', { name: 'Ada' }, { employed: 'yes' });
    await doTask('Work', { employer: 'Mill' }, { salary: '10' });
    await doTask('Home', { pets: 'no' });
    await doTask('Payment', { bank: 'Co-op' });
    return user.complete('/tasks', {});
  };
  return { ...served, sent, statuses, doTask, doAll };
}

describe('statuses', () => {
  it('follow the answers, whatever the order of the tasks', async () => {
    const { user, statuses, doTask, service } = await serveTasks();
    expect(service.warnings).toEqual([]);
    expect(await statuses()).toEqual(['Not yet started', 'Cannot start yet', 'Not yet started', 'Cannot start yet']);
    expect(user.page.texts('.govuk-task-list a')).toEqual(['About', 'Home']);
    expect((await doTask('Home', { pets: 'yes' })).path).toBe('/breed');
    await doTask('About', { name: 'Ada' });
    expect(await statuses()).toEqual(['In progress', 'Cannot start yet', 'In progress', 'Cannot start yet']);
    expect((await doTask('Home', { breed: 'Pug' })).path).toBe('/tasks');
    await doTask('About', { employed: 'no' });
    expect(await statuses()).toEqual(['Completed', 'Not required', 'Completed', 'Not yet started']);
    expect(user.page.text()).toContain('You have completed 2 of 3 tasks.');
  });

  it('take a function as the condition, and can hide a task that is not required', async () => {
    const { statuses, doTask } = await serveTasks({ work: { when: (req) => req.sessionModel.get('employed') === 'yes', hideWhenNotRequired: true } });
    expect(await statuses()).toHaveLength(3);
    await doTask('About', { name: 'Ada' }, { employed: 'yes' });
    expect(await statuses()).toEqual(['Completed', 'Not yet started', 'Not yet started', 'Cannot start yet']);
  });

  it('read answers from a task that is listed later', async () => {
    const { statuses, doTask } = await serveTasks({ work: { when: { field: 'pets', value: 'no' } } });
    await doTask('Home', { pets: 'no' });
    expect((await statuses())[1]).toBe('Not yet started');
  });

  it('can be put in other words, which opens nothing', async () => {
    const { user, statuses } = await serveTasks({
      about: { status: async (_req, status) => (status === 'not-started' ? { text: 'Urgent <b>', colour: 'red' } : undefined) },
      home: { status: 'completed' },
      payment: { status: () => 'Waiting for us' },
    });
    expect(await statuses()).toEqual(['Urgent <b>', 'Cannot start yet', 'Completed', 'Waiting for us']);
    expect([user.page.text('.govuk-tag--red'), user.page.find('main button')]).toEqual(['Urgent <b>', null]);
  });

  it('do not count a dead end as complete', async () => {
    const { statuses, doTask } = await serveTasks({}, { steps: { '/breed': { noPost: true } } });
    await doTask('Home', { pets: 'yes' });
    expect((await statuses())[2]).toBe('In progress');
  });

  it('have titles, hints and groups from the definition or the translations', async () => {
    const files = { 'translations/src/en/tasks.json': { about: { title: 'About you', hint: 'Two questions' }, groups: { last: 'Finish' } } };
    const { user } = await serveTasks({ about: { group: 'Begin' }, work: { group: 'Begin', title: 'Your job' }, home: { group: 'last' }, payment: { group: 'last' } }, { files });
    const page = await user.open('/tasks');
    expect([page.texts('main h2'), page.texts('.govuk-task-list__name-and-hint').slice(0, 2)]).toEqual([['Begin', 'Finish'], ['About you Two questions', 'Your job']]);
  });
});

describe('access', () => {
  it('keeps a task shut until it can start, and a step until its turn', async () => {
    const { user, doTask } = await serveTasks();
    for (const path of ['/bank', '/employer', '/confirm', '/tasks/check-payment']) expect((await user.open(path)).path).toBe('/tasks');
    expect((await user.open('/employed')).path).toBe('/name');
    expect((await user.open('/tasks/check-about')).path).toBe('/name');
    await doTask('About', { name: 'Ada' }, { employed: 'no' });
    expect((await user.post('/employer', { employer: 'Mill' })).path).toBe('/tasks');
  });

  it('opens the final summary only when every required task is complete', async () => {
    const { user, sent, doTask, doAll } = await serveTasks();
    await doTask('About', { name: 'Ada' }, { employed: 'no' });
    for (const path of ['/tasks', '/confirm']) expect((await user.post(path)).path).toBe('/tasks');
    await user.complete('/employed', { employed: 'yes' });
    await user.open('/tasks/check-about');
    await doTask('Work', { employer: 'Mill' }, { salary: '10' });
    await doTask('Home', { pets: 'no' });
    const summary = await doTask('Payment', { bank: 'Co-op' }, {}, {});
    expect([summary.path, summary.back, summary.texts('main h2')]).toEqual(['/confirm', '/tasks', ['About', 'Work', 'Home', 'Payment']]);
    expect([(await user.submit()).path, sent.length]).toEqual(['/done', 1]);
    expect((await doAll()).path).toBe('/confirm');
  });

  it('keeps the answers of a task whose dependency is reopened', async () => {
    const { user, statuses, doTask } = await serveTasks();
    await doTask('About', { name: 'Ada' }, { employed: 'no' });
    await doTask('Payment', { bank: 'Co-op' });
    await user.complete('/employed', { employed: 'yes' });
    expect((await statuses()).slice(1)).toEqual(['Not yet started', 'Not yet started', 'Cannot start yet']);
    await doTask('Work', { employer: 'Mill' }, { salary: '10' });
    expect((await doTask('Payment')).answers).toEqual({ Bank: 'Co-op' });
  });
});

describe('summaries', () => {
  it("end each task with the task's own answers, and a change returns there", async () => {
    const { user, doTask } = await serveTasks({ home: { summary: true } }, { steps: { '/breed': { fields: ['breed'], next: '/tasks/check-home' } } });
    await doTask('Home', { pets: 'no' });
    expect((await doTask('About')).back).toBe('/tasks');
    const review = await user.complete({ name: 'Ada' }, { employed: 'no' });
    expect([review.path, review.text('.govuk-caption-l'), review.heading, review.back]).toEqual(['/tasks/check-about', 'About', 'Check your answers', '/employed']);
    expect(review.answers).toEqual({ Name: 'Ada', Employed: 'no' });
    expect((await user.click('Change Name')).back).toBe('/tasks/check-about');
    expect((await user.submit({ name: 'Bo' })).answers).toEqual({ Name: 'Bo', Employed: 'no' });
    expect((await user.submit()).path).toBe('/tasks');
    await doTask('Home');
    await user.click('Change Pets');
    expect((await user.complete({ pets: 'yes' }, { breed: 'Pug' })).answers).toEqual({ Pets: 'yes', Breed: 'Pug' });
  });

  it('take a change from the final summary back there, or to the task that it calls for', async () => {
    const { user, sent, doAll, statuses, doTask } = await serveTasks();
    await doAll();
    await user.click('Change Name');
    expect((await user.submit({ name: 'Bo' })).path).toBe('/confirm');
    await user.click('Change Employed');
    expect((await user.submit({ employed: 'no' })).answers).toEqual({ Name: 'Bo', Employed: 'no', Pets: 'no', Bank: 'Co-op' });
    await user.click('Change Employed');
    expect((await user.submit({ employed: 'yes' })).heading).toBe('Your tasks');
    expect((await statuses())[1]).toBe('Not yet started');
    expect((await doTask('Work')).values).toEqual({ employer: 'Mill' });
    await user.complete('/employed', { employed: 'no' }, '/confirm', {});
    expect(sent).toEqual([{ name: 'Bo', employed: 'no', pets: 'no', bank: 'Co-op' }]);
  });

  it('hold a loop as one of the steps of a task', async () => {
    const steps = { '/pets': { behaviours: behaviours.loop({ subSteps: { breed: { fields: ['breed'] } } }) } };
    const { user, statuses, doTask } = await serveTasks({ home: { summary: true } }, { steps });
    await doTask('Home', { breed: 'Pug' });
    expect((await statuses())[2]).toBe('In progress');
    expect((await doTask('Home', { 'pets-add-another': 'no' })).answers).toEqual({ Pets: '1 added', Breed: 'Pug' });
    await user.click('Change Breed (Item)');
    expect((await user.submit({ breed: 'Lab' })).path).toBe('/tasks/check-home');
  });
});

it('reports wrong tasks at start-up', () => {
  const wrong = { a: { steps: ['/nam'], dependsOn: 'b' }, b: { steps: ['/age'], dependsOn: ['a', 'payments'] }, payment: { steps: ['/age'] }, d: {} };
  const start = () => bootstrap({ root: project(), start: false, routes: [{ steps: { '/tasks': { behaviours: 'taskList', tasks: wrong }, '/name': {}, '/age': {} } }] });
  for (const message of [/'\/nam'.*Did you mean '\/name'/, /Did you mean 'payment'/, /belongs to the task 'b'/, /'d' has no `steps`/, /none can start: a, b, a/]) {
    expect(start).toThrow(message);
  }
});
