import type { Box, Chart } from './chart.ts';

const SHAPES: Record<Box['kind'], [string, string]> = { question: ['[', ']'], item: ['[[', ']]'], page: ['(', ')'], summary: ['([', '])'], tasks: ['{{', '}}'], outside: ['>', ']'] };

/** As entity codes, so that no word is read as Mermaid, Markdown or HTML. */
const escaped = (text: string) => text.replace(/\s+/g, ' ').replace(/[#"<>&`|\\*_$]/g, (character) => `#${character.charCodeAt(0)};`);

export function asMermaid(charts: Chart[]): string {
  let count = 0;
  const lines = charts.flatMap(({ name, steps, ways }, index) => {
    const ids = new Map(steps.map(({ address }) => [address, `s${++count}`]));
    const body = [
      ...steps.map(({ address, title, note, kind }) => `${ids.get(address)}${SHAPES[kind].join(`"${[address, title, note].flatMap((text) => (text ? escaped(text) : [])).join('<br>')}"`)}`),
      ...ways.map(({ from, to, when }) => `${ids.get(from)} -->${when && `|"${escaped(when)}"|`} ${ids.get(to)}`),
    ];
    return charts.length > 1 ? [`subgraph r${index + 1}["${escaped(name)}"]`, ...body.map((line) => `  ${line}`), 'end'] : body;
  });
  return ['flowchart TD', ...lines.map((line) => `  ${line}`)].join('\n');
}
