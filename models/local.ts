import { EventEmitter } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import { referencedKey } from './typed-text.ts';

export type Attributes = Record<string, unknown>;

export interface ChangeOptions {
  /** Emits no change events. */
  silent?: boolean;
  /** Stores text that begins `$ref:` as it is. */
  literal?: boolean;
}

type Key<A> = keyof A & string;
type Settable<A> = { [K in keyof A]?: A[K] | `$ref:${string}` };
type Change = [key: string, value: unknown, old: unknown];

/** A spread takes several times as long once there are a few hundred keys. With `bare`, the copy has no prototype. */
export function shallowCopy(attributes: Attributes, bare = false): Attributes {
  const copy = Object.create(null) as Attributes;
  for (const key of Object.keys(attributes)) copy[key] = attributes[key];
  return bare ? copy : (Object.setPrototypeOf(copy, Object.prototype) as Attributes);
}

/** Attributes with change events. */
export class LocalModel<A extends object = Attributes, Options extends object = Attributes> extends EventEmitter {
  attributes = Object.create(null) as Partial<A>;
  options: Options;
  /** For each key set to `$ref:<other>`, that other key. `attributes` always holds the value itself. */
  protected references: Record<string, string> = Object.create(null) as Record<string, string>;

  constructor(attributes?: Settable<A> | null, options?: Options) {
    super();
    this.options = options ?? ({} as Options);
    if (attributes) this.set(attributes, { silent: true });
  }

  get<K extends Key<A>>(key: K): A[K] | undefined {
    return Object.hasOwn(this.attributes, key) ? this.attributes[key] : undefined;
  }

  set<K extends Key<A>>(key: K, value: A[K] | `$ref:${string}` | undefined, options?: ChangeOptions): this;
  set(attributes: Settable<A> | Map<Key<A>, unknown>, options?: ChangeOptions): this;
  set(target: string | object, value?: unknown, options?: ChangeOptions): this {
    if (typeof target === 'string') return this.assign([[target, value]], options);
    const entries = target instanceof Map ? [...(target as Map<string, unknown>)] : Object.entries(target ?? {});
    return this.assign(entries, value as ChangeOptions | undefined);
  }

  unset(keys: Key<A> | readonly Key<A>[], options?: ChangeOptions): this {
    return this.assign([keys].flat().map((key) => [key, undefined]), options);
  }

  reset(options?: ChangeOptions): void {
    const old = Object.entries(this.attributes);
    for (const [key] of old) this.write(key, undefined);
    for (const key of Object.keys(this.references)) delete this.references[key];
    if (options?.silent) return;
    for (const [key, value] of old) this.emit(`change:${key}`, undefined, value);
    this.emit('reset');
  }

  increment(key: Key<A>, amount = 1): void {
    if (typeof key !== 'string' || !key) throw new TypeError('increment() needs the name of an attribute');
    this.assign([[key, Number(this.get(key) ?? 0) + amount]]);
  }

  /** A shallow copy of the attributes; with `bare`, one that has no prototype. */
  toJSON(bare = false): Partial<A> {
    return shallowCopy(this.attributes, bare) as Partial<A>;
  }

  /** Every change to `attributes` passes through here. `undefined` removes the key. */
  protected write(key: string, value: unknown): void {
    const attributes = this.attributes as Attributes;
    if (value === undefined) delete attributes[key];
    else if (key === '__proto__') Object.defineProperty(attributes, key, { value, enumerable: true, writable: true, configurable: true });
    else attributes[key] = value;
  }

  private assign(entries: [string, unknown][], options?: ChangeOptions): this {
    const before = new Map<string, unknown>();
    const put = (key: string, value: unknown): void => {
      if (!before.has(key)) before.set(key, this.get(key as Key<A>));
      this.write(key, value);
    };
    for (const [key, value] of entries) {
      const source = options?.literal ? undefined : referencedKey(value);
      if (source === undefined) {
        delete this.references[key];
        put(key, value);
      } else this.references[key] = source;
    }
    for (const key in this.references) put(key, this.follow(key));
    if (!options?.silent) this.announce(before);
    return this;
  }

  /** References that form a circle have no value. */
  private follow(start: string): unknown {
    const seen = new Set<string>();
    let key = start;
    while (Object.hasOwn(this.references, key)) {
      if (seen.has(key)) return undefined;
      seen.add(key);
      key = this.references[key] as string;
    }
    return this.get(key as Key<A>);
  }

  private announce(before: Map<string, unknown>): void {
    const changes: Change[] = [];
    for (const [key, old] of before) {
      const value = this.get(key as Key<A>);
      if (!isDeepStrictEqual(value, old)) changes.push([key, value, old]);
    }
    for (const [key, value, old] of changes) this.emit(`change:${key}`, value, old);
    if (changes.length) this.emit('change', Object.fromEntries(changes));
  }
}
