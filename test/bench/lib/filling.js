import { COLOURS, namesOf, pathOf, questionOf, SUMMARY } from '../services/form.js';
import { User } from './user.js';

let serial = 0;

/** Answers differ between users, so that a page from another's session cannot pass. */
export const newUser = (server) => Object.assign(new User(server.port), { serial: ++serial });

export const answersOf = ({ serial }, n) => [`Answer u${serial}p${n}x`, COLOURS[(serial + n) % COLOURS.length], `Notes u${serial}p${n}x that run to a short sentence.`];

export const zip = (names, values) => Object.fromEntries(names.map((name, index) => [name, values[index]]));

/** In order, so that a long summary is read only once. */
export function checkSummary({ text }, user, count) {
  let at = 0;
  for (let n = 1; n <= count; n++) {
    for (const answer of answersOf(user, n)) {
      at = text.indexOf(answer, at);
      if (at < 0) throw new Error(`the summary lacks "${answer}", of page or item ${n}`);
    }
  }
}

/** Fills pages `from` to `to` of a form that has `pages`. */
export async function fill(user, { pages, from = 1, to = pages }, onPage) {
  for (let n = from; n <= to; n++) {
    const path = pathOf(n);
    const { text, hasToken } = await (n === 1 ? user.arrive(path) : user.get(path));
    const missing = [questionOf(n), ...namesOf(n).map((name) => `name="${name}"`)].find((part) => !text.includes(part));
    if (missing || !hasToken) throw new Error(`${path} lacks ${missing ?? 'a CSRF token'}`);
    await user.post(path, zip(namesOf(n), answersOf(user, n)), n === pages ? SUMMARY : pathOf(n + 1));
    onPage?.();
  }
}

/** Counts pages, and throws once the time is up. A contender that is plainly too slow is stopped early. */
function timekeeper(total, budget) {
  const began = performance.now();
  let done = 0;
  return () => {
    const seconds = (performance.now() - began) / 1000;
    const isHopeless = seconds > budget / 6 && (seconds * total) / (done + 1) > 2 * budget;
    done++;
    if (seconds > budget || isHopeless) throw new Error(`over the ${budget} s budget: ${done} of ${total} pages took ${seconds.toFixed(0)} s`);
  };
}

/** Has `users` at once fill at least `atLeast` pages, each journey in a new session. With `to`, they stop there and see no summary. */
export async function crowd(server, { pages, to, users, atLeast, budget }) {
  const length = to ?? pages;
  const journeys = Math.ceil(atLeast / (length * users));
  const filled = journeys * length * users;
  const onPage = timekeeper(filled, budget);
  const latencies = [];
  await Promise.all(
    Array.from({ length: users }, async () => {
      for (let count = 0; count < journeys; count++) {
        const user = newUser(server);
        try {
          await fill(user, { pages, to }, onPage);
          if (!to) checkSummary(await user.get(SUMMARY), user, pages);
        } finally {
          user.leave();
        }
        latencies.push(user.latencies);
      }
    }),
  );
  return { filled, latencies: latencies.flat() };
}
