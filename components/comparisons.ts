import { addTo, isDate, today } from './date/calendar.ts';
import { asText, toList } from './field.ts';

/** Each says whether an answer passes, given how it ranks against the limit: below 0 is less, or earlier. */
export const COMPARISONS = {
  '<': (order: number) => order < 0,
  '<=': (order: number) => order <= 0,
  '>': (order: number) => order > 0,
  '>=': (order: number) => order >= 0,
  before: (order: number) => order < 0,
  after: (order: number) => order > 0,
};
export type Comparison = keyof typeof COMPARISONS;

export const isComparison = (op: unknown): op is Comparison => typeof op === 'string' && Object.hasOwn(COMPARISONS, op);

/** The date that `2030-01-31`, `today`, `18 years ago` or `30 days` means now. */
export function dateMeant(limit: unknown): string | undefined {
  const text = asText(limit).trim().toLowerCase();
  if (isDate(text)) return text;
  if (text === 'today' || text === 'now') return today();
  const [, amount, unit, direction] = /^(?:in )?(\d+) (day|week|month|year)s?(?: (ago|from now))?$/.exec(text) ?? [];
  return amount && addTo(today(), [direction === 'ago' ? -Number(amount) : amount, unit]);
}

const toNumber = (value: unknown): number => (asText(value).trim() === '' ? NaN : Number(value));

/** Dates compare as dates and the rest as numbers. An answer that is neither, such as a blank, passes no comparison. */
export function compares(answer: unknown, op: Comparison, limit: unknown): boolean {
  const date = dateMeant(limit);
  return toList(answer).some((item) => {
    if (!date) return COMPARISONS[op](toNumber(item) - toNumber(limit));
    return /^\d{4}-\d\d(-\d\d)?$/.test(asText(item)) && COMPARISONS[op](asText(item).localeCompare(date.slice(0, asText(item).length)));
  });
}
