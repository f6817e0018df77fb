import { escapeHtml } from '../escape-html.ts';
import type { Submission } from '../submissions/submission.ts';

type Row = Submission['sections'][number]['rows'][number];

export const asData = ({ meta, data }: Submission) => ({ meta, data });

export const filesOf = ({ data }: Submission) => Object.values(data.files ?? {}).flat();

/** For a message that goes to an address which the user typed, and may have mistyped. */
export const withoutLinks = (submission: Submission): Submission => ({ ...submission, data: { ...submission.data, files: {} } });

const FILES_HEADING = 'Files';

const oneLine = (text: string) => text.replace(/\s+/g, ' ').trim();
const linesOf = (text: string) => text.split(/\r\n|[\n\r\v\f\u0085\u2028\u2029]/).map((line) => line.trim());
const questionOf = ({ item, label }: Row) => oneLine(item ? `${item}: ${label}` : label);
export const titleOf = ({ meta }: Submission): string => oneLine(`${meta.title}: ${meta.reference}`);

/** `escape` is given one line at a time, and `lineBreak` joins an answer's. */
function inMarkdown(submission: Submission, escape: (line: string) => string, lineBreak: string, link = (url: string) => url): string {
  const sections = submission.sections.flatMap(({ heading, rows }) => [
    ...(heading ? [`## ${escape(oneLine(heading))}`] : []),
    ...rows.map((row) => [`${escape(questionOf(row))}${/[?:]$/.test(row.label) ? '' : ':'}`, ...linesOf(row.value).map(escape)].join(lineBreak)),
  ]);
  const files = filesOf(submission).map(({ name, url }) => `${escape(name)}:${lineBreak}${link(url)}`);
  return `${[`# ${escape(titleOf(submission))}`, ...sections, ...(files.length ? [`## ${FILES_HEADING}`, ...files] : [])].join('\n\n')}\n`;
}

/** Escaping the punctuation of an address also stops it from becoming a link. */
const escapeMarkdown = (line: string) => line.replace(/[!#$&()*+\-./:<=>@[\\\]^_`{|}~]/g, '\\$&');

/** Notify's Markdown knows fewer escapes, and links an address whatever is escaped in it, so that gets a space. */
export const escapeForNotify = (text: string): string => text.replace(/[!#()*+\-.>[\\\]_`{|}~]|^\^/gm, '\\$&').replaceAll('://', ': //');

function html(submission: Submission): string {
  const row = (one: Row) => `<tr><th scope="row" align="left" valign="top">${escapeHtml(questionOf(one))}</th><td>${linesOf(one.value).map(escapeHtml).join('<br>')}</td></tr>`;
  const sections = submission.sections.map(({ heading, rows }) => `${heading && `<h2>${escapeHtml(heading)}</h2>\n`}<table cellpadding="6">\n${rows.map(row).join('\n')}\n</table>`);
  const files = filesOf(submission).map(({ name, url }) => `<li><a href="${escapeHtml(url)}">${escapeHtml(name)}</a></li>`);
  if (files.length) sections.push(`<h2>${FILES_HEADING}</h2>\n<ul>\n${files.join('\n')}\n</ul>`);
  const title = escapeHtml(titleOf(submission));
  const head = `<!DOCTYPE html>\n<html lang="${escapeHtml(submission.meta.language)}">\n<head><meta charset="utf-8"><title>${title}</title></head>`;
  return `${head}\n<body style="font-family: arial, sans-serif">\n<h1>${title}</h1>\n${sections.join('\n')}\n</body>\n</html>\n`;
}

/** A spreadsheet would run a cell that begins like a formula, unless an apostrophe comes first. */
function cell(text: string): string {
  const isFormula = /^[\s\p{Cf}]*[=+\-@＝＋－＠]|^[\t\r]/u.test(text) && !/^-\d+(?:\.\d+)?$/.test(text);
  return `"${isFormula ? "'" : ''}${text.replaceAll('"', '""')}"`;
}

function csv(submission: Submission): string {
  const { meta, sections } = submission;
  const rows = sections.flatMap(({ heading, rows: answers }) => answers.map(({ item = '', label, value }) => [meta.reference, heading, item, label, value]));
  rows.push(...filesOf(submission).map(({ name, url }) => [meta.reference, FILES_HEADING, '', name, url]));
  // Without the mark, Excel reads accents wrongly.
  return `\ufeff${[['Reference', 'Section', 'Item', 'Question', 'Answer'], ...rows].map((row) => `${row.map(cell).join(',')}\r\n`).join('')}`;
}

/** A submission as text. What the user wrote stays text in each. */
export const formats = {
  json: (submission: Submission): string => JSON.stringify(asData(submission)),
  markdown: (submission: Submission): string => inMarkdown(submission, escapeMarkdown, '  \n', (url) => `<${url}>`),
  text: (submission: Submission): string => inMarkdown(submission, (line) => line, '\n'),
  html,
  csv,
};

export type Format = keyof typeof formats;

export const forNotify = (submission: Submission): string => inMarkdown(submission, escapeForNotify, '\n');

export const FILES: Record<Format, { type: string; ending: string }> = {
  json: { type: 'application/json', ending: 'json' },
  markdown: { type: 'text/markdown; charset=utf-8', ending: 'md' },
  text: { type: 'text/plain; charset=utf-8', ending: 'txt' },
  html: { type: 'text/html; charset=utf-8', ending: 'html' },
  csv: { type: 'text/csv; charset=utf-8', ending: 'csv' },
};

export function requireFormat(format: string, where: string): void {
  if (!Object.hasOwn(formats, format)) throw new TypeError(`${where}: there is no format '${format}'. Use one of ${Object.keys(formats).join(', ')}`);
}
