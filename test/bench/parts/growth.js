import { say } from '../lib/commands.js';
import { CONTENDERS } from '../lib/contenders.js';
import { crowd, fill, newUser } from '../lib/filling.js';
import { alternate, forRound, median, ROUND_PAGES, usersFor } from '../lib/rounds.js';
import { withServers } from '../lib/server.js';

/** The same few pages, so the same session, in definitions of different sizes. */
async function firstPages({ options }, entries, to) {
  const load = (atLeast, pages) => ({ pages, to, users: usersFor(options, to), atLeast, budget: options.budget });
  for (const { name, server, pages } of entries) {
    say(`Growth, ${name} at ${pages} pages: warm-up`);
    await crowd(server, load(options.warmUp, pages));
  }
  const rows = entries.map((entry) => ({ ...entry, samples: [] }));
  await alternate(options.rounds, rows, async ({ name, server, pages, samples }, round) => {
    const { cpuMs, filled } = await server.measure(`first-${name}-${pages}-${round}`, () => forRound(() => crowd(server, load(ROUND_PAGES, pages))));
    samples.push(cpuMs / filled);
  });
  return rows.map(({ name, pages, samples }) => ({ name, pages, from: 1, to, cpuMs: median(samples), samples }));
}

/** The last three tenths of the form, with the same answers in each session. The rounds share those pages out. */
async function latePages({ options, redis }, entries, pages) {
  const length = Math.max(1, Math.floor((pages * 0.3) / options.rounds));
  const rounds = Math.min(options.rounds, pages);
  const skipped = pages - length * rounds;
  const rows = entries.map((entry) => ({ ...entry, samples: [], users: Array.from({ length: usersFor(options, pages) }, () => newUser(entry.server)) }));
  // A server closes a connection that has waited through another's turn, so each turn opens its own.
  const advance = (users, from, to) => Promise.all(users.map((user) => fill(user, { pages, from, to }).finally(() => user.leave())));

  redis.empty();
  for (const { name, users } of rows) {
    say(`Growth, ${name}: filling ${skipped} pages`);
    await advance(users, 1, skipped);
  }
  await alternate(rounds, rows, async ({ name, server, users, samples }, round) => {
    const to = skipped + round * length;
    const { cpuMs } = await server.measure(`late-${name}-${pages}-${round}`, async () => void (await advance(users, to - length + 1, to)));
    samples.push(cpuMs / (length * users.length));
  });
  return rows.map(({ name, samples }) => ({ name, pages, from: skipped + 1, to: pages, cpuMs: median(samples), sessionBytes: redis.largestSession(CONTENDERS[name].db), samples }));
}

export function growth(context) {
  const sizes = context.options.pages;
  const longest = sizes.at(-1);
  return withServers(context, async (start) => {
    const entries = [];
    for (const [name, pages] of [...sizes.map((size) => ['waymark', size]), ['floor', longest]]) entries.push({ name, pages, server: await start(CONTENDERS[name], pages) });
    const first = await firstPages(context, entries, Math.min(10, sizes[0]));
    return { first, late: await latePages(context, entries.slice(-2), longest) };
  });
}
