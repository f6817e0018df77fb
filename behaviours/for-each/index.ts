import { isDeepStrictEqual } from 'node:util';
import type { Response } from 'express';
import { asText, toList } from '../../components/field.ts';
import { valueAt } from '../context/index.ts';
import { pageFields } from '../core/hooks.ts';
import type { Behaviour, FieldDefinitions, FormRequest, Next, Outcome, ValuesCallback } from '../core/types.ts';
import { visitOf } from '../core/visit.ts';
import { copyFor, copyKey, type ItemAnswer } from './copies.ts';

interface Repeated {
  /** The page's fields as they were written. */
  fields: FieldDefinitions;
  items: Map<string, readonly unknown[]>;
}

const repeats = new WeakMap<FormRequest, Repeated>();

/** Puts a copy for each item in place of each field that has `forEach`. Fields with the same list are kept together, item by item. */
function repeat(req: FormRequest): void {
  const fields = { ...pageFields(req) };
  const items: Repeated['items'] = new Map();
  const page: FieldDefinitions = {};
  for (const [key, field] of Object.entries(fields)) {
    if (!field.forEach) page[key] = req.form.options.fields[key] ?? field;
    if (!field.forEach || items.has(key)) continue;
    const list = toList(valueAt(asText(field.forEach), req));
    const together = Object.keys(fields).filter((other) => fields[other]?.forEach === field.forEach);
    for (const other of together) items.set(other, list);
    for (const [index, item] of list.entries()) {
      const rename = (other: string) => (together.includes(other) ? copyKey(other, index) : other);
      for (const other of together) page[rename(other)] = copyFor(item, other, req.form.options.fields[other] ?? {}, rename, req.wording);
    }
  }
  repeats.set(req, { fields, items });
  req.form.options.fields = page;
}

/** Asks a field about each entry of a list, and stores its answers as a list of `{ item, answer }`. */
export const forEach: Behaviour = (Base) =>
  class extends Base {
    override configure(req: FormRequest, res: Response, next: Next): Outcome {
      return super.configure(req, res, (error) => {
        if (!error) repeat(req);
        next(error);
      });
    }

    override getValues(req: FormRequest, res: Response, callback: ValuesCallback): Outcome {
      const { journey, step } = visitOf(req);
      return super.getValues(req, res, (error, values = {}) => {
        for (const [key, items] of repeats.get(req)?.items ?? []) {
          const stored = toList(values[key] ?? journey.offered(step)[key]) as readonly Partial<ItemAnswer>[];
          for (const [index, item] of items.entries()) {
            // By the item rather than its place, since the list may have changed.
            const same = [stored[index], ...stored].find((entry) => isDeepStrictEqual(entry?.item, item));
            values[copyKey(key, index)] ??= same?.answer;
          }
        }
        callback(error, values);
      });
    }

    override saveValues(req: FormRequest, res: Response, next: Next): Outcome {
      const { values, options } = req.form;
      const repeated = repeats.get(req);
      for (const [key, items] of repeated?.items ?? []) {
        values[key] = items.map((item, index): ItemAnswer => ({ item, answer: values[copyKey(key, index)] }));
        for (const index of items.keys()) delete values[copyKey(key, index)];
      }
      if (repeated) options.fields = repeated.fields;
      return super.saveValues(req, res, next);
    }
  };
