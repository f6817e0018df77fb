import { attributeOf } from './query.ts';

type Awaitable<T> = T | Promise<T>;

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** As much of Standard Schema as is used here. */
export interface StandardSchema {
  readonly '~standard': { readonly validate: (value: unknown) => Awaitable<{ readonly issues?: readonly Issue[] | undefined }> };
}

/** Passes with `true` or nothing; fails with `false` or a message. */
export type RecordCheck<V, T> = (value: V, record: Partial<T>) => Awaitable<boolean | string | undefined>;

interface Scope<T> {
  /** The steps that the rule is for. Without it, every step. */
  on?: string | readonly string[];
  when?: (record: Partial<T>) => boolean;
  type?: string;
  message?: string;
}

type Nested<V> = V extends readonly (infer I)[] ? I : V;
type AttributeRule<T, K extends keyof T> = { attribute: K } & (
  | { check: RecordCheck<T[K] | undefined, T> | StandardSchema; rules?: never }
  | { rules: readonly RecordRule<unknown extends T[K] ? Record<string, unknown> : Nested<NonNullable<T[K]>>>[]; check?: never }
);

/** A check of one attribute or of the whole record, or the rules of the records nested in an attribute. */
export type RecordRule<T> = Scope<T> &
  ({ [K in keyof T & string]-?: AttributeRule<T, K> }[keyof T & string] | { attribute?: undefined; check: RecordCheck<Partial<T>, T> | StandardSchema });

export interface RecordError {
  /** Such as `name` or `owners.0.name`; empty for the record as a whole. */
  path: string;
  type: string;
  message?: string;
}

export interface AnyRule extends Scope<object> {
  attribute?: string;
  check?: RecordCheck<unknown, object> | StandardSchema;
  rules?: readonly AnyRule[];
}

const join = (...parts: PropertyKey[]): string => parts.map(String).filter(Boolean).join('.');

/** The first error for each path, from the rules for `step`, or from every rule if there is no step. */
export async function validateRecord(record: object, rules: readonly AnyRule[], step?: string, prefix = ''): Promise<RecordError[]> {
  const errors = new Map<string, RecordError>();
  for (const rule of rules) {
    if (step !== undefined && rule.on !== undefined && ![rule.on].flat().includes(step)) continue;
    const path = join(prefix, rule.attribute ?? '');
    // A later check may rely on an earlier one, as a length does on there being a value.
    if (errors.has(path) || (rule.when && !rule.when(record))) continue;
    const value = rule.attribute === undefined ? record : attributeOf(record, rule.attribute);
    const found = rule.rules ? await validateNested(value, rule.rules, step, path) : await check(rule, value, record, path);
    for (const error of found) if (!errors.has(error.path)) errors.set(error.path, error);
  }
  return [...errors.values()];
}

async function validateNested(value: unknown, rules: readonly AnyRule[], step: string | undefined, path: string): Promise<RecordError[]> {
  if (value === undefined || value === null) return [];
  if (typeof value !== 'object') return [{ path, type: 'invalid' }];
  if (!Array.isArray(value)) return validateRecord(value, rules, step, path);
  return (await Promise.all(value.map((item: unknown, index) => validateNested(item ?? {}, rules, step, join(path, index))))).flat();
}

async function check({ check, type = 'invalid', message }: AnyRule, value: unknown, record: object, path: string): Promise<RecordError[]> {
  if (!check) throw new TypeError(`The rule for "${path}" needs a \`check\` or nested \`rules\``);
  // Asked first, since some libraries' schemas are functions too.
  if ('~standard' in check) {
    const { issues = [] } = await check['~standard'].validate(value);
    return issues.map((issue) => ({
      path: join(path, ...(issue.path ?? []).map((part) => (typeof part === 'object' ? part.key : part))),
      type,
      message: message ?? issue.message,
    }));
  }
  const result = await check(value, record);
  if (result === true || result === undefined) return [];
  return [{ path, type, message: (typeof result === 'string' && result) || message }];
}
