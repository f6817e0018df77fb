import { both, type Both } from '../browser.ts';
import { ONE_MORE } from '../deliberate.ts';
import type { Fact } from '../facts.ts';
import { generalised } from '../masks.ts';
import type { Comparing, Pair } from '../pair.ts';
import { linesOf } from './body.ts';
import type { Call, StandIn } from './stand-in.ts';

const nameOf = ({ method, url }: Call) => `${method} ${url.origin}${generalised(url.pathname)}`;

function factsOf({ method, url, headers, body }: Call): Fact[] {
  const lines = [
    `${method} ${url.origin}${url.pathname}`,
    ...[...url.searchParams].flatMap(([name, value]) => linesOf(value, `query.${name}`)),
    ...(headers.authorization ? [`authorization: ${/^(\w+) /.exec(headers.authorization)?.[1] ?? 'given'}`] : []),
    ...(body === undefined ? [] : [`content-type: ${headers['content-type']?.split(';')[0]}`]),
    ...linesOf(body, 'body'),
  ];
  return lines.map((text) => ({ aspect: 'call', region: 'page', text }));
}

/** Compares all the calls of a journey. Calls made at once may come in any order, so each is paired with its likest. */
export async function compareCalls(
  standIn: StandIn,
  pair: Pair,
  { differences, masks, counts }: Comparing,
): Promise<void> {
  await standIn.settle();
  const calls = standIn.takeCalls();
  const { hof, waymark } = both((side) =>
    calls[side].map((call) => {
      const facts = factsOf(call);
      return {
        name: nameOf(call),
        step: call.step,
        facts,
        lines: new Set(facts.map(({ text }) => masks.mask(text).text)),
      };
    }),
  );
  const matches = hof.flatMap((theirs) =>
    waymark
      .filter(({ name }) => name === theirs.name)
      .map((ours) => {
        const shared = [...theirs.lines].filter((line) => ours.lines.has(line)).length;
        return {
          theirs,
          ours,
          unshared: theirs.lines.size + ours.lines.size - 2 * shared,
          apart: Math.abs(theirs.step - ours.step),
        };
      }),
  );
  const paired = new Set<unknown>();
  // A call made in the same step is the same call, unless another is just like it.
  const costOf = ({ unshared, apart }: (typeof matches)[number]) =>
    (unshared ? 1 + apart : 0) * 1e6 + unshared * 1e3 + apart;
  for (const { theirs, ours } of matches.sort((a, b) => costOf(a) - costOf(b))) {
    if (paired.has(theirs) || paired.has(ours)) continue;
    paired.add(theirs).add(ours);
    counts.calls++;
    differences.compare({ hof: theirs.facts, waymark: ours.facts }, pair.occasion(theirs.name, theirs.step));
  }
  for (const call of [...hof, ...waymark].filter((one) => !paired.has(one))) {
    const side = hof.includes(call) ? 'hof' : 'waymark';
    const otherSide = side === 'hof' ? waymark : hof;
    const isExtra = otherSide.some(({ name }) => name === call.name);
    // Once the sides have parted, that is the difference, and the calls of that last step follow from it.
    if (pair.parted && call.step === pair.steps.length && !(pair.repeat && isExtra)) continue;
    counts.calls++;
    const lines = both((which) => (which === side ? [`${call.name}${isExtra ? ONE_MORE : ''}`] : []));
    differences.add({ aspect: 'call', region: 'page', ...lines }, pair.occasion(call.name, call.step));
  }
}

/** The paths of the links with a token that a side has put in its emails and text messages. */
function linksSent(calls: readonly Call[]): string[] {
  const messages = calls.filter(({ url }) => url.pathname.includes('/notifications/'));
  const links = messages.flatMap(({ raw }) => raw.toString().match(/https?:\/\/[^\s"\\)<>]+/g) ?? []);
  const paths = links
    .filter((link) => URL.canParse(link))
    .map((link) => new URL(link))
    .map((url) => url.pathname + url.search);
  return paths.filter(
    (path) => /[?&]\w*(token|code|key)\w*=/i.test(path) && !/^\/+(file|vault)\//.test(path) && !path.startsWith('//'),
  );
}

/** A link that both sides have sent to the user, and that is not among those `opened`, which it joins. */
export async function emailedLink(standIn: StandIn, opened: Set<string>): Promise<Both<string> | undefined> {
  await standIn.settle();
  const links = both((side) => linksSent(standIn.calls[side]));
  const index = links.hof.findLastIndex((link) => !opened.has(generalised(link)));
  const [hof, waymark] = [links.hof[index], links.waymark[index]];
  if (!hof || !waymark) return undefined;
  opened.add(generalised(hof));
  return { hof, waymark };
}
