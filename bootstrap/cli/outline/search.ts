import type { ReadAnswer } from '../../../components/conditions.ts';
import type { Answers } from '../../../components/field.ts';

const MOST_TRIES = 4000;

export interface Trial<Result> {
  /** The answers that were looked at. */
  answers: Answers;
  result: Result;
}

/**
 * Runs `decide` with each combination of candidates for the fields that it reads, first candidates first.
 * It learns the fields from the reading, so it serves for functions too. It returns whether it tried them all.
 */
export function* trials<Result>(decide: (read: ReadAnswer) => Result, candidatesFor: (key: string) => readonly unknown[]): Generator<Trial<Result>, boolean> {
  const known = new Map<string, readonly unknown[]>();
  const waiting: number[][] = [[]];
  for (const [tries, picks] of waiting.entries()) {
    if (tries >= MOST_TRIES) return false;
    const answers = new Map<string, unknown>();
    const result = decide((key) => {
      if (!known.has(key)) known.set(key, candidatesFor(key));
      if (!answers.has(key)) answers.set(key, known.get(key)?.[picks[answers.size] ?? 0]);
      return answers.get(key);
    });
    yield { answers: Object.fromEntries(answers), result };
    for (const [position, key] of [...answers.keys()].entries()) {
      if (position < picks.length || waiting.length > MOST_TRIES) continue;
      const before = Array.from({ length: position }, (_, index) => picks[index] ?? 0);
      for (let pick = 1; pick < (known.get(key)?.length ?? 0); pick++) waiting.push([...before, pick]);
    }
  }
  return true;
}
