import fc from 'fast-check';
import { expect, test } from 'vitest';
import bootstrap from 'waymark-forms';
import { project, recorder } from '../support/service.ts';
import { User } from '../support/user.ts';

const OPTIONS = ['a', 'b', 'c'];
const CONFIRM = 'confirm';

// Step n asks the field qn. Its `next` goes forwards, and a fork may go anywhere and look at any step up to its own.
const graphs = fc.integer({ min: 2, max: 6 }).chain((size) =>
  fc.tuple(...Array.from({ length: size }, (_, index) =>
    fc.record({
      next: fc.integer({ min: index + 1, max: Math.min(size, index + 2) }),
      style: fc.constantFrom('fork', 'function', 'list'),
      forks: fc.array(fc.record({ on: fc.integer({ min: Math.max(0, index - 2), max: index }), value: fc.constantFrom('a', 'b'), to: fc.integer({ min: 0, max: size }) }), { maxLength: 2 }),
    }))),
);

const clicks = fc.array(
  fc.oneof(
    { weight: 8, arbitrary: fc.record({ answer: fc.constantFrom(...OPTIONS) }) },
    { weight: 1, arbitrary: fc.constant({ answer: 'refused' }) },
    { weight: 2, arbitrary: fc.constant({ back: true }) },
    { weight: 3, arbitrary: fc.record({ open: fc.nat(6), edit: fc.boolean() }) },
    { weight: 1, arbitrary: fc.record({ post: fc.nat(6), value: fc.constantFrom(...OPTIONS) }) },
    { weight: 1, arbitrary: fc.constant({ send: true }) },
  ),
  { minLength: 15, maxLength: 40 },
);

function stepsFor(graph, record) {
  const pathOf = (index) => (index === graph.length ? `/${CONFIRM}` : `/${index}`);
  const steps = Object.fromEntries(graph.map(({ next, forks, style }, index) => {
    const condition = ({ on, value }) => (style === 'function' ? (req) => req.sessionModel.get(`q${on}`) === value : { field: `q${on}`, value });
    const exits = style === 'list'
      ? { next: [...forks.toReversed().map((fork) => ({ ...condition(fork), next: pathOf(fork.to) })), pathOf(next)] }
      : { next: pathOf(next), forks: forks.map((fork) => ({ target: pathOf(fork.to), condition: condition(fork) })) };
    return [pathOf(index), { fields: [`q${index}`], ...exits }];
  }));
  return { ...steps, [`/${CONFIRM}`]: { behaviours: ['summary', record] } };
}

/** The simple model: the last answer given to each step, and where those answers lead. */
function follow(graph, given) {
  const path = [];
  let at = 0;
  while (at < graph.length && !path.includes(at)) {
    path.push(at);
    if (!(at in given)) return { path, ends: false };
    at = graph[at].forks.findLast(({ on, value }) => path.includes(on) && given[on] === value)?.to ?? graph[at].next;
  }
  return { path, ends: at === graph.length };
}

/** A step that nothing leads to is a second way in, which the model leaves out. Nor may a fork jump over a step that it later reads. */
const isModelled = (graph) =>
  graph.every((_, index) => index === 0 || graph.slice(0, index).some(({ next, forks }) => next === index || forks.some((fork) => fork.to === index))) &&
  graph.every(({ forks, style }, index) => style !== 'function' || forks.every(({ on }) => on === index) || graph.every((step, from) => step.forks.every(({ to }) => to > from)));

async function play(graph, actions, user, sent, seen) {
  const given = {};
  let refusedAt;
  const indexOf = (page) => (page.path.split('/')[1] === CONFIRM ? graph.length : Number(page.path.split('/')[1]));
  const addressOf = (number) => (number % (graph.length + 1) === graph.length ? `/${CONFIRM}` : `/${number % (graph.length + 1)}`);
  const onPath = () => Object.fromEntries(follow(graph, given).path.map((index) => [`q${index}`, given[index]]));

  const check = (page) => {
    const at = indexOf(page);
    const { path, ends } = follow(graph, given);
    expect(page.status).toBe(200);
    expect(page.errors.length).toBe(at === refusedAt ? 1 : 0);
    if (at === graph.length) {
      seen.summaries++;
      expect(ends).toBe(true);
      return expect(page.answers).toEqual(Object.fromEntries(path.map((index) => [`Q${index}`, given[index]])));
    }
    expect(path).toContain(at);
    if (at !== refusedAt) expect(page.values[`q${at}`]).toBe(given[at]);
    if (!page.path.endsWith('/edit')) expect(page.back).toBe(at === 0 ? undefined : `/${path[path.indexOf(at) - 1]}`);
  };

  const post = async (address, value) => {
    const at = indexOf({ path: address });
    const isOpen = indexOf(await user.tab().open(address)) === at;
    const before = sent.length;
    if (isOpen) refusedAt = value === 'refused' && at < graph.length ? at : undefined;
    if (isOpen && at < graph.length && value !== 'refused') given[at] = value;
    const page = await user.post(address, { [`q${at}`]: value });
    expect(sent.slice(before)).toEqual(isOpen && at === graph.length ? [onPath()] : []);
    seen.sent += sent.length - before;
    return page;
  };

  check(await user.open('/'));
  for (const action of actions) {
    if (action.answer) check(await post(user.page.path, action.answer));
    else if (action.back) check(await user.open(user.page.back ?? '/'));
    else if (action.send) check(await post(`/${CONFIRM}`));
    else if ('post' in action) check(await post(addressOf(action.post), action.value));
    else check(await user.open(addressOf(action.open) + (action.edit ? '/edit' : '')));
  }
  seen.setAside += Object.keys(given).length - follow(graph, given).path.filter((index) => index in given).length;

  // Whatever has happened, the form can be finished, and sends the path's answers alone.
  await user.open('/');
  for (let turn = 0; indexOf(user.page) < graph.length; turn++) {
    expect(turn).toBeLessThan(graph.length + 1);
    check(await post(user.page.path, 'c'));
  }
  await post(`/${CONFIRM}`);
  expect(sent.at(-1)).toEqual(onPath());
}

test('the journey agrees with a simple model, over random graphs and random clicks', { timeout: 240_000 }, async () => {
  const root = project();
  const seen = { summaries: 0, sent: 0, setAside: 0 };
  const settings = { seed: Number(process.env.SEED ?? 20_261), numRuns: Number(process.env.RUNS ?? 40) };
  await fc.assert(fc.asyncProperty(graphs.filter(isModelled), clicks, async (graph, actions) => {
    const { sent, record } = recorder();
    const fields = Object.fromEntries(graph.map((_, index) => [`q${index}`, { mixin: 'radio-group', options: OPTIONS, validate: 'required' }]));
    const service = await bootstrap({ root, port: 0, host: '127.0.0.1', loglevel: 'silent', routes: [{ fields, steps: stepsFor(graph, record) }] }).start();
    try {
      await play(graph, actions, new User(`http://127.0.0.1:${service.server.address().port}`), sent, seen);
    } finally {
      await service.stop();
    }
  }), settings);
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
});
