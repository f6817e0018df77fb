import { isDeepStrictEqual } from 'node:util';
import { Browser } from './browser.ts';
import { declaredNext, DIFFERENCES } from './differences.ts';
import { generate, OPTIONS } from './generate.ts';
import { startHosts } from './hosts.ts';
import { randomFrom } from './random.ts';

const ACTIONS = 30;
/** How many services one app has, each as a route. The last is at the root. */
const BATCH = 10;

const stepOf = (path) => path.replace(/\/edit$/, '');

function answersFor(page, service, random) {
  const answer = (key, shown) => {
    if (random.chance(0.07)) return '';
    if (shown && random.chance(0.4)) return shown;
    return service.fields[key].mixin === 'checkbox-group' && random.chance(0.3) ? ['a', 'b'] : random.pick(OPTIONS);
  };
  return Object.fromEntries(Object.entries(page.values).map(([key, shown]) => [key, answer(key, shown)]));
}

/** What the user does next, as an address and any values to post. */
function chooseAction(seen, service, random) {
  const page = seen.at(-1);
  const pages = Object.keys(service.steps).slice(0, -1);
  if (page.status !== 200 || page.path === '/done') return [random.pick(pages)];
  const answered = (page.answers.steps ?? []).filter((path) => path !== '/confirm');
  if (page.path === '/confirm' && answered.length && random.chance(0.65)) return [`${random.pick(answered)}/edit`];
  if (page.backLink && random.chance(0.08)) return [`/${page.backLink.replace(/^\//, '')}`];
  // The browser's Back button, to a page that is loaded again or posted as it stood.
  const earlier = seen.at(-random.between(2, 4));
  if (earlier?.values && earlier.path !== '/done' && random.chance(0.1)) return random.chance(0.5) ? [earlier.path] : [earlier.path, answersFor(earlier, service, random)];
  if (random.chance(0.07)) return [random.pick([...pages, '/confirm'])];
  return [page.path, answersFor(page, service, random)];
}

/** Notes where the service's own code took the user from a page, which its declarations cannot say. */
function noteWay(waysTaken, service, [address, values], page) {
  const [from, to] = [stepOf(address), stepOf(page.path ?? '')];
  const step = service.steps[from];
  if (!step.code || to === from || !service.steps[to]) return;
  const endsChange = to === '/confirm' && from !== address;
  if (endsChange || to === declaredNext(step, { ...page.answers, ...values })) waysTaken.delete(from);
  else waysTaken.set(from, to);
}

/** Uses one service on both, in step, until they differ. */
async function play(service, ports, totals) {
  const random = randomFrom(service.seed + 1e6);
  const browsers = ports.map((port) => new Browser(port, service.baseUrl));
  const [seen, actions, waysTaken] = [[], [], new Map()];
  while (actions.length < ACTIONS) {
    const [address, values] = seen.length ? chooseAction(seen, service, random) : ['/p0'];
    actions.push([address, values]);
    const [hof, ours] = await Promise.all(browsers.map((browser) => browser.go(address, values)));
    totals.actions++;
    if (values && hof.sent === undefined) noteWay(waysTaken, service, [address, values], hof);
    if (!isDeepStrictEqual(hof, ours)) {
      const facts = { service, address, isPost: Boolean(values), hasSent: seen.some((page) => page.sent), hof, ours, waysTaken };
      const listed = Object.keys(DIFFERENCES).find((name) => DIFFERENCES[name](facts));
      if (listed) totals.listed[listed] = (totals.listed[listed] ?? 0) + 1;
      else totals.faults.push({ seed: service.seed, steps: service.steps, fields: service.fields, actions, hof, ours });
      return;
    }
    if (hof.sent) totals.sent++;
    if (values && address.endsWith('/edit')) totals.changes++;
    seen.push(hof);
  }
}

/** Generates services from consecutive seeds, uses each at random on hof and on Waymark, and compares every page. */
export async function differential({ services, firstSeed = 0, onProgress = () => undefined }) {
  const hosts = startHosts();
  const totals = { services: 0, actions: 0, changes: 0, sent: 0, listed: {}, faults: [] };
  try {
    while (totals.services < services) {
      const seeds = Array.from({ length: Math.min(BATCH, services - totals.services) }, (_, index) => firstSeed + totals.services + index);
      const batch = seeds.map((seed) => ({ ...generate(seed), baseUrl: seed % BATCH === BATCH - 1 ? '/' : `/s${seed}` }));
      const ports = await hosts.serve(batch.toSorted((one, other) => other.baseUrl.length - one.baseUrl.length));
      // With a store of its own, hof gives every user one session id, so they go one at a time.
      for (const service of batch) await play(service, ports, totals);
      totals.services += batch.length;
      onProgress(totals);
    }
  } finally {
    hosts.stop();
  }
  return totals;
}
