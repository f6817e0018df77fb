import { BOOKKEEPING } from '../../../behaviours/core/journey/progress.ts';
import type { Gathered } from '../files/gather.ts';
import type { Reading } from '../files/reading.ts';
import type { WrittenStep } from '../schema/definition.ts';
import type { Question } from '../schema/question.ts';
import { commentKey, optionsIn } from './options.ts';

const RESERVED = new Set([...BOOKKEEPING, 'context']);

/** Every step that is written, sub-steps too. */
const pagesIn = ({ definition, sections }: Gathered): WrittenStep[] =>
  [...sections, definition].flatMap(({ steps = {} }) => Object.values(steps)).flatMap((step) => [step, ...Object.values(step.loop?.subSteps ?? {})]);

/** All of a definition's questions by name, wherever each is written. */
export function collectQuestions(gathered: Gathered, reading: Reading): Map<string, Question> {
  const questions = new Map<string, Question>();
  const add = (name: string, question: Question): void => {
    const earlier = questions.get(name);
    if (earlier) return reading.problems.error(reading.at(question), `the field '${name}' is also defined at ${reading.at(earlier)}. Remove or rename one`);
    if (RESERVED.has(name)) reading.problems.error(reading.at(question), `a field cannot be called '${name}', which Waymark uses. Rename it`);
    questions.set(name, question);
    for (const option of optionsIn(question.options)) {
      if (typeof option === 'object' && option.comment) add(commentKey(name, option), Object.assign(option.comment, { type: option.comment.type ?? 'textarea' }));
    }
  };
  const holders = [gathered.definition, ...gathered.sections, ...pagesIn(gathered)];
  const written = holders.flatMap(({ fields = {} }) => (Array.isArray(fields) ? [] : Object.entries(fields)));
  for (const [name, question] of [...gathered.questions, ...written]) add(name, question);
  return questions;
}
