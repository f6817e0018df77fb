import { createHash } from 'node:crypto';
import type { Response } from 'express';
import type { ReadAnswer } from '../../../components/conditions.ts';
import type { Answers } from '../../../components/field.ts';
import { isPromise } from '../../../components/validators/validate.ts';
import type { FormRequest } from '../types.ts';
import type { Call, Exit } from './exits.ts';
import type { Step } from './graph.ts';
import { BOOKKEEPING } from './progress.ts';

export interface Decision {
  /** As the service wrote it. */
  target: string | undefined;
  continueOnEdit: boolean;
  /** The answers that were looked at. */
  read: Set<string>;
}

function choose(exits: readonly Exit[], get: ReadAnswer, call: () => Call): Omit<Decision, 'read'> {
  const settled = <T>(result: T): T => {
    if (!isPromise(result)) return result;
    result.then(undefined, () => undefined);
    throw new TypeError('A fork or next function returned a promise. Fetch what it needs in saveValues, store it, and test that.');
  };
  const exit = exits.find(({ when }) => when.every((test) => (typeof test === 'function' ? settled(test(call())) : test.holds(get))));
  const target = typeof exit?.to === 'function' ? settled(exit.to(call())) : exit?.to;
  return { target: target || undefined, continueOnEdit: Boolean(exit?.continueOnEdit) };
}

function overlay<T extends object>(original: T, replaced: Record<string, () => unknown>): T {
  return new Proxy(original, {
    get: (_, key): unknown => (typeof key === 'string' && Object.hasOwn(replaced, key) ? replaced[key]?.() : Reflect.get(original, key)),
  });
}

/** `req`, noting each answer that is read through it. */
function noting(req: FormRequest, read: Set<string>): FormRequest {
  const noted = (answers: Answers | undefined) =>
    answers && new Proxy(answers, { get: (_, key) => (typeof key === 'string' ? (read.add(key), answers[key]) : undefined) });
  const { form, sessionModel: model } = req;
  return overlay(req, {
    form: () => overlay(form, { values: () => noted(form.values), historicalValues: () => noted(form.historicalValues) }),
    sessionModel: () =>
      overlay(model, {
        get: () => (key: string) => (read.add(key), model.get(key)),
        toJSON: () => () => noted(model.toJSON()),
        attributes: () => noted(model.attributes),
      }),
  });
}

/** Chooses an exit during a request to the step. */
export function decide(exits: readonly Exit[], answer: ReadAnswer, { controller, req, res }: Call): Decision {
  const read = new Set<string>();
  const choice = choose(exits, (field) => (read.add(field), answer(field)), () => ({ controller, req: noting(req, read), res }));
  return { ...choice, read };
}

const NEEDS_REQUEST = new Error('This condition reads more than answers');

/** An object with these properties alone. Reading any other throws. */
export const only = <T>(properties: Record<string, unknown>): T =>
  new Proxy(properties, {
    get(_, key) {
      if (typeof key === 'string' && Object.hasOwn(properties, key)) return properties[key];
      throw NEEDS_REQUEST;
    },
  }) as T;

/**
 * Chooses an exit from the answers alone. Functions get a stand-in for the request that holds nothing else,
 * and there is no decision if one needs more or throws.
 */
export function decideFromAnswers(step: Pick<Step, 'exits' | 'usesFunctions' | 'controller'>, answer: ReadAnswer): Decision | undefined {
  const read = new Set<string>();
  const get = (field: string) => (read.add(field), answer(field));
  const standIn = (): Call => {
    const values = new Proxy({}, {
      get: (_, key) => (typeof key === 'string' ? get(key) : undefined),
      has: (_, key) => typeof key === 'string' && get(key) !== undefined,
      ownKeys() {
        throw NEEDS_REQUEST;
      },
    });
    const req = only<FormRequest>({
      form: only({ values, historicalValues: values }),
      sessionModel: only({ get, toJSON: () => values, attributes: values }),
      log: () => undefined,
    });
    return { controller: step.controller, req, res: only<Response>({}) };
  };
  try {
    return { ...choose(step.exits, get, standIn), read };
  } catch (error) {
    if (step.usesFunctions) return undefined;
    throw error;
  }
}

/** Short enough to keep in the session, and different for different answers. */
export function digest(answer: unknown): string {
  const text = JSON.stringify(answer) ?? '';
  return text.length <= 24 ? text : createHash('sha256').update(text).digest('base64').slice(0, 24);
}

export function digests(fields: Iterable<string>, answer: ReadAnswer): Record<string, string> {
  return Object.fromEntries([...fields].filter((field) => !BOOKKEEPING.has(field)).map((field) => [field, digest(answer(field))]));
}
