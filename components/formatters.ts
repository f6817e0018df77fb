import { toList, type Field, type Formatter, type FormatterFunction } from './field.ts';
import { hmpo } from './hmpo.ts';
import { componentOf } from './registry.ts';
import { spellingFor } from './validators/named.ts';

export const DEFAULT_FORMATTERS = ['trim', 'singlespaces', 'hyphens'];

export const onText = (change: (text: string) => string): FormatterFunction => (value) => (typeof value === 'string' ? change(value) : value);

export const formatters: Record<string, FormatterFunction> = {
  ...(hmpo.Controller.formatters as Record<string, FormatterFunction>),
  base64decode: onText((text) => Buffer.from(text, 'base64').toString()),
  ukPostcode: onText((text) => text.replace(/\s/g, '').toUpperCase().replace(/(?<=.)(?=.{3}$)/, ' ')),
};

/** The name of a formatter that is asked for by name. */
export const formatterName = (formatter: Formatter): string | undefined =>
  typeof formatter === 'string' ? formatter : typeof formatter === 'object' && !formatter.fn ? formatter.type : undefined;

export function applyFormatter(value: unknown, formatter: Formatter, context: object): unknown {
  if (typeof formatter === 'function') return formatter.call(context, value);
  const rule = typeof formatter === 'string' ? { type: formatter } : formatter;
  const format = rule.fn ?? formatters[rule.type ?? ''];
  return format ? format.call(context, value, ...toList(rule.arguments)) : value;
}

/** Tidies an answer, or each of a list of them: as its kind is spelt, by the defaults, then by the field's own formatters. */
export function format(value: unknown, field: Field, defaults: readonly Formatter[], context: object): unknown {
  const { tidy: ownSpelling, skipsFormatters = [] } = componentOf(field);
  const spellings = [ownSpelling, skipsFormatters !== 'all' && spellingFor(field)].filter((spelling) => typeof spelling === 'function');
  // `hyphens` would join the two of `xn--` in an address, and rewrite a writer's dashes.
  const skipped = field['ignore-defaults'] || skipsFormatters === 'all' ? undefined : [...skipsFormatters, ...(spellings.length ? ['hyphens'] : [])];
  const chain = [
    ...spellings.map((spelling) => onText((text) => spelling(text, field))),
    ...(skipped ? defaults.filter((formatter) => !skipped.includes(formatterName(formatter) ?? '')) : []),
    ...toList(field.formatter),
  ];
  const tidy = (item: unknown) => chain.reduce((result, formatter) => applyFormatter(result, formatter, context), item);
  return Array.isArray(value) ? value.map(tidy) : tidy(value);
}
