import { likelyValue, toData, type Scalar } from '../files/nodes.ts';
import type { Reading } from '../files/reading.ts';
import { didYouMean } from '../problems.ts';
import { either, map, named, type JsonSchema, type Shape } from './shape.ts';

function scalar<Value>(wants: string, schema: JsonSchema, convert: (node: Scalar, name: string, reading: Reading) => Value | undefined, fits = (_text: string) => true): Shape<Value> {
  return { wants, fits: (node) => node.kind === 'scalar' && fits(node.text), convert: (node, ...rest) => convert(node as Scalar, ...rest), schema: () => schema };
}

// An editor's parser reads 1.10 as a number and true as a boolean, though ours does not.
const ANY_SCALAR = { type: ['string', 'number', 'boolean'] };
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)$/;

export const text = scalar('text', ANY_SCALAR, (node) => node.text);
export const count = scalar('a whole number', { type: 'integer', minimum: 0 }, (node) => Number(node.text), (written) => /^\d+$/.test(written.trim()));

const SAYS_YES = /^(true|yes|on)$/i;
const SAYS_NO = /^(false|no|off)$/i;
export const flag = scalar('true or false', { enum: [true, false, 'yes', 'no'] }, (node) => SAYS_YES.test(node.text), (written) => SAYS_YES.test(written) || SAYS_NO.test(written));
export const off = scalar('false', { const: false }, () => false as const, (written) => /^false$/i.test(written));

/** A number, or else a date or another field's name. */
export const limit = scalar('a number, a date or the name of a field', { type: ['number', 'string'] }, (node) => (NUMBER.test(node.text) ? Number(node.text) : node.text));

export function oneOf<const Value extends string | number>(...allowed: Value[]): Shape<Value> {
  const all = allowed.join(', ');
  return scalar(`one of ${all}`, { enum: allowed }, (node, name, { problems }) => {
    const found = allowed.find((value) => String(value) === node.text);
    const hint = node.text.length > 3 ? didYouMean(node.text, allowed.map(String)) : '';
    if (found === undefined) problems.error(node.at, `${name} must be one of ${all}${hint}`);
    return found;
  });
}

/** A name that a service can add to. Editors offer ours. */
export const nameSuchAs = (ours: () => Iterable<string>): Shape<string> => ({ ...text, wants: 'a name', schema: () => ({ anyOf: [{ enum: [...ours()] }, { type: 'string' }] }) });

export const LANGUAGE = {
  pattern: /^[a-z]{2,3}(-[A-Za-z0-9]+)*$/,
  fault: () => 'this must be text, or text by language under keys such as `en` and `cy`. If it is text with a colon, put it in quotes',
};

/** What a user reads: in English, or by language. */
export type Words = string | Record<string, string>;
export const words: Shape<Words> = named('words', 'text', () => either(text, map(text, LANGUAGE)));

/** Text in which `${NAME}` is an environment variable. */
export const setting = scalar('text', ANY_SCALAR, (node, _name, reading) => reading.fromEnvironment(node.text, node.at));

const HAS_VARIABLE = /\$\{\w+\}/;
export const secret = scalar('text', { type: 'string', pattern: HAS_VARIABLE.source }, (node, name, reading) => {
  if (HAS_VARIABLE.test(node.text)) return reading.fromEnvironment(node.text, node.at);
  return void reading.problems.error(node.at, `${name} is a secret, so it cannot be written here. Name an environment variable, as in \${MY_SECRET}`);
});

const free = (value: (node: Scalar, reading: Reading) => unknown): Shape<unknown> => ({
  wants: 'anything',
  fits: () => true,
  convert: (node, _name, reading) => toData(node, (one) => value(one, reading)),
  schema: () => ({}),
});

export const anything = free(likelyValue);
export const anyText = free((node) => node.text);
export const anySettings = free((node, reading) => (node.text.includes('${') ? reading.fromEnvironment(node.text, node.at) : likelyValue(node)));
