import dagre from '@dagrejs/dagre';
import { escapeHtml } from '../../../models/escape-html.ts';
import type { Arrow, Box, Chart } from './chart.ts';

// In pixels. Text is never scaled: a longer journey makes a longer picture.
const [WIDTH, LINE, PADDING, LETTER, MARGIN] = [270, 17, 7, 7.2, 24];
const FILLS: Record<Box['kind'], string> = { question: '#ffffff', item: '#f4f8fb', page: '#f3f2f1', summary: '#cce2d8', tasks: '#fff7bf', outside: '#f3f2f1' };

interface Point {
  x: number;
  y: number;
}

interface Placed extends Point {
  width: number;
  height: number;
}

/** What is used of dagre's graph, whose own types do not resolve in an ES module. */
interface Layout {
  setGraph(settings: object): Layout;
  setNode(id: string, size: object): void;
  setEdge(from: string, to: string, label: object, name: string): void;
  node(id: string): Placed;
  graph(): Partial<Placed>;
}
const { graphlib, layout } = dagre as unknown as { graphlib: { Graph: new (settings: object) => Layout }; layout(graph: Layout): void };

function wrapped(text: string | undefined, letters: number, most: number): string[] {
  const lines = text?.match(new RegExp(`\\S(?:.{0,${letters - 2}}\\S)?(?=\\s|$)|\\S{1,${letters - 1}}[-(/]|\\S{${letters}}`, 'gu')) ?? [];
  return lines.length > most ? [...lines.slice(0, most - 1), `${lines[most - 1]?.slice(0, letters - 1)}…`] : lines;
}

const linesOf = ({ address, title, note }: Box) => [
  ...wrapped(address, 32, 3).map((text) => ({ text, style: 'font-weight="bold"' })),
  ...wrapped(title, 36, 2).map((text) => ({ text, style: '' })),
  ...wrapped(note, 38, 3).map((text) => ({ text, style: 'font-style="italic" fill="#484949"' })),
];
const heightOf = (box: Box) => linesOf(box).length * LINE + 2 * PADDING;
const labelOf = ({ when }: Arrow) => wrapped(when, 30, 8);

/** The steps at either end of a way that leads back. Such an arrow meets a box from the wrong side, so in a stack it would seem to be another's. */
function endsOfCircles({ steps, ways }: Chart): Set<string> {
  const [seen, ends] = [new Set<string>(), new Set<string>()];
  const visit = (address: string, trail: readonly string[]): void => {
    if (seen.has(address)) return;
    seen.add(address);
    for (const { to } of ways.filter(({ from }) => from === address)) {
      if (trail.includes(to)) ends.add(address).add(to);
      else visit(to, [...trail, address]);
    }
  };
  for (const { address } of steps) visit(address, []);
  return ends;
}

/** Steps that only ever follow one another are stacked with no arrows, so that the arrows left are the choices. */
function runsOf(chart: Chart): Box[][] {
  const { steps, ways } = chart;
  const alone = endsOfCircles(chart);
  const onlyWayOn = ({ address }: Box) => {
    const [way, ...others] = ways.filter(({ from }) => from === address);
    if (!way || alone.has(address) || alone.has(way.to)) return undefined;
    return !others.length && !way.when && ways.filter(({ to }) => to === way.to).length === 1 ? steps.find((step) => step.address === way.to) : undefined;
  };
  const followers = new Set(steps.map(onlyWayOn));
  const left = new Set(steps);
  return [...steps.filter((step, index) => !index || !followers.has(step)), ...steps].flatMap((first) => {
    const run: Box[] = [];
    for (let step: Box | undefined = first; step && (step === first || step !== steps[0]) && left.delete(step); step = onlyWayOn(step)) run.push(step);
    return run.length ? [run] : [];
  });
}

const round = (value: number) => Math.round(value * 10) / 10;
const text = (words: string, { x, y }: Point, style = '') => `<text x="${round(x)}" y="${round(y)}"${style && ` ${style}`}>${escapeHtml(words.replace(/\p{Cc}/gu, ' '))}</text>`;
const rectangle = ({ x, y, width, height }: Placed, style: string) => `<rect x="${round(x)}" y="${round(y)}" width="${round(width)}" height="${height}" ${style}/>`;

function drawRun(run: readonly Box[], { x, y, height }: Placed): string[] {
  let top = y - height / 2;
  return run.map((box) => {
    const at = { x: x - WIDTH / 2, y: top, width: WIDTH, height: heightOf(box) };
    top += at.height;
    const lines = linesOf(box).map((line, index) => text(line.text, { x: at.x + PADDING, y: at.y + PADDING + LINE * index + 13 }, line.style));
    return `<g class="step">${rectangle(at, `fill="${FILLS[box.kind]}" stroke="#0b0c0c"${box.kind === 'outside' ? ' stroke-dasharray="4"' : ''}`)}${lines.join('')}</g>`;
  });
}

function drawLine([first, ...rest]: Point[]): string {
  const at = ({ x, y }: Point) => `${round(x)} ${round(y)}`;
  const curves = rest.slice(0, -1).map((point, index) => {
    const next = rest[index + 1] as Point;
    return `Q${at(point)} ${at({ x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 })}`;
  });
  return `<path d="M${at(first as Point)} ${curves.join(' ')} L${at(rest.at(-1) as Point)}" fill="none" stroke="#1d70b8" stroke-width="1.5" marker-end="url(#arrow)"/>`;
}

function drawChart(chart: Chart): { parts: string[]; width: number; height: number } {
  const runs = runsOf(chart);
  const runWith = (address: string) => String(runs.findIndex((run) => run.some((box) => box.address === address)));
  const graph = new graphlib.Graph({ multigraph: true }).setGraph({ nodesep: 28, ranksep: 36, edgesep: 20 });
  for (const [index, run] of runs.entries()) graph.setNode(String(index), { width: WIDTH, height: run.reduce((sum, box) => sum + heightOf(box), 0) });
  const arrows = chart.ways.filter(({ from }) => runs.some((run) => run.at(-1)?.address === from));
  const edges = arrows.map((arrow, index) => {
    const lines = labelOf(arrow);
    const size = lines.length ? { width: Math.max(...lines.map((line) => line.length)) * LETTER + 8, height: lines.length * LINE + 4 } : { width: 0, height: 0 };
    const edge = { ...size, labelpos: 'c' };
    graph.setEdge(runWith(arrow.from), runWith(arrow.to), edge, String(index));
    return { lines, arrow, edge: edge as typeof edge & Placed & { points: Point[] } };
  });
  layout(graph);

  const labels = edges.filter(({ lines }) => lines.length).map(({ lines, edge }) => {
    const box = { ...edge, x: edge.x - edge.width / 2, y: edge.y - edge.height / 2 };
    return `<g class="when">${rectangle(box, 'fill="#ffffff"')}${lines.map((line, index) => text(line, { x: edge.x, y: box.y + LINE * index + 15 }, 'text-anchor="middle" fill="#0f385c"')).join('')}</g>`;
  });
  // dagre aims at a box's middle, and an arrow at the side of a stack would seem to belong to the wrong step.
  const lines = edges.map(({ arrow, edge: { points } }) => {
    const [from, to] = [arrow.from, arrow.to].map((address) => graph.node(runWith(address))) as [Placed, Placed];
    const onEdge = (box: Placed, { x }: Point, side: number) => ({ x: box.x + (x - box.x) * 0.85, y: box.y + (side * box.height) / 2 });
    return drawLine(to.y > from.y ? [onEdge(from, points[0] as Point, 1), ...points.slice(1, -1), onEdge(to, points.at(-1) as Point, -1)] : points);
  });
  const { width = 0, height = 0 } = graph.graph();
  return { width, height, parts: [...lines, ...runs.flatMap((run, index) => drawRun(run, graph.node(String(index)))), ...labels] };
}

/** The routes, one under another. */
export function asSvg(charts: Chart[]): string {
  let [width, top] = [WIDTH, MARGIN];
  const groups = charts.flatMap((chart) => {
    const drawn = drawChart(chart);
    const group = [text(chart.name, { x: MARGIN, y: top + 12 }, 'font-size="18" font-weight="bold"'), `<g transform="translate(${MARGIN} ${round(top + 30)})">`, ...drawn.parts, '</g>'];
    top += drawn.height + 30 + MARGIN;
    width = Math.max(width, drawn.width);
    return group;
  });
  const [across, down] = [Math.ceil(width + 2 * MARGIN), Math.ceil(top)];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${across}" height="${down}" viewBox="0 0 ${across} ${down}" font-family="Arial, Helvetica, sans-serif" font-size="13" fill="#0b0c0c">`,
    `<title>${escapeHtml(`The steps of ${charts.map(({ name }) => name).join(', ')}`)}</title>`,
    '<defs><marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto"><path d="M0 0L8 4L0 8z" fill="#1d70b8"/></marker></defs>',
    '<rect width="100%" height="100%" fill="#ffffff"/>',
    ...groups,
    '</svg>',
  ].join('\n');
}
