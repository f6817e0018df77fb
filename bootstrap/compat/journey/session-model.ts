import { SessionModel, type SessionModelSettings } from '../../../behaviours/core/session-model.ts';
import type { Answers } from '../../../components/field.ts';
import { shallowCopy, type ChangeOptions } from '../../../models/local.ts';
import { cloneDeep } from '../model/clone-deep.ts';

interface Settings extends SessionModelSettings {
  key: string;
  session: Record<string, unknown>;
}

const isObject = (value: unknown) => typeof value === 'object' && value !== null;

/** Most values are text, or lists of it such as `steps`, which need no deep copy. */
function copyOf<Value>(value: Value): Value {
  if (!isObject(value)) return value;
  const isFlatList = Array.isArray(value) && !value.some(isObject);
  return isFlatList ? (value.slice() as Value) : cloneDeep(value);
}

/**
 * `req.sessionModel` as HOF has it. Reading gives a copy, so a service may change what it read and keep nothing.
 * The model has attributes of its own, and passes each change on to the session.
 */
export class HofSessionModel extends SessionModel {
  declare options: Settings;
  /** What each key held before this request first changed it. */
  readonly earlier = new Map<string, unknown>();
  /** The changes of the call that is under way, each with its old value. */
  private unannounced = new Map<string, unknown>();

  constructor(settings: Settings) {
    super(shallowCopy(settings.session[settings.key] as Answers), settings);
  }

  override get<Value = unknown>(key: string): Value | undefined {
    return copyOf(super.get<Value>(key));
  }

  override toJSON(bare = false): Answers {
    const answers = super.toJSON(bare);
    for (const key in answers) if (isObject(answers[key])) answers[key] = copyOf(answers[key]);
    return answers;
  }

  override set(target: string | object, value?: unknown, options?: ChangeOptions): this {
    const isOne = typeof target === 'string';
    const settings = isOne ? options : (value as ChangeOptions | undefined);
    super.set(isOne ? new Map([[target, value]]) : (target as Answers), { ...settings, silent: true });
    return this.announceChanges(settings);
  }

  override unset(keys: string | readonly string[], options?: ChangeOptions): this {
    super.unset(keys, { silent: true });
    return this.announceChanges(options);
  }

  override increment(key: string, amount?: number): void {
    if (typeof key !== 'string' || !key) throw new TypeError('increment() needs the name of an attribute');
    this.set(key, (this.get<number>(key) || 0) + (amount || 1));
  }

  override reset(options?: ChangeOptions): void {
    super.reset(options);
    this.unannounced.clear();
    this.options.session[this.options.key] = { ...this.attributes };
  }

  /** Hides answers from this request alone. The session keeps them. */
  withhold(keys: Iterable<string>): void {
    for (const key of keys) delete this.attributes[key];
  }

  override move(key: string, value: unknown): void {
    const old = this.attributes[key];
    // To HOF, a list or an object has always changed, since it compares with a copy.
    const isChange = value !== old || isObject(value);
    super.move(key, value);
    if (isChange || value === undefined) this.store(key, value);
    if (!isChange) return;
    if (!this.earlier.has(key)) this.earlier.set(key, old);
    this.unannounced.set(key, old);
  }

  /** The session's object is looked up each time, since a service may have replaced it. */
  private store(key: string, value: unknown): void {
    const stored = (this.options.session[this.options.key] ??= {}) as Answers;
    if (value === undefined) delete stored[key];
    else Object.defineProperty(stored, key, { value, enumerable: true, writable: true, configurable: true });
  }

  private announceChanges(options: ChangeOptions | undefined): this {
    const changes = this.unannounced;
    if (!changes.size) return this;
    this.unannounced = new Map();
    if (options?.silent) return this;
    const values = Object.fromEntries([...changes.keys()].map((key) => [key, this.attributes[key]]));
    for (const [key, old] of changes) {
      if (this.listenerCount(`change:${key}`)) this.emit(`change:${key}`, this.get(key), copyOf(old));
    }
    // HOF stores the changes last. So a new answer outlives an `invalidates` on its own page.
    for (const [key, value] of Object.entries(values)) this.store(key, value);
    this.emit('change', values);
    return this;
  }
}
