import RandExp from 'randexp';
import type { FieldDefinition } from '../../../behaviours/core/types.ts';
import { addTo, today } from '../../../components/date/calendar.ts';
import { asText, toList, type Answers } from '../../../components/field.ts';
import { fileRulesOf, countsOf } from '../../../components/file/rules.ts';
import { partsIn } from '../../../components/parts.ts';
import { componentOf } from '../../../components/registry.ts';
import { limitsOf } from '../../../components/validators/limits.ts';
import { limitOf, rulesOf } from '../../../components/validators/rules.ts';
import { kindNamed } from '../../../models/uploads/kinds.ts';
import { around, distinct, optionValues, takesSeveral } from '../outline/values.ts';

/** Between them, these fit every built-in type and validator. The phone numbers are those kept for fiction. */
export const TEXTS = ['Example', 'sam@example.com', '07700900123', '+447700900123', '02079460123', 'AA1 1AA', 'https://example.com', 'QQ123456C', 'AB123456C', '12', '123456', '12345678', 'Another example', 'A1'];
const NUMBERS = ['12', '1', '100', '1000', '2020', '100000', '0.5', '0'];
const YEARS = [-30, -10, -1, 1, -70, 10];

const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
const FILES: Record<string, Buffer> = {
  pdf: Buffer.from('%PDF-1.7\n%%EOF\n'),
  png: Buffer.from(PNG, 'base64'),
  jpg: Buffer.from(`ffd8ffe000104a46494600${'00'.repeat(64)}ffd9`, 'hex'),
  txt: Buffer.from('Example\n'),
  csv: Buffer.from('name,count\nExample,1\n'),
  json: Buffer.from('{}\n'),
  rtf: Buffer.from('{\\rtf1 Example}'),
};

function filesFor(field: FieldDefinition): File[][] {
  const accepted = fileRulesOf(field).accepted.map((entry) => (entry === 'image/*' ? 'png' : kindNamed(entry)?.endings[0]));
  const endings = Object.keys(FILES).sort((a, b) => Number(accepted.includes(b)) - Number(accepted.includes(a)));
  const length = field.uploadState ? Math.max(1, countsOf(field).least) : 1;
  return endings.slice(0, 3).map((ending) => Array.from({ length }, (_, index) => new File([FILES[ending] as Buffer], `example-${index + 1}.${ending}`, { type: kindNamed(ending)?.types[0] })));
}

/** A small file of each kind. Those whose ending is named in `wording` come first. */
export function filesOfEachKind(wording: string): File[] {
  const isNamed = (ending: string) => Number(wording.toLowerCase().includes(ending));
  return Object.entries(FILES)
    .sort(([a], [b]) => isNamed(b) - isNamed(a))
    .map(([ending, bytes]) => new File([bytes], `example-1.${ending}`, { type: kindNamed(ending)?.types[0] }));
}

function matching(pattern: unknown): string[] {
  if (!(pattern instanceof RegExp) && typeof pattern !== 'string') return [];
  try {
    // Fixed choices, so that a walk is the same each time.
    return [0.3, 0, 0.6, 0.99].map((share) => Object.assign(new RandExp(pattern), { max: 6, randInt: (from: number, to: number) => from + Math.floor(share * (to - from + 1)) }).gen());
  } catch {
    return [];
  }
}

function textsFor(field: FieldDefinition, limits: readonly string[]): string[] {
  const lengths = [field.exactLength, field.minLength, field.maxLength, ...['exactlength', 'minlength', 'maxlength'].map((type) => limitOf(field, type))];
  const sized = lengths.flatMap((length) => (length && length <= 5000 ? ['Example ', '1234567890'].map((text) => text.repeat(length).slice(0, length).replace(/ $/, 'x')) : []));
  const patterns = [field.regex, ...rulesOf(field).filter(({ type }) => type === 'regex').flatMap((rule) => rule.arguments)];
  return [...toList(field.matches).slice(0, 3), ...patterns.flatMap(matching), ...TEXTS, ...sized, ...limits, addTo(today(), [-30, 'years'])];
}

function choicesFor(field: FieldDefinition, options: readonly string[]): unknown[] {
  const ordered = field.requiredValue === undefined ? options : [asText(field.requiredValue), ...options];
  if (!takesSeveral(field)) return ordered.slice(0, 20);
  const fewest = Number(field.min ?? limitOf(field, 'atLeast') ?? 2);
  return [...ordered.slice(0, 20).map((value) => [value]), options.slice(0, fewest), options.slice(-fewest)];
}

/** Answers that a field may accept, as they would be stored, the likeliest first. `given` are the answers so far. */
export function samplesFor(key: string, field: FieldDefinition, given: Answers): unknown[] {
  if (field.uploadState || field.mixin === 'input-file') return filesFor(field);
  if (field.sameAs) return [given[field.sameAs]];
  const options = optionValues(field);
  if (options) return choicesFor(field, options);
  const parts = partsIn(key, field).map((part) => [part.name, samplesFor(part.key, part.field, given)] as const);
  const { scale, isUnseen, join = (whole: Answers) => whole } = componentOf(field);
  if (isUnseen) return [''];
  if (parts.length) return [join(Object.fromEntries(parts.map(([name, samples]) => [name, samples[0]])))];

  const named = [...limitsOf(field), ...rulesOf(field).flatMap((rule) => rule.arguments)];
  const limits = named.flatMap((limit) => around(typeof limit === 'string' && Object.hasOwn(given, limit) ? given[limit] : limit instanceof Date ? limit.toISOString().slice(0, 10) : limit)).filter(Boolean);
  if (scale === 'date') return distinct([...YEARS.map((years) => addTo(today(), [years, 'years'])), ...limits, ...around('today'), addTo(today(), [7, 'days'])]).filter((date) => /^\d{4}-/.test(date));
  return distinct(scale ? [...NUMBERS, ...limits] : textsFor(field, limits));
}
