import type { Answers } from '../../../components/field.ts';
import { Tries, type Answerer } from './answerer.ts';
import { SIDES } from './browser.ts';
import { offerOf, type Move } from './moves.ts';
import type { Pair } from './pair.ts';
import { errorsOn, questionOf, questionsIn, type Question } from './questions.ts';

const MOST_TRIES = 30;

export type PostMove = Extract<Move, { kind: 'post' }>;

export interface Sending {
  pair: Pair;
  answerer: Answerer;
  /** The answers to give first. */
  answers: Answers;
  varies: boolean;
}

/** The ways to send a page that has a file box. Many such pages have a script that sends them as a file is chosen. */
const UPLOADS = ['by script', 'no file', 'by button'] as const;

function questionsFor(pair: Pair, button: string): Question[] | undefined {
  const { buttons, questions } = offerOf(pair.pages.hof);
  const form = buttons.find(({ id }) => id === button)?.form;
  if (form && form === buttons[0]?.form) return questions;
  return form && questionsIn(form);
}

/**
 * Sends a page until it is accepted. If it never is, the result is what the page last said.
 * The move is left saying which options were really sent, and whether a file went with them.
 */
export async function send(
  move: PostMove,
  { pair, answerer, answers: wished, varies }: Sending,
): Promise<string | undefined> {
  const { page } = offerOf(pair.pages.hof);
  const tries = new Tries(answerer, page, { answers: wished, varies, isSparing: move.fill === 'least' });
  let questions = questionsFor(pair, move.button) ?? [];
  let turn = move.fill === 'no file' ? 1 : 0;

  for (let count = 1; ; count++) {
    const answers = tries.answersTo(questions);
    const boxes = questions.filter(({ name }) => answers.get(name) instanceof File);
    const upload = boxes.length ? UPLOADS[turn++ % UPLOADS.length] : undefined;
    if (upload === 'no file') for (const { name } of boxes) answers.delete(name);
    if (upload) move.fill = upload === 'no file' ? upload : 'all';
    const byScript = upload === 'by script' && !/upload/i.test(move.button.split(' (')[0] ?? '');
    await pair.post(move.button, answers, { byScript, isRepeated: move.isRepeated });

    const isSamePage = offerOf(pair.pages.hof).page.split('?')[0] === page.split('?')[0];
    if (pair.parted) {
      for (const error of SIDES.flatMap((side) => errorsOn(pair.pages[side].document))) {
        const name = questionOf(error, questions)?.name ?? '';
        answerer.avoid(name, answers.get(name) ?? '');
      }
    }
    const errors = isSamePage && !pair.parted ? errorsOn(pair.pages.hof.document) : [];
    if (!errors.length) {
      const chosen = [...answers].filter(([name]) => Object.hasOwn(move.answers, name));
      move.answers = Object.fromEntries(chosen);
      if (!pair.parted) answerer.remember(page, answers);
      return undefined;
    }

    const again = questionsFor(pair, move.button);
    questions = again ?? [];
    // A file is changed for another kind only when every way of sending it has been refused.
    const keepsFile = upload && turn % UPLOADS.length > 0;
    const hasMore = tries.learn(
      errors,
      keepsFile ? questions.filter(({ kind }) => kind !== 'file') : questions,
      Boolean(keepsFile),
    );
    if (!again || !hasMore || count === MOST_TRIES)
      return errors.map(({ target, message }) => `${target}: ${message}`).join('; ');
  }
}
