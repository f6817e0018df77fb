import { say } from '../lib/commands.js';
import { CONTENDERS } from '../lib/contenders.js';
import { crowd } from '../lib/filling.js';
import { alternate, forRound, median, p99, ROUND_PAGES, usersFor } from '../lib/rounds.js';
import { withServers } from '../lib/server.js';

/** One process for each contender serves every round, since warming one up takes longer than all its rounds. */
async function compare({ options }, start, pages) {
  const { budget, rounds } = options;
  const users = usersFor(options, pages);
  const entries = options.only.map((name) => ({ name, starts: [], samples: [] }));

  const unlessFailed = (doing, turn) => async (entry, round) => {
    if (entry.failed) return;
    say(`${pages} pages, ${entry.name}: ${doing} ${round}`);
    try {
      await turn(entry, round);
    } catch (error) {
      entry.failed = `In ${doing} ${round}, ${error.message}`;
      await entry.server?.stop();
    }
  };

  await alternate(1, entries, unlessFailed('warm-up', async (entry) => {
    entry.server = await start(CONTENDERS[entry.name], pages);
    entry.starts.push(entry.server.startMs);
    // A long form's first pages run the same code as the rest, in far less time.
    await crowd(entry.server, { pages, to: pages > 100 ? 20 : undefined, users, atLeast: options.warmUp, budget });
  }));

  await alternate(rounds, entries, unlessFailed('round', async ({ name, server, samples }, round) => {
    const work = () => forRound(() => crowd(server, { pages, users, atLeast: ROUND_PAGES, budget }));
    const { cpuMs, seconds, peakMb, filled, latencies } = await server.measure(`journey-${name}-${pages}-${round}`, work);
    samples.push({ cpuMs: cpuMs / filled, perSecond: filled / seconds, p99Ms: p99(latencies), peakMb });
  }));

  // A start is short, so it takes more of them to see through a busy moment.
  await alternate(3 * rounds - 1, entries, unlessFailed('restart', async ({ name, starts }) => {
    const server = await start(CONTENDERS[name], pages);
    starts.push(server.startMs);
    await server.stop();
  }));

  return entries.map(({ name, starts, samples, failed }) => {
    const figures = failed ? [] : Object.keys(samples[0]).map((key) => [key, median(samples.map((sample) => sample[key]))]);
    return { name, pages, users, ...Object.fromEntries(figures), startMs: starts.length ? median(starts) : undefined, failed, starts, samples };
  });
}

export async function journey(context) {
  const rows = [];
  for (const pages of context.options.pages) {
    context.redis.empty();
    rows.push(...(await withServers(context, (start) => compare(context, start, pages))));
  }
  return { rows };
}
