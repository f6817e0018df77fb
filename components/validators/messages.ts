import { question } from '../caption.ts';
import { answerLabel } from '../choices/options.ts';
import type { Fault, FieldContext, Phrase, Wording } from '../component.ts';
import { spellDate } from '../date/index.ts';
import { asText, capitalised, type Field } from '../field.ts';
import { inWords, type PlacedField } from '../parts.ts';
import { componentOf } from '../registry.ts';
import { fixedDate } from './named.ts';
import { afterI, nameOf, writtenName } from './naming.ts';

/** Finds another field that a message names. */
type FieldNamed = (key: string) => Field | undefined;

export interface Failure extends Fault {
  message?: string;
  shortMessage?: string;
}

/** `before` and `after` read differently with no argument, a date, or an amount of time. */
function variant({ type, arguments: args = [] }: Failure): string {
  if (type !== 'before' && type !== 'after') return type;
  return fixedDate(args) ? `${type}-date` : Number(args[0] ?? 0) === 0 ? type : `${type}-time`;
}

const under = (prefixes: (string | undefined)[], names: readonly string[]) => prefixes.flatMap((prefix) => (prefix ? names.map((name) => `${prefix}.${name}`) : []));

/** What the service wrote for this field and one of these names. */
export function ownMessage(names: readonly string[], { key, field, wording }: FieldContext, length: 'long' | 'short' = 'long'): Phrase | undefined {
  const written = names.map((name) => field.errors?.[name] ?? (name === 'pattern' ? field.patternText : undefined)).find(Boolean);
  if (typeof written === 'object') return wording.given(written[length]);
  if (written) return length === 'long' ? wording.given(typeof written === 'function' ? written(field) : written) : undefined;
  const keys = [...under([`fields.${key}.validation`, `validation.${key}`], names), `validation.${key}.default`];
  return wording.find(...(length === 'long' ? keys : keys.map((name) => `${name}-short`)));
}

/** "18 years", in the user's language. */
function period(args: readonly unknown[], wording: Wording): string {
  const pairs = args.flatMap((amount, index) => (index % 2 ? [] : [[amount, asText(args[index + 1] ?? 'years')] as const]));
  const say = ([amount, unit]: (typeof pairs)[number]) => wording.find(`waymark.fields.periods.${unit.replace(/s$/, '')}`)?.text({ count: Number(amount) });
  const said = pairs.map(say);
  return said.includes(undefined) ? args.map(asText).join(' ') : said.join(' ');
}

function limitInWords(limit: unknown, { type, arguments: args = [] }: Failure, context: FieldContext, fieldNamed: FieldNamed): unknown {
  const { field, wording } = context;
  const date = type === 'before' || type === 'after' ? fixedDate(args) : undefined;
  if (date) return spellDate(date, wording);
  if (type === 'exclusive') return answerLabel(limit, context);
  if (type === 'requiredValue') return inWords(limit, context) ?? limit;
  if (type === 'sameAs' || type === 'differentFrom') {
    const other = { key: asText(limit), field: fieldNamed(asText(limit)) ?? {}, wording };
    return nameOf(other) ?? `‘${question(other).text()}’`;
  }
  const { scale, spellLimit, summarise } = componentOf(field);
  if (!scale || scale === 'count' || !['min', 'max', 'greaterThan', 'lessThan'].includes(type)) return limit;
  return scale === 'date' ? spellDate(asText(limit), wording, !field.inexact && asText(limit).length > 7) : (spellLimit ?? summarise)?.(limit, context);
}

/** Every tag is given a value, or Hogan would look for a page local of that name. */
function tagsFor(error: Failure, context: PlacedField, fieldNamed: FieldNamed) {
  const { field, wording, whole } = context;
  const { type, arguments: args = [], range = [] } = error;
  const { messages } = componentOf(field);
  const unnamed = (form: string) => wording.find(...under([messages && `waymark.validation.${messages}`, 'waymark.validation'], [form]))?.text() ?? '';
  const name = whole ? (field.namedAsWhole ? nameOf(whole) : nameOf(context)) : nameOf(context);
  const say = (limit: unknown) => (limit === undefined ? '' : limitInWords(limit, error, context, fieldNamed));
  const given = (text: string | undefined) => wording.given(text)?.text() ?? '';
  const [minDescription, maxDescription] = [given(field.minDescription), given(field.maxDescription)];
  const count = Number(range[1] ?? args[0]) || 0;
  return {
    [type]: args[0],
    label: question(context).text().toLowerCase(),
    legend: question(context, true).text().toLowerCase(),
    name: name ?? unnamed('unnamed'),
    Name: name ? capitalised(name) : unnamed('subject'),
    hasName: Boolean(name),
    afterI: wording.language === 'cy' ? afterI(name ?? `y ${unnamed('subject')}`) : '',
    statement: writtenName(context)?.replace(/^(?:yes )?(?:if|whether) /i, '') ?? '',
    limit: say(args[0]),
    upperLimit: args[1],
    from: say(range[0]),
    to: say(range[1]),
    minDescription,
    maxDescription,
    description: type === 'min' || type === 'greaterThan' ? minDescription : maxDescription,
    diff: args.flat().map(asText).join(' '),
    period: type === 'before' || type === 'after' ? period(args, wording) : '',
    count,
    inputType: (wording.find(`waymark.fields.inputTypes.${field.inputType ?? 'characters'}`) ?? wording.given(field.inputType))?.text({ count }) ?? '',
    records: given(field.noMatchText),
  };
}

function messageFor(error: Failure, context: PlacedField): Phrase | undefined {
  const { field, wording, whole } = context;
  const { type, reasons = [] } = error;
  const names = [...reasons, type];
  const { messages } = componentOf(field);
  const defaults = [field.defaultMessages, messages && `waymark.validation.${messages}`, 'waymark.validation'];
  return (
    wording.given(error.message) ??
    ownMessage(names, context) ??
    // The whole's `required` is for when all of it is blank.
    (whole && type !== 'required' ? ownMessage(names, whole) : undefined) ??
    wording.given(error.defaultMessage) ??
    wording.find(...under(['validation'], [...names, 'default'])) ??
    wording.find(...under(defaults, [...reasons, variant(error)]), 'waymark.validation.default')
  );
}

/** Every message that the service wrote is tried before any default. */
export const errorMessage = (error: Failure, context: PlacedField, fieldNamed: FieldNamed): string => messageFor(error, context)?.text(tagsFor(error, context, fieldNamed)) ?? '';

/** The message to show beside the field, if the service wrote a shorter one for that. */
export function shortMessage(error: Failure, context: PlacedField, fieldNamed: FieldNamed): string | undefined {
  const phrase = context.wording.given(error.shortMessage) ?? ownMessage([...(error.reasons ?? []), error.type], context, 'short');
  return phrase?.text(tagsFor(error, context, fieldNamed));
}
