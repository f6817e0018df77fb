import type { FormRequest } from '../../../behaviours/core/types.ts';
import { itemsOf } from '../../../behaviours/loop/items.ts';
import { dependency } from '../../../components/conditions.ts';
import type { Answers } from '../../../components/field.ts';
import { possibleAnswers } from '../check/possible.ts';
import type { Place } from '../outline/index.ts';
import { trials } from '../outline/search.ts';
import { wayTaken, type Way } from '../outline/ways.ts';
import { readerOf } from './coverage.ts';
import { answersFor, questionsOn } from './fill.ts';

export interface Choosing {
  /** The plan's answers, which are given if the page accepts them. */
  wanted: Answers;
  samples: Answers;
  /** How many times this journey has sent the page already. */
  repeats: number;
  /** The lowest is the way to prefer. */
  costOf(way: Way | undefined): number;
}

/** The part of `answers` that is about one field, where a condition may have named a part of it. */
function shareOf(key: string, answers: Answers, whole: unknown): unknown[] {
  const parts = Object.keys(answers).filter((name) => name.startsWith(`${key}.`)).map((name) => [name.slice(key.length + 1), answers[name]] as const);
  if (parts.length) return [{ ...(whole as object), ...Object.fromEntries(parts) }];
  return Object.hasOwn(answers, key) ? [answers[key] ?? ''] : [];
}

/** For each of a page's fields, the answers to try in turn, and which of the first ones were chosen for where they lead. */
export async function chooseAnswers(place: Place, req: FormRequest, { wanted, samples, repeats, costOf }: Choosing): Promise<{ tries: Record<string, unknown[]>; chosen: Answers }> {
  const fields = questionsOn(req);
  const [own] = ((place.step.options.structure?.leadsOut && place.parent) || place).choices;
  const tests = own.ways.flatMap(({ written }) => written);
  const given: Answers = { ...req.sessionModel.toJSON() };
  const tries: Record<string, unknown[]> = {};
  const fixed = new Set<string>();
  for (const [key, field] of Object.entries(fields)) {
    const [usual] = await answersFor(key, field, [], given, req);
    const asked = [...shareOf(key, wanted, usual), ...shareOf(key, samples, usual)];
    const accepted = await answersFor(key, field, [...asked, usual, ...(tests.length && !field.uploadState ? possibleAnswers(key, place, tests).filter((value) => value !== undefined) : [])], given, req);
    // A page that keeps coming back may be waiting for another answer.
    const turn = repeats % accepted.length;
    tries[key] = [...accepted.slice(turn), ...accepted.slice(0, turn)];
    if (asked.includes(accepted[0]) && !repeats) fixed.add(key);
    given[key] = tries[key][0];
  }

  const stored = readerOf(req);
  const candidates = (key: string) => (Object.hasOwn(tries, key) ? (tries[key] ?? []).slice(0, fixed.has(key) ? 1 : undefined) : [stored(key)]);
  const outcomes = own.ways.length > 1 ? [...trials((read) => wayTaken(own, read), candidates)] : [];
  const best = outcomes.toSorted((a, b) => costOf(a.result) - costOf(b.result))[0]?.answers ?? {};
  // An answer that a fork reads counts only if whatever reveals its box is chosen too.
  for (const key of [...Object.keys(best), ...fixed]) {
    const condition = Object.hasOwn(fields, key) && (best[key] ?? given[key]) ? dependency(key, fields) : undefined;
    if (condition) Object.assign(best, [...trials((read) => condition.holds(read), (other) => (Object.hasOwn(best, other) ? [best[other]] : candidates(other)))].find(({ result }) => result)?.answers);
  }

  if (place.step.options.structure?.leadsOut) {
    const { loop, count } = itemsOf(req);
    const wantsAnother = count < Math.min(loop.max, Math.max(loop.min, 2));
    const fitting = tries[loop.control]?.filter((value) => loop.another.holds(() => value) === wantsAnother);
    if (fitting?.length && !fitting.includes(best[loop.control])) best[loop.control] = fitting[0];
  }
  const chosen = Object.fromEntries(Object.entries(best).filter(([key]) => Object.hasOwn(tries, key)));
  for (const [key, value] of Object.entries(chosen)) tries[key] = [value, ...(tries[key] ?? []).filter((other) => other !== value)];
  return { tries, chosen };
}
