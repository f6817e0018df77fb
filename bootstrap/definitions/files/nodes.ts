import { isPlainObject } from '../../../models/remote/plain-object.ts';

/** A value as it was written. Every scalar is text until its place in the format says what it is. */
export type Node = Scalar | List | Mapping;

interface Placed {
  /** `file:line`, or for data from a function, the keys that lead to it. */
  at: string;
}

export interface Scalar extends Placed {
  kind: 'scalar';
  text: string;
  /** It has no quotes, so it may stand for a number, a boolean or nothing. */
  bare: boolean;
}

export interface List extends Placed {
  kind: 'list';
  items: Node[];
}

export interface Mapping extends Placed {
  kind: 'mapping';
  entries: Map<string, Placed & { value: Node }>;
}

export const isNothing = (node: Node): boolean => node.kind === 'scalar' && node.bare && ['', '~', 'null'].includes(node.text);

export function fromData(data: unknown, at: string, separator = ', at '): Node {
  if (Array.isArray(data)) return { kind: 'list', at, items: data.map((item, index) => fromData(item, `${at}[${index}]`, '.')) };
  if (!isPlainObject(data)) return { kind: 'scalar', at, text: typeof data === 'string' ? data : (JSON.stringify(data) ?? ''), bare: typeof data !== 'string' };
  const entries = Object.entries(data).map(([key, value]) => [key, { at: at + separator + key, value: fromData(value, at + separator + key, '.') }] as const);
  return { kind: 'mapping', at, entries: new Map(entries) };
}

/** Only what would be written the same way again stops being text, so `01`, `1.10` and `Yes` stay as they are. */
export function likelyValue(node: Scalar): unknown {
  const { text, bare } = node;
  if (isNothing(node)) return null;
  if (bare && (text === 'true' || text === 'false')) return text === 'true';
  return bare && String(Number(text)) === text && Number.isFinite(Number(text)) ? Number(text) : text;
}

export function toData(node: Node, scalar: (node: Scalar) => unknown = likelyValue): unknown {
  if (node.kind === 'scalar') return scalar(node);
  if (node.kind === 'list') return node.items.map((item) => toData(item, scalar));
  return Object.fromEntries([...node.entries].map(([key, { value }]) => [key, toData(value, scalar)]));
}
