import { addTo, today } from '../../../components/date/calendar.ts';
import { filesOfEachKind, TEXTS } from '../walk/samples.ts';
import type { Answer, Question } from './questions.ts';

/** What a box is likely to want, by its name or else its label. All but the last phone number are kept for fiction. */
const BY_NAME: [RegExp, string[]][] = [
  [/e-?mail/i, ['sam@example.com', 'alex@example.com']],
  [/post-?\s?code/i, ['SW1A 1AA', 'CR0 2EU', 'EH1 1YZ']],
  [/phone|mobile|\btel\b|fax/i, ['02079460123', '07700900123', '+442079460123', '+447700900123', '07400123456']],
  [/national.insurance|\bni(no)?\b/i, ['AB123456C']],
  [/sort.?code/i, ['123456']],
  [/website|\burl\b/i, ['https://www.example.com']],
  [/password/i, ['Example-passw0rd!']],
  [/\btime\b/i, ['09:30', '0930']],
  [/\byear\b/i, ['2020']],
  [/\b(amount|quantity|how many|age|hours?|minutes?|day|month)\b/i, ['12', '1', '100']],
];

const OTHER_TEXTS = ['1', '123456789', '1234567890', 'AB123456', 'ABC123456', '1234567890123456', '100.00'];

const inYears = (years: number) => addTo(today(), [years, 'years']);
const inDays = (days: number) => addTo(today(), [days, 'days']);

/** Letters that depend on the name, so that an answer in the wrong place shows. */
function lettersFor(name: string): string {
  let hash = 7;
  for (const letter of name) hash = (hash * 31 + letter.charCodeAt(0)) % 26 ** 4;
  return [...hash.toString(26).padStart(4, '0')]
    .map((digit) => String.fromCharCode(97 + parseInt(digit, 26)))
    .join('');
}

/** What a hint or an error gives as an example, and anything in it that looks like a reference. */
function examplesIn(wording: string): string[] {
  const phrases = [...wording.matchAll(/(?:for example|e\.g\.?|such as|like|format)[,:]? +(.+?)(?:\.\s|\.?$)/gim)];
  const examples = phrases.flatMap(([, phrase = '']) => phrase.split(/,? or |, /));
  const references = wording.match(/\b(?=[A-Z/-]*\d)[A-Z\d][A-Z\d/-]{4,}\b/g) ?? [];
  return [...examples, ...references].map((example) => example.replace(/^['"‘“(£]+|['"’”).]+$/g, '').trim());
}

/** Answers of each length, and each value, that a hint or an error names. */
function sizesIn(wording: string): string[] {
  const sizes = (wording.match(/\b\d{1,3}\b/g) ?? []).map(Number).filter(Boolean);
  return sizes.flatMap((size) => [
    ...['1234567890', 'Abcdefghij'].map((text) => text.repeat(100).slice(0, size)),
    String(size),
  ]);
}

function textsFor({ name, wording }: Question, errors: string, defined: readonly string[]): string[] {
  const about = (text: string) => BY_NAME.find(([pattern]) => pattern.test(text))?.[1];
  const likely = about(name) ?? about(wording.split('\n')[0] ?? '') ?? [];
  const own = [`Example ${lettersFor(name)}`, `Example${lettersFor(name)}`];
  const examples = examplesIn(`${errors}\n${wording}`);
  const first = /number|reference|\b(ref|id|code)\b/i.test(name) ? [...examples, ...own] : [...own, ...examples];
  return [...likely, ...first, ...defined, ...sizesIn(`${errors}\n${wording}`), ...TEXTS, ...OTHER_TEXTS];
}

function datesFor({ name, wording }: Question, errors: string, defined: readonly string[]): string[] {
  const past = [inYears(-1), inDays(-7), inYears(-5), inDays(-1), today(), inDays(-60)];
  const future = [inYears(1), inDays(7), inDays(1), inDays(60), inYears(5)];
  const births = [inYears(-30), inYears(-10), inYears(-17), inYears(-70)];
  // An error may name the limit, as in "after 30 June 2021".
  const named = (errors.match(/\d\d? [A-Z][a-z]+ \d{4}/g) ?? []).map((date) =>
    new Date(`${date} UTC`).toJSON()?.slice(0, 10),
  );
  const nearLimits = named.filter(Boolean).flatMap((date) => [addTo(date, [1, 'days']), addTo(date, [-1, 'days'])]);
  if (/birth|\bdob\b/i.test(`${name} ${wording}`)) return [...births, ...nearLimits, ...defined, ...past];
  if (/expir|until|\b(end|to)\b/i.test(name))
    return [...nearLimits, ...future.slice(0, 2), ...past, ...future, ...defined, ...births];
  return [...nearLimits, ...past.slice(0, 2), ...future.slice(0, 2), ...past, ...future, ...defined, ...births];
}

/**
 * Answers to try for a question, the likeliest first.
 * `errors` is what the page has said of earlier tries, and `defined` is what the field's definition suggests.
 */
export function guessesFor(question: Question, errors: string, defined: readonly string[]): Answer[] {
  const { kind, options, controls } = question;
  if (kind === 'one') return options;
  if (kind === 'several') return [...options.map((option) => [option]), options, options.slice(0, 2)];
  if (kind === 'file') return filesOfEachKind(`${controls[0]?.get('accept')} ${errors}`);
  return [...new Set(kind === 'date' ? datesFor(question, errors, defined) : textsFor(question, errors, defined))];
}

/** Answers that a service may accept and yet treat differently, such as a child's birth or an official's address. */
export function decidingAnswers({ kind, name }: Question): string[] {
  if (kind === 'date') return [inYears(-10), inDays(-1), inDays(-30), inDays(-300), inYears(-50), inDays(30)];
  return kind === 'text' && /e-?mail/i.test(name) ? ['sam@example.gov.uk'] : [];
}
