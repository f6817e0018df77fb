import { say } from '../lib/commands.js';
import { PLAIN } from '../lib/contenders.js';
import { answersOf, checkSummary, newUser, zip } from '../lib/filling.js';
import { alternate, median } from '../lib/rounds.js';
import { withServers } from '../lib/server.js';
import { BASE, pathOf, SUMMARY } from '../services/form.js';

const SIZES = [50, 500];
// Each size draws as many items in a round, so that their rounds are about as long.
const ITEMS_A_ROUND = 5000;

const FIELDS = ['text', 'colour', 'notes'];
const ITEM = `${BASE}/things/thing`;
const LIST = `${BASE}/things/add-another`;

async function addItems(user, items) {
  await user.arrive(pathOf(1));
  await user.post(pathOf(1), zip(FIELDS, ['First', 'amber', 'Notes']), `${BASE}/things`);
  await user.get(ITEM);
  // The list page is answered unseen, since drawing it for every item would take most of the run.
  for (let n = 1; n <= items; n++) {
    await user.post(ITEM, zip(FIELDS, answersOf(user, n)), LIST);
    await user.post(LIST, { 'things-add-another': n < items ? 'yes' : 'no' }, n < items ? ITEM : SUMMARY);
  }
  user.leave();
}

async function view({ user, items }) {
  const views = ITEMS_A_ROUND / items;
  let bytes;
  for (let count = 0; count < views; count++) {
    const page = await user.get(SUMMARY);
    checkSummary(page, user, items);
    bytes = Buffer.byteLength(page.text);
  }
  user.leave();
  return { views, bytes };
}

export const summary = (context) =>
  withServers(context, async (start) => {
    const server = await start(PLAIN, 1);
    const entries = SIZES.map((items) => ({ items, user: newUser(server), samples: [] }));
    say('Summary: adding items');
    for (const { user, items } of entries) await addItems(user, items);
    await alternate(2, entries, view);
    await alternate(context.options.rounds, entries, async (entry, round) => {
      const { cpuMs, views, bytes } = await server.measure(`summary-waymark-${entry.items}-${round}`, () => view(entry));
      entry.samples.push(cpuMs / views);
      entry.bytes = bytes;
    });
    return { rows: entries.map(({ items, bytes, samples }) => ({ items, cpuMs: median(samples), bytes, samples })) };
  });
