import { CONTENDERS } from '../lib/contenders.js';

const figure = (value, places = 0) => value?.toLocaleString('en-GB', { minimumFractionDigits: places, maximumFractionDigits: places }) ?? '';
const range = (values) => `${figure(Math.min(...values), 2)} to ${figure(Math.max(...values), 2)}`;
const kb = (bytes) => figure(bytes && bytes / 1000, 1);
const yesNo = (value) => (value ? 'yes' : 'no');
const titleOf = ({ name }) => CONTENDERS[name].title;

const table = (headings, rows) => [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const journey = ({ rows }) =>
  [...new Set(rows.map(({ pages }) => pages))].flatMap((pages) => {
    const these = rows.filter((row) => row.pages === pages);
    const cells = (row) => [
      titleOf(row),
      ...(row.failed ? ['failed', ''] : [figure(row.cpuMs, 2), range(row.samples.map(({ cpuMs }) => cpuMs))]),
      figure(row.perSecond),
      figure(row.p99Ms, 1),
      figure(row.startMs),
      figure(row.peakMb),
    ];
    return [
      `### ${figure(pages)} pages, ${these[0].users} users at once`,
      table(['', 'CPU ms a page', 'Range', 'Pages a second', 'p99 ms a request', 'Start-up ms', 'Peak MB'], these.map(cells)),
      ...these.filter(({ failed }) => failed).map((row) => `${titleOf(row)} failed. ${row.failed}.`),
    ];
  });

const growth = ({ first, late }) => [
  table(
    ['', 'Pages defined', 'Pages measured', 'CPU ms a page', 'Range', 'Stored session at the end, kB'],
    [...first, ...late].map((row) => [titleOf(row), figure(row.pages), `${figure(row.from)} to ${figure(row.to)}`, figure(row.cpuMs, 2), range(row.samples), kb(row.sessionBytes)]),
  ),
];

const summary = ({ rows }) => [table(['Loop items', 'CPU ms', 'Range', 'HTML kB'], rows.map((row) => [row.items, figure(row.cpuMs, 2), range(row.samples), kb(row.bytes)]))];

const install = ({ rows }) => [table(['', 'Disk blocks, MB', 'File sizes, MB', 'Packages'], rows.map((row) => [titleOf(row), figure(row.diskMb, 1), figure(row.filesMb, 1), row.packages]))];

const weight = ({ rows }) =>
  rows.map(({ encodings, bytes, files }) =>
    table(
      [`\`Accept-Encoding: ${encodings}\``, 'kB', 'Encoding', 'Fingerprinted', 'Immutable'],
      [
        ...files.map((file) => [`\`${file.path}\``, kb(file.bytes), file.encoding, ...[file.fingerprinted, file.immutable].map((value) => (file.isAsset ? yesNo(value) : ''))]),
        ['Total', kb(bytes), '', '', ''],
      ],
    ),
  );

const SECTIONS = {
  journey: ['The journey', journey],
  growth: ['Growth', growth],
  summary: ['A long summary', summary],
  install: ['A production install', install],
  weight: ["A question page's weight", weight],
};

function section(part, result) {
  const [heading, draw] = SECTIONS[part];
  return [`## ${heading}`, ...(result.failed ? [`Failed: ${result.failed}`] : draw(result))];
}

const verdict = ({ target, measured, unit = '', limit, met }) => [
  target,
  figure(measured, 2) + unit,
  limit ? limit + unit : '',
  met === undefined ? 'not measured' : met ? 'met' : '**missed**',
];

export function toMarkdown({ machine, options, targets, seconds, ...results }) {
  return [
    '# Benchmark',
    `${machine.cpu}, ${machine.cores} cores, ${machine.memoryGb} GB, ${machine.system}, with a load of ${figure(machine.load, 2)} at the start.`,
    `${Object.entries(machine.versions).map((pair) => pair.join(' ')).join(', ')}.`,
    `Rounds: ${options.rounds}, of which the median is given, after a warm-up of ${figure(options.warmUp)} pages. The run took ${seconds} s.`,
    ...(options.profile ? ['The profiler was on, which adds to every time.'] : []),
    ...options.parts.flatMap((part) => section(part, results[part])),
    ...(targets.length ? ['## Targets', table(['Target', 'Measured', 'Limit', 'Result'], targets.map(verdict))] : []),
  ].join('\n\n');
}
