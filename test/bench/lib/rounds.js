const sorted = (values) => values.toSorted((a, b) => a - b);

export function median(values) {
  const inOrder = sorted(values);
  return (inOrder[(values.length - 1) >> 1] + inOrder[values.length >> 1]) / 2;
}

export const p99 = (values) => sorted(values)[Math.ceil(values.length * 0.99) - 1];

/** Gives each entry a turn in each round. Every other round is backwards, so that a drifting machine favours none. */
export async function alternate(rounds, entries, turn) {
  for (let round = 1; round <= rounds; round++) {
    for (const entry of round % 2 ? entries : entries.toReversed()) await turn(entry, round);
  }
}

/** Each user must fill the whole of a long journey, so there are fewer of them. */
export const usersFor = ({ users }, pages) => users ?? (pages > 500 ? 2 : 4);

/** The fewest pages in a round: enough to take in several garbage collections. */
export const ROUND_PAGES = 400;

// A shared machine's speed changes from second to second, so a fast contender's round must not fit in one slow moment.
const ROUND_SECONDS = 6;

/** Repeats a crowd's `work` until it makes a round, and adds up the outcomes. */
export async function forRound(work) {
  const until = performance.now() + ROUND_SECONDS * 1000;
  const outcomes = [];
  do outcomes.push(await work());
  while (performance.now() < until);
  return { filled: outcomes.reduce((sum, { filled }) => sum + filled, 0), latencies: outcomes.flatMap(({ latencies }) => latencies) };
}
