import type { Element } from '../html/element.ts';
import { resolved } from '../html/forms.ts';
import type { Page } from './browser.ts';
import { factsIn } from './facts.ts';

/** How to tell that a line is about some answers which one side is meant to have, and the other not. */
export interface Traces {
  /** The addresses of the steps that ask for them. */
  steps: string[];
  /** Their fields' names. */
  names: string[];
  /** Their questions, and what was typed. */
  words: string[];
  /** The lines of their rows on the summary, which a PDF or an email may repeat. */
  rows: string[];
  /** The names of the user's other answers, and what was typed for those. */
  others: { names: string[]; words: string[] };
}

const lettersOf = (text: string) => text.toLowerCase().replace(/[^a-z\d]/g, '');

/** The text and links of a summary's rows whose Change links lead to these steps. */
export function linesOfRows({ document, url }: Page, steps: readonly string[]): string[] {
  const isToStep = (link: Element) => {
    const path = `${resolved(link.get('href'), url)?.pathname}/`;
    return steps.some((step) => path.startsWith(`${step}/`));
  };
  const isRow = (outer: Element) => outer.tag === 'tr' || /(confirm-|list__)row\b/.test(outer.get('class'));
  const rows = document
    .named('a')
    .filter(isToStep)
    .flatMap((link) => link.closest(isRow) ?? []);
  return rows.flatMap((row) => factsIn(row, url)).map(({ text }) => text);
}

export const headingsOn = ({ document }: Page): string[] =>
  document.all(({ tag }) => /^(h[2-4]|caption)$/.test(tag)).map(({ text }) => text);

/** Whether some lines of a summary are the answers' rows and no more, but for the headings over them. */
export function areRowsOf({ steps }: Traces, lines: readonly string[], page: Page): boolean {
  const rows = linesOfRows(page, steps);
  const headings = headingsOn(page);
  return lines.some((line) => rows.includes(line)) && lines.every((line) => [...rows, ...headings].includes(line));
}

/** Whether a part of one side's call holds those answers and no others, where the other side's holds nothing. */
export function areSentOf(traces: Traces, lines: readonly string[], otherSide: readonly string[]): boolean {
  const { names, words, steps, rows, others } = traces;
  const keyOf = (line: string) => lettersOf(line.replace(/: .*/s, '').replace(/.*\./, ''));
  const valueOf = (line: string) => line.replace(/^.*?: "?|"$/gs, '');
  const isNamed = (line: string) => names.some((name) => keyOf(line).includes(lettersOf(name)));
  const isOfOther = (line: string) =>
    others.names.some((name) => keyOf(line) === lettersOf(name)) || others.words.some((word) => line.includes(word));
  const isOfThese = (line: string) =>
    isNamed(line) || [...names, ...steps].includes(valueOf(line)) || words.some((word) => line.includes(word));
  // A row's value alone, such as "Yes", could be any answer's. Its label is longer.
  const isRow = (line: string) => rows.includes(valueOf(line));
  const isTelling = (line: string) => isOfThese(line) || (isRow(line) && valueOf(line).includes(' '));
  const isBlank = (line: string) => /: (""|null|\[\])$/.test(line) || (isNamed(line) && /: ("no"|false)$/.test(line));
  return (
    otherSide.every(isBlank) &&
    lines.some(isTelling) &&
    lines.every((line) => !isOfOther(line) && (isOfThese(line) || isRow(line) || line.endsWith(': ""')))
  );
}
