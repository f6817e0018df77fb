import type { Response } from 'express';
import { asText, isBlank, toList, type Answers, type Field } from '../../components/field.ts';
import { isPlainObject } from '../../models/remote/plain-object.ts';
import { rehearse } from '../answers/rehearse.ts';
import { pageFields } from '../core/hooks.ts';
import type { Behaviour, FormRequest, Next, Outcome, ValuesCallback } from '../core/types.ts';
import { visitOf } from '../core/visit.ts';
import { itemsOf } from '../loop/items.ts';
import { valueAt } from './index.ts';

/** An API says `true` where a yes-or-no question stores `yes`. */
const asAnswer = (value: unknown, { component }: Field): unknown => (component === 'yesNo' && typeof value === 'boolean' ? (value ? 'yes' : 'no') : value);

/** Offers each field with a `prefill` the answer at that path. Nothing is stored until the user sends the page, so it is checked as any answer is. */
export const prefillFields: Behaviour = (Base) =>
  class extends Base {
    override getValues(req: FormRequest, res: Response, callback: ValuesCallback): Outcome {
      return super.getValues(req, res, (error, values) => {
        for (const [key, field] of req.method === 'POST' || !values ? [] : Object.entries(pageFields(req))) {
          const { sessionModel } = req;
          const isUnanswered = values?.[key] === undefined || (field.default !== undefined && sessionModel.attributes[key] === undefined && !req.form.errors[key]);
          const earlier = field.prefill && isUnanswered ? valueAt(asText(field.prefill), req) : undefined;
          if (!isBlank(earlier)) (values as Answers)[key] = asAnswer(earlier, field);
        }
        callback(error, values);
      });
    }
  };

async function offerItems(path: string, req: FormRequest): Promise<void> {
  const items = itemsOf(req);
  const { journey, step } = visitOf(req);
  const { storeKey, pages } = items.loop;
  // An empty list is an answer too: the user has removed them all.
  if (req.sessionModel.get(storeKey) !== undefined || journey.offered(step)[storeKey] !== undefined) return;
  const offered = [];
  for (const record of toList(valueAt(path, req)).filter(isPlainObject)) {
    const item = items.open();
    for (const page of pages) {
      const answers = Object.fromEntries(Object.entries(page.options.fields).map(([key, field]) => [key, asAnswer(record[key], field)]));
      if (item.journey.isOpen(page.path)) await rehearse({ journey: item.journey, step: page, outer: visitOf(req) }, answers, req);
    }
    if (item.journey.isReached(items.loop.list.path)) offered.push({ id: record.id, item });
  }
  if (offered.length) items.replaceAll(offered);
}

/** Begins a loop with those of the records at `path` that its pages accept. The user must still pass through its list. */
export const prefillItems = (path: string): Behaviour => (Base) =>
  class extends Base {
    override middlewareActions(): void {
      super.middlewareActions();
      if (this.options.structure?.innerSteps) this.use((req: FormRequest, _res: Response, next: Next) => offerItems(path, req).then(() => next()));
    }
  };
