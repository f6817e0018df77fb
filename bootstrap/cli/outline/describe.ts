import { asText, toList } from '../../../components/field.ts';
import type { Choice, Way, Written } from './ways.ts';

const OPERATORS: Record<string, string | undefined> = {
  '<': 'is under',
  '<=': 'is at most',
  '>': 'is over',
  '>=': 'is at least',
  before: 'is before',
  after: 'is after',
  '!=': 'is not',
  '!==': 'is not',
  'not in': 'is not',
};
const LONGEST_CODE = 70;

const listed = (...values: unknown[]) => values.flatMap((value) => toList(value)).map((value) => asText(value) || 'blank').join(' or ');

/** A function by its name or, if it has none of its own, by what it returns. */
function describeCode(code: unknown): string {
  if (typeof code !== 'function') return `${asText(code)}()`;
  if (code.name && !['condition', 'fn', 'op', 'next', 'when'].includes(code.name) && !code.name.startsWith('/')) return `${code.name}()`;
  const source = String(code).replace(/\s+/g, ' ');
  const body = source.replace(/^(?:function ?\w* ?\([^)]*\)|\w+\([^)]*\) ?(?=\{)|.*?=>) ?/, '').replace(/^\{ ?return ([^;]*);? ?\}$/, '$1');
  const short = body.replace(/req\.sessionModel\.get\(["'`]([^"'`]*)["'`]\)|req\.form\.values(?:\[["']([^"']*)["']\]|\.(\w+))/g, '$1$2$3').replace(/\(req, ?/g, '(');
  return short.length > LONGEST_CODE ? `${short.slice(0, LONGEST_CODE - 1)}…` : short;
}

function ownTests({ field, data, op, value, values, excludedValue, excludedValues }: Written): string[] {
  if (op === 'all' || op === 'some') return [Object.entries({ ...(value as object) }).map(([key, wanted]) => `${key} is ${listed(wanted)}`).join(op === 'all' ? ' and ' : ' or ')];
  const name = typeof field === 'object' ? Object.values(field).join(', ') : (field ?? data);
  if (!name) return [];
  const [wanted, excluded] = [listed(value, values), listed(excludedValue, excludedValues)];
  const tests = [wanted && `${name} ${OPERATORS[asText(op)] ?? 'is'} ${wanted}`, excluded && `${name} is not ${excluded}`].filter(Boolean);
  return tests.length ? tests : [`${name} is answered`];
}

export function describeTest(written: Written, isNested = false): string {
  const { fn, op, not, all, any, none } = written;
  if (not) return `not (${describeTest({ ...written, not: false })})`;
  if (fn || typeof op === 'function') return describeCode(fn ?? op);
  const each = (parts: typeof all) => toList(parts).map((part) => describeTest(part, true));
  const parts = [...ownTests(written), ...each(all), ...toList(none).map((part) => `not (${describeTest(part)})`)];
  const either = each(any).join(' or ');
  if (either) parts.push(parts.length && toList(any).length > 1 ? `(${either})` : either);
  return isNested && parts.length + toList(any).length > 1 ? `(${parts.join(' and ')})` : parts.join(' and ');
}

/** When a way is taken, in words. It is blank for a step's only way. */
export function describeWhen({ written, index }: Way): string {
  return written.length ? written.map((test) => describeTest(test, written.length > 1)).join(' and ') : index ? 'otherwise' : '';
}

export function describeOutcome({ kind, name }: Pick<Choice, 'kind' | 'name'>, { to }: Way): string {
  if (kind === 'task') return `the task '${name}' is ${to ? 'required' : 'not required'}`;
  if (kind === 'field') return `the field '${name}' is ${to ? 'asked' : 'left out'}`;
  return typeof to === 'function' ? 'wherever a function says' : (to ?? 'nowhere');
}
