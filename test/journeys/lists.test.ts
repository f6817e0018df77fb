import fc from 'fast-check';
import { expect, test } from 'vitest';
import bootstrap, { answersOf, behaviours } from 'waymark-forms';
import { behaviour, project, yesNo } from '../support/service.ts';
import { User } from '../support/user.ts';

const settings = { seed: Number(process.env.SEED ?? 20_262), numRuns: Number(process.env.RUNS ?? 12) };

async function withService(root, route, play) {
  const sent = [];
  const record = behaviour({ saveValues: (inherited, req, res, next) => (sent.push(answersOf(req)), inherited(req, res, next)) });
  const steps = { ...route.steps, '/confirm': { behaviours: ['summary', record] } };
  const service = await bootstrap({ root, port: 0, host: '127.0.0.1', loglevel: 'silent', routes: [{ ...route, steps }] }).start();
  try {
    await play(new User(`http://127.0.0.1:${service.server.address().port}`), sent);
  } finally {
    await service.stop();
  }
}

// Task n asks an, then bn if that was yes. It may depend on earlier tasks, and be required only for an earlier yes.
const taskSets = fc.tuple(...[0, 1, 2, 3].map((index) => fc.record({
  dependsOn: fc.subarray([0, 1, 2].slice(0, index)),
  when: index ? fc.option(fc.nat(index - 1), { freq: 2 }) : fc.constant(null),
  summary: fc.boolean(),
})));
const posts = fc.array(fc.record({ task: fc.nat(3), question: fc.constantFrom('a', 'a', 'b'), value: fc.constantFrom('yes', 'no') }), { minLength: 15, maxLength: 25 });

/** `given` holds the answers that count. Whatever leaves the path for good is deleted from it. */
function statusesOf(tasks, given) {
  const statuses = [];
  const isSettled = (index) => ['Completed', 'Not required'].includes(statuses[index]);
  for (const [index, { dependsOn, when }] of tasks.entries()) {
    const isUndecided = when !== null && !(`a${when}` in given && statuses[when] !== 'Undecided') && statuses[when] !== 'Not required';
    if (given[`a${index}`] === 'no') delete given[`b${index}`];
    if (isUndecided) statuses.push('Undecided');
    else if (when !== null && given[`a${when}`] !== 'yes') {
      for (const question of 'ab') delete given[`${question}${index}`];
      statuses.push('Not required');
    } else if (!dependsOn.every(isSettled)) statuses.push('Cannot start yet');
    else if (!(`a${index}` in given)) statuses.push('Not yet started');
    else statuses.push(given[`a${index}`] === 'no' || `b${index}` in given ? 'Completed' : 'In progress');
  }
  return statuses.map((status) => (status === 'Undecided' ? 'Cannot start yet' : status));
}

test('a task list agrees with a simple model, over random tasks and random posts', { timeout: 240_000 }, async () => {
  const root = project();
  const seen = new Set();
  await fc.assert(fc.asyncProperty(taskSets, posts, (tasks, actions) => {
    const written = tasks.map(({ dependsOn, when, summary }, index) =>
      [`t${index}`, { steps: [`/a${index}`], dependsOn: dependsOn.map((other) => `t${other}`), summary, ...(when !== null && { when: { field: `a${when}`, value: 'yes' } }) }]);
    const steps = { '/tasks': { behaviours: behaviours.taskList(Object.fromEntries(written)) } };
    for (const index of tasks.keys()) {
      steps[`/a${index}`] = { fields: { [`a${index}`]: yesNo }, forks: [{ target: `/b${index}`, condition: { field: `a${index}`, value: 'yes' } }] };
      steps[`/b${index}`] = { fields: { [`b${index}`]: yesNo }, next: '/tasks' };
    }
    return withService(root, { steps }, async (user, sent) => {
      const given = {};
      const answer = async ({ task, question, value }) => {
        const isOpen = !['Cannot start yet', 'Not required'].includes(statusesOf(tasks, given)[task]) && (question === 'a' || given[`a${task}`] === 'yes');
        if (isOpen) given[question + task] = value;
        await user.post(`/${question}${task}`, { [question + task]: value });
        const statuses = statusesOf(tasks, given);
        for (const status of statuses) seen.add(status);
        expect((await user.open('/tasks')).texts('.govuk-task-list__status')).toEqual(statuses);
        const before = sent.length;
        await user.post('/confirm');
        const isFinished = statuses.every((status) => ['Completed', 'Not required'].includes(status));
        expect(sent.slice(before)).toEqual(isFinished ? [{ main: given, repeaters: {} }] : []);
      };
      await user.open('/tasks');
      for (const action of actions) await answer(action);
      for (const task of tasks.keys()) await answer({ task, question: 'a', value: 'no' });
      expect(sent.length).toBeGreaterThan(0);
    });
  }), settings);
  expect(seen.size).toBe(5);
});

const changes = fc.array(fc.record({ kind: fc.constantFrom('add', 'add', 'abandon', 'rename', 'remove'), pick: fc.nat(5) }), { minLength: 10, maxLength: 20 });

test('a loop agrees with a simple list, when every address ever shown stays in use', { timeout: 240_000 }, async () => {
  const root = project();
  const loop = behaviours.loop({ min: 0, max: 3, storeKey: 'people', subSteps: { name: { fields: ['name'] }, adult: { fields: ['adult'] } } });
  const route = { fields: { name: { validate: 'required' }, adult: yesNo }, steps: { '/people': { behaviours: loop, next: '/confirm' } } };
  await fc.assert(fc.asyncProperty(changes, (actions) => withService(root, route, async (user, sent) => {
    const ever = [];
    const listed = () => ever.filter((item) => !item.removed);
    await user.open('/people');
    for (const [turn, { kind, pick }] of actions.entries()) {
      const [name, item] = [`n${turn}`, ever[pick % ever.length]];
      if (kind === 'add' || kind === 'abandon') await user.post('/people/name', { name });
      if (kind === 'add') {
        const list = await user.post('/people/adult', { adult: 'yes' });
        const links = list.all('.govuk-summary-card').at(-1).querySelectorAll('a').map((link) => link.getAttribute('href'));
        if (listed().length < 3) ever.push({ name, remove: links[0], change: links[1] });
      }
      if (kind === 'rename' && item) await user.post(item.change, { name: (item.name = name) });
      if (kind === 'remove' && item) item.removed = Boolean(await user.post(item.remove, { 'confirm-removal': 'yes' }));
    }
    await user.complete('/people', { 'people-add-another': 'no' }, {});
    expect(sent[0].repeaters.people.map(({ name }) => name)).toEqual(listed().map(({ name }) => name));
  })), settings);
});
