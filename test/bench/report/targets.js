import { CONTENDERS } from '../lib/contenders.js';

// "Does not grow" cannot mean a ratio of exactly 1, since rounds of the same work differ by about this much.
const NO_GROWTH = 1.1;
const FLOOR_GOAL = 1.25;

const atMost = (target, measured, limit, unit = '×') => ({ target, measured, unit, limit: `at most ${limit}`, met: measured <= limit });
const under = (target, measured, limit, unit = '×') => ({ target, measured, unit, limit: `under ${limit}`, met: measured < limit });

function ofJourney({ rows }) {
  return rows.filter(({ name }) => name === 'waymark').flatMap((ours) => {
    const at = `${ours.pages} pages`;
    if (ours.failed) return [{ target: `Waymark runs ${at}`, met: false }];
    const others = rows.filter((row) => row.pages === ours.pages && row !== ours);
    // A peer that failed has no figure, which leaves the target neither met nor missed.
    const against = (rule, what, key, limit) => (row) => {
      const target = `${what} against ${CONTENDERS[row.name].title}, ${at}`;
      return row[key] === undefined ? { target } : rule(target, ours[key] / row[key], limit);
    };
    const named = (wanted) => others.filter(({ name }) => name === wanted);
    const peers = others.filter(({ name }) => CONTENDERS[name].isPeer);
    return [
      ...named('hof').map(against(atMost, 'CPU', 'cpuMs', 0.25)),
      ...peers.filter(({ name }) => name !== 'hof').map(against(under, 'CPU', 'cpuMs', 1)),
      ...named('floor').map(against(atMost, 'Goal: CPU', 'cpuMs', FLOOR_GOAL)),
      ...named('hof').map(against(atMost, 'Start-up', 'startMs', 0.5)),
      ...peers.map(against(under, 'Peak memory', 'peakMb', 1)),
    ];
  });
}

function ofGrowth({ first, late: [ours, floor] }) {
  const [smallest, ...larger] = first.filter(({ name }) => name === 'waymark');
  return [
    ...larger.map(({ pages, to, cpuMs }) => atMost(`CPU for the first ${to} pages of ${pages}, against those of ${smallest.pages}`, cpuMs / smallest.cpuMs, NO_GROWTH)),
    atMost(`Goal: CPU against Floor, pages ${ours.from} to ${ours.to}`, ours.cpuMs / floor.cpuMs, FLOOR_GOAL),
  ];
}

const ofSummary = ({ rows: [few, many] }) => [atMost(`A summary of ${many.items} items against one of ${few.items}`, many.cpuMs / few.cpuMs, many.items / few.items)];

const ofInstall = ({ rows: [ours, hof] }) => [
  atMost('Install against hof, disk blocks', ours.diskMb / hof.diskMb, 0.5),
  atMost('Install against hof, file sizes', ours.filesMb / hof.filesMb, 0.5),
];

const ofWeight = ({ rows }) => [
  ...rows.map(({ encodings, bytes }) => under(`A question page, with \`${encodings}\``, bytes / 1000, 60, ' kB')),
  {
    target: 'Every asset is compressed, fingerprinted and immutable',
    met: rows.flatMap(({ files }) => files).every((file) => !file.isAsset || (file.encoding !== 'none' && file.fingerprinted && file.immutable)),
  },
];

const JUDGES = { journey: ofJourney, growth: ofGrowth, summary: ofSummary, install: ofInstall, weight: ofWeight };

export const targetsOf = (results) => results.options.parts.flatMap((part) => (results[part].failed ? [{ target: `The ${part} targets` }] : JUDGES[part](results[part])));
