import { isNothing, type Node } from '../files/nodes.ts';
import type { Reading } from '../files/reading.ts';
import { didYouMean } from '../problems.ts';

export type JsonSchema = Record<string, unknown>;

/** One part of the format. It both reads that part and describes it to editors, so that the two cannot differ. */
export interface Shape<Value> {
  /** What it takes, for messages. */
  wants: string;
  fits(node: Node): boolean;
  /** Gives nothing for a value that it has reported. `name` is what messages call it. */
  convert(node: Node, name: string, reading: Reading): Value | undefined;
  /** It adds to `shared` any part that is referred to by name. */
  schema(shared: Record<string, JsonSchema>): JsonSchema;
}

export type ValueOf<Given> = Given extends Shape<infer Value> ? Value : never;
export type Shapes = Record<string, Shape<unknown>>;
export type ValuesOf<Keys extends Shapes> = { [Key in keyof Keys]?: ValueOf<Keys[Key]> };

const KINDS = { scalar: 'text', list: 'a list', mapping: 'keys and values' };

/** A message never repeats the value, which may be a secret. */
export function read<Value>(shape: Shape<Value>, node: Node, name: string, reading: Reading): Value | undefined {
  if (shape.fits(node)) return shape.convert(node, name, reading);
  const fix = node.kind !== 'scalar' && shape.wants.includes('text') ? '. If it is meant as text, put it in quotes' : '';
  return void reading.problems.error(node.at, `${name} must be ${shape.wants}${node.kind === 'scalar' ? '' : `, not ${KINDS[node.kind]}`}${fix}`);
}

export const about = <Value>(description: string, shape: Shape<Value>): Shape<Value> => ({ ...shape, schema: (shared) => ({ description, ...shape.schema(shared) }) });

/** A part that is used in several places, or within itself. */
export function named<Value>(name: string, wants: string, make: () => Shape<Value>): Shape<Value> {
  let made: Shape<Value> | undefined;
  const shape = () => (made ??= make());
  return {
    wants,
    fits: (node) => shape().fits(node),
    convert: (...args) => shape().convert(...args),
    schema(shared) {
      if (!shared[name]) Object.assign((shared[name] = {}), shape().schema(shared));
      return { $ref: `#/definitions/${name}` };
    },
  };
}

export const either = <First, Second>(first: Shape<First>, second: Shape<Second>): Shape<First | Second> => ({
  wants: `${first.wants}, or ${second.wants}`,
  fits: (node) => first.fits(node) || second.fits(node),
  convert: (node, name, reading) => (first.fits(node) ? first : second).convert(node, name, reading),
  schema: (shared) => ({ anyOf: [first.schema(shared), second.schema(shared)] }),
});

export const list = <Item>(item: Shape<Item>): Shape<Item[]> => ({
  wants: 'a list',
  fits: (node) => node.kind === 'list',
  convert(node, name, reading) {
    const places = new Map<string, string>();
    const items: Item[] = [];
    for (const one of node.kind === 'list' ? node.items : []) {
      if (one.kind === 'scalar' && one.bare && !one.text) reading.problems.error(one.at, `${name} has an empty entry. Fill it in, or remove its dash`);
      const value = read(item, one, `each entry of ${name}`, reading);
      if (value !== undefined) places.set(String(items.push(value) - 1), one.at);
    }
    return reading.note(items, node.at, places);
  },
  schema: (shared) => ({ type: 'array', items: item.schema(shared) }),
});

/** A list, which may be written as its only entry. */
export function some<Item>(item: Shape<Item>): Shape<Item[]> {
  const many = list(item);
  return { ...either(many, item), convert: (node, name, reading) => many.convert(node.kind === 'list' ? node : { kind: 'list', at: node.at, items: [node] }, name, reading) };
}

interface KeyRule {
  pattern: RegExp;
  fault(key: string): string;
}

/** Values under keys of the author's choosing. */
export const map = <Value>(shape: Shape<Value>, rule?: KeyRule): Shape<Record<string, Value>> => ({
  wants: 'keys and values',
  fits: (node) => node.kind === 'mapping',
  convert(node, _name, reading) {
    const entries = node.kind === 'mapping' ? [...node.entries] : [];
    const values = entries.flatMap(([key, { at, value }]) => {
      if (rule && !rule.pattern.test(key)) return reading.problems.error(at, rule.fault(key)) ?? [];
      // A step with nothing under it is a step all the same.
      const empty: Node = { kind: 'mapping', at, entries: new Map() };
      const found = read(shape, isNothing(value) && shape.fits(empty) ? empty : value.kind === 'mapping' ? { ...value, at } : value, `'${key}'`, reading);
      return found === undefined ? [] : [[key, found] as const];
    });
    return reading.note(Object.fromEntries(values), node.at, new Map(entries.map(([key, { at }]) => [key, at])));
  },
  schema(shared) {
    const value = shape.schema(shared);
    const mayBeEmpty = shape.fits({ kind: 'mapping', at: '', entries: new Map() });
    return { type: 'object', ...(rule && { propertyNames: { pattern: rule.pattern.source } }), additionalProperties: mayBeEmpty ? { anyOf: [value, { type: 'null' }] } : value };
  },
});

interface ObjectRules<Key> {
  required?: readonly Key[];
  /** What any other key holds. Without it, another key is a fault. */
  others?: Shape<unknown>;
}

/** `what` is the thing in messages, as in "a step". */
export function object<Keys extends Shapes, Needed extends keyof Keys & string = never>(
  what: string,
  keys: Keys,
  { required = [], others }: ObjectRules<Needed> = {},
): Shape<ValuesOf<Keys> & { [Key in Needed]: ValueOf<Keys[Key]> }> {
  const unknownKey = (key: string, value: Node) => {
    // Within braces, a comma ends the text, and the rest of the sentence becomes a key.
    if (isNothing(value) && !didYouMean(key, Object.keys(keys))) return `${what} has a key with no value. If it is the end of some text with a comma, put that text in quotes`;
    return `${what} has no setting '${key}'${didYouMean(key, Object.keys(keys)) || `. ${'meta' in keys ? 'Put your own under `meta`' : `Use ${Object.keys(keys).join(', ')}`}`}`;
  };
  return {
    wants: `the settings of ${what}`,
    fits: (node) => node.kind === 'mapping',
    convert(node, _name, reading) {
      const entries = node.kind === 'mapping' ? [...node.entries] : [];
      const values: Record<string, unknown> = {};
      for (const [key, { at, value }] of entries) {
        const shape = Object.hasOwn(keys, key) ? keys[key] : others;
        if (!shape) reading.problems.error(at, unknownKey(key, value));
        // An option can be called null, and a name from the registry needs no settings.
        else if (!isNothing(value) || (key === 'value' && value.kind === 'scalar' && value.text)) values[key] = read(shape, value, `\`${key}\``, reading);
        else if (others) values[key] = null;
        if (values[key] === undefined) delete values[key];
      }
      const isWritten = (key: string) => entries.some(([other, { value }]) => other === key && !isNothing(value));
      for (const key of required) if (!isWritten(key)) reading.problems.error(node.at, `${what} needs \`${key}\`. Add it`);
      if (required.some((key) => values[key] === undefined || values[key] === null)) return undefined;
      return reading.note(values, node.at, new Map(entries.map(([key, { at }]) => [key, at]))) as never;
    },
    schema: (shared) => ({
      type: 'object',
      properties: Object.fromEntries(Object.entries(keys).map(([key, shape]) => [key, shape.schema(shared)])),
      ...(required.length > 0 && { required }),
      additionalProperties: others?.schema(shared) ?? false,
    }),
  };
}

/** The same shape for each of these keys. */
export const each = <Key extends string, Value>(shape: Shape<Value>, ...keys: Key[]) => Object.fromEntries(keys.map((key) => [key, shape])) as Record<Key, Shape<Value>>;
