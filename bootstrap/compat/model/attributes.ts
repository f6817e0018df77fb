import { EventEmitter } from 'node:events';
import type { Attributes, ChangeOptions } from '../../../models/local.ts';
import { looksLikeReference, referencedKey } from '../../../models/typed-text.ts';
import { cloneDeep } from './clone-deep.ts';

/** For each model, the texts that begin `$ref:` but that a user typed. They are never followed. */
const typedTexts = new WeakMap<object, Set<string>>();

function targetOf(model: object, value: unknown): string | undefined {
  if (!looksLikeReference(value) || typedTexts.get(model)?.has(value)) return undefined;
  return referencedKey(value);
}

function noteTypedTexts(model: object, values: unknown[], isLiteral = false): void {
  for (const text of values.filter(looksLikeReference)) {
    if (!isLiteral && referencedKey(text) !== undefined) continue;
    typedTexts.set(model, (typedTexts.get(model) ?? new Set<string>()).add(text));
  }
}

/** Pairs of a key that holds a reference and the key that it points at. */
function referencesOf(model: AttributeModel): [key: string, target: string][] {
  return Object.entries(model.attributes).flatMap(([key, value]) => {
    const target = targetOf(model, value);
    return target === undefined ? [] : [[key, target]];
  });
}

function announce(model: AttributeModel, changed: Attributes, old: Attributes): void {
  const references = referencesOf(model);
  for (const key of Object.keys(changed)) {
    model.emit(`change:${key}`, model.get(key), old[key]);
    for (const [follower, target] of references) {
      if (target === key) model.emit(`change:${follower}`, model.get(key), old[follower]);
    }
  }
  for (const [follower, target] of references) changed[follower] = changed[target];
  model.emit('change', changed);
}

/** The part of hof's model that holds attributes. Whatever it gives out is a deep copy. */
export class AttributeModel extends EventEmitter {
  attributes: Attributes = {};

  resolveReference(value: unknown, attributes: Attributes): unknown {
    const target = targetOf(this, value);
    return target === undefined ? value : cloneDeep(attributes[target]);
  }

  get(key: string): unknown {
    return this.resolveReference(cloneDeep(this.attributes[key]), this.attributes);
  }

  /** An object counts as changed whenever it is set, since it is compared with a copy. */
  set(target?: string | Attributes | null, value?: unknown, options?: ChangeOptions): this {
    const given = typeof target === 'string' ? { [target]: value } : { ...target };
    const { silent, literal } = (typeof target === 'string' ? options : (value as ChangeOptions | undefined)) ?? {};
    const old = this.toJSON();
    const changes = Object.entries(given).filter(([key, next]) => next !== old[key] || next !== this.attributes[key]);

    noteTypedTexts(this, Object.values(given), literal);
    Object.assign(this.attributes, given);
    if (!silent && changes.length) announce(this, Object.fromEntries(changes), old);
    return this;
  }

  unset(keys: string | string[], options?: ChangeOptions): this {
    const old = this.toJSON();
    const removed = [keys].flat().filter((key) => old[key] !== undefined);
    for (const key of removed) delete this.attributes[key];
    if (options?.silent || !removed.length) return this;

    for (const key of removed) this.emit(`change:${key}`, undefined, old[key]);
    this.emit('change', Object.fromEntries(removed.map((key) => [key, undefined])));
    return this;
  }

  increment(key: string, amount?: number): void {
    if (typeof key !== 'string' || !key) throw new TypeError('increment() needs the name of an attribute');
    this.set(key, ((this.get(key) as number) || 0) + (amount || 1));
  }

  reset(options?: ChangeOptions): void {
    const keys = Object.keys(this.attributes);
    this.attributes = {};
    if (options?.silent) return;
    for (const key of keys) this.emit(`change:${key}`, undefined);
    this.emit('reset');
  }

  toJSON(): Attributes {
    const copy = cloneDeep(this.attributes);
    return Object.fromEntries(Object.entries(copy).map(([key, value]) => [key, this.resolveReference(value, copy)]));
  }
}
