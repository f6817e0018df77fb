import type { Readable } from 'node:stream';
import { RemoteModel } from '../remote/index.ts';
import type { Submission } from '../submissions/submission.ts';
import { asData } from './formats.ts';

export interface Attempt {
  /** The same for every attempt, so that the receiver can drop repeats. */
  key: string;
  /** The output's. */
  name: string;
  /** From 1. */
  attempt: number;
  /** Aborts when the attempt has taken too long. */
  signal: AbortSignal;
  /** The service's own key, for an output that signs and has none. */
  signingSecret: string;
  /** The content of one of `data.files`, if it is still stored. */
  openFile?(id: string): Promise<Readable | undefined>;
}

/** Somewhere that submissions go. To fail, it rejects. */
export interface Output<Main = Record<string, unknown>> {
  /** Deliveries are stored under it, so it must not change while any are waiting. */
  name: string;
  deliver(submission: Submission<Main>, attempt: Attempt): unknown;
}

/** Marks a class that is not a RemoteModel but can be an output as one can, which hof's model is. */
export const SAVES_TO_API = Symbol('saves to an API');

const isModel = (value: unknown): value is Model => value instanceof RemoteModel || SAVES_TO_API in Object(value);

type Model = RemoteModel<never> | RemoteModel<object>;
type ModelClass = new (attributes?: never, options?: never) => Model;
export type OutputSource<Main = Record<string, unknown>> = Output<Main> | Output<Main>['deliver'] | Model | ModelClass;

/** Each delivery has a model of its own, or two submissions could cross. */
const fromModel = (Class: ModelClass, given?: Model): Output => ({
  name: Class.name || 'model',
  deliver(submission, { key, signal }) {
    const model = new Class(undefined, given?.options as never) as RemoteModel;
    model.set({ ...given?.toJSON(), ...asData(submission) }, { literal: true });
    return model.save({ headers: { ...model.options.headers, 'Idempotency-Key': key }, signal });
  },
});

function toOutput(source: OutputSource): Output {
  if (isModel(source)) return fromModel(source.constructor as ModelClass, source);
  if (typeof source === 'function') {
    const isClass = (source as unknown) === RemoteModel || isModel(source.prototype);
    return isClass ? fromModel(source as ModelClass) : { name: source.name || 'function', deliver: source as Output['deliver'] };
  }
  if (typeof source?.deliver !== 'function' || !source.name) throw new TypeError('an output must be one of `outputs`, a RemoteModel, a function, or `{ name, deliver }`');
  return source;
}

/** Outputs by name. The second of a name gets a number. */
export function namedOutputs(sources: readonly (OutputSource | readonly OutputSource[])[]): Map<string, Output> {
  const named = new Map<string, Output>();
  for (const output of sources.flat().map(toOutput)) {
    let name = output.name;
    for (let count = 2; named.has(name); count++) name = `${output.name}-${count}`;
    named.set(name, output);
  }
  return named;
}
