import type { Answers } from '../../components/field.ts';
import { Collection } from '../../models/collections/index.ts';
import type { FormRequest } from '../core/types.ts';
import { routeVisitOf } from '../core/visit.ts';

export interface PathAnswers<Main = Answers> {
  /** The answers outside loops, by field. */
  main: Main;
  /** Each loop's items, by the loop's `storeKey`. */
  repeaters: Record<string, Answers[]>;
}

/** The answers on the user's path, in the order of the path. Other state in the session is left out. */
export function answersOf<Request extends FormRequest>(req: Request): PathAnswers<Request['form']['values']> {
  const { journey } = routeVisitOf(req);
  const { model, progress } = journey;
  const answers: PathAnswers = { main: {}, repeaters: {} };
  for (const { step, unused } of journey.walk().places.values()) {
    const repeater = step.options.structure?.repeater;
    for (const key of [...step.fields, ...(progress.records[step.path]?.extra ?? [])]) {
      if (key === repeater?.key) answers.repeaters[key] = new Collection(model, key, { idKey: repeater.idKey }).all();
      else if (key !== repeater?.control && !unused.includes(key) && model.get(key) !== undefined) answers.main[key] = model.get(key);
    }
  }
  return answers;
}
