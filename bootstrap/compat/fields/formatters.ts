import type { Fields, Formatter, FormatterFunction } from '../../../components/field.ts';
import { applyFormatter, formatters, onText } from '../../../components/formatters.ts';

type Formatters = Record<string, FormatterFunction>;

/** Tidies one field's answer. A list of one becomes that one. */
export type FieldFormatter = (key: string, value: unknown) => unknown;

const replacing = (pattern: RegExp, replacement = '') => onText((text) => text.replace(pattern, replacement));

const DASHES = /[-–—]+/g;
const BOOLEANS = new Map<unknown, boolean>([
  [true, true],
  ['true', true],
  [false, false],
  ['false', false],
]);

/** `controller.formatters` in a HOF service. Each gives just what HOF's does. A service may add its own. */
export const hofFormatters: Formatters = {
  ...formatters,
  trim: onText((text) => text.trim()),
  boolean: (value) => BOOLEANS.get(value),
  uppercase: onText((text) => text.toUpperCase()),
  lowercase: onText((text) => text.toLowerCase()),
  singlespaces: replacing(/\s+/g, ' '),
  hyphens: replacing(DASHES, '-'),
  removespaces: replacing(/\s/g),
  removehyphens: replacing(DASHES),
  removeroundbrackets: replacing(/[()]/g),
  removeslashes: replacing(/[/\\]/g),
  ukphoneprefix: replacing(/^\+44\(?0?\)?/, '0'),
  ukPostcode: onText((text) => {
    const joined = text.replace(/\s/g, '').toUpperCase();
    return text && `${joined.slice(0, -3)} ${joined.slice(-3)}`;
  }),
};

/** Lets fields of Waymark's own kinds, and the start-up checks, find the formatters that a service has added. */
export function shareAddedFormatters(): void {
  for (const [name, formatter] of Object.entries(hofFormatters)) formatters[name] ??= formatter;
}

export interface Formatting {
  fields?: Fields;
  defaultFormatters?: readonly Formatter[];
  /** A step's own formatters by name, in place of the usual ones. */
  formatters?: unknown;
}

export function formatterFor({ fields = {}, defaultFormatters, formatters: own }: Formatting): FieldFormatter {
  const named = (own || hofFormatters) as Formatters;
  const apply = (value: unknown, formatter: Formatter) =>
    typeof formatter === 'string' && named[formatter] ? named[formatter](value) : applyFormatter(value, formatter, {});
  return (key, value) => {
    const field = fields[key] ?? {};
    const chain = [field['ignore-defaults'] ? [] : defaultFormatters, field.formatter].flat(8).filter(Boolean);
    const items = [value].flat().map((item) => (chain as Formatter[]).reduce(apply, item));
    return items.length === 1 ? items[0] : items;
  };
}
