import type { Answers } from '../../../components/field.ts';
import { answerId, buttonId, linkId, type Explorer } from './explorer.ts';
import { branchesOf, isExit, type Link, type Move, type Offer } from './moves.ts';
import type { Question } from './questions.ts';

/** Chooses one user's moves: what has not been tried, and otherwise what leads towards it. */
export class Chooser {
  private readonly explorer: Explorer;
  private readonly uses = new Map<string, number>();
  private readonly behind = new Set<string>();
  private uploadedAt: string | undefined;

  constructor(explorer: Explorer) {
    this.explorer = explorer;
  }

  /** Notes a move that this user makes, whoever chose it. */
  note(page: string, move: Move): void {
    if (move.kind === 'return') return;
    const ids =
      move.kind === 'link'
        ? [linkId(move.target)]
        : [
            buttonId(page, move.button),
            ...Object.entries(move.answers).map(([name, value]) => answerId(page, name, value)),
          ];
    for (const id of [page, ...ids]) this.uses.set(id, this.usesOf(id) + 1);
    this.behind.add(page);
    this.uploadedAt = move.kind === 'post' && move.fill === 'all' ? page : undefined;
  }

  /** How often this user has left a page, or done a deed. */
  usesOf(id: string): number {
    return this.uses.get(id) ?? 0;
  }

  choose(offer: Offer): Move | undefined {
    const { page, buttons, links } = offer;
    const link = this.newLink(offer);
    if (link) return { kind: 'link', target: link.target };

    const hasTasks = this.usesOf(page) > 0 && !offer.questions.length;
    const onward = links.filter(
      ({ role }) => role === 'onward' || (role === 'content' && (hasTasks || !buttons.length)),
    );
    const fresh = onward.filter(
      ({ target }) => !this.usesOf(linkId(target)) && !this.behind.has(target) && target !== page,
    );
    // A page that keeps coming back, such as a list of items, may be left by a link.
    if (fresh.length && (!buttons.length || this.usesOf(page) > buttons.length)) {
      const leading = fresh.some(({ role }) => role === 'onward')
        ? fresh.filter(({ role }) => role === 'onward')
        : fresh;
      return { kind: 'link', target: this.best(leading, ({ target }) => linkId(target)).target };
    }
    if (!buttons.length) return undefined;

    // Leaving the form is left to a journey of its own.
    const staying = buttons.filter(({ id }, index) => index === 0 || !isExit(id));
    const isKnown = this.explorer.next.has(page) || this.usesOf(page) > 0;
    const button = isKnown ? this.best(staying, ({ id }) => buttonId(page, id)) : buttons[0];
    return { kind: 'post', button: button?.id ?? '', answers: this.answersTo(offer), fill: this.fillFor(offer) };
  }

  /** An option for each question that has some. */
  answersTo({ page, questions }: Offer): Answers {
    const answers: Answers = {};
    const isShown = ({ revealedBy }: Question) =>
      !revealedBy || [answers[revealedBy.name]].flat().includes(revealedBy.value);
    for (const question of questions) {
      const branches = isShown(question) ? branchesOf(question) : [];
      if (branches.length)
        answers[question.name] = this.best(branches, (value) => answerId(page, question.name, value));
    }
    return answers;
  }

  private fillFor({ page, questions }: Offer): 'all' | 'least' | 'no file' {
    // An upload page wants its file, and then perhaps to be sent with none.
    if (questions.some(({ kind }) => kind === 'file')) return this.uploadedAt === page ? 'no file' : 'all';
    const hasOptional = questions.filter(({ kind }) => kind === 'text' || kind === 'date').length > 1;
    return hasOptional && !this.explorer.use(`filled ${page}`) && this.explorer.use(`least ${page}`) ? 'least' : 'all';
  }

  /** A link that nobody has followed. It waits until somebody has got past the page, since it may end the session. */
  private newLink({ page, links, buttons }: Offer): Link | undefined {
    if (buttons.length && !this.explorer.next.has(page)) return undefined;
    return links.find(
      ({ role, text, target }) => role === 'content' && !isExit(text) && !this.explorer.usesOf(linkId(target)),
    );
  }

  private best<T>(choices: readonly T[], idOf: (choice: T) => string): T {
    const costs = choices.map((choice) => {
      const id = idOf(choice);
      const uses = this.explorer.usesOf(id);
      const { untried, pages } = this.explorer.promiseOf(id, this.behind);
      return { choice, cost: [this.usesOf(id), uses ? 1 : 0, untried ? 0 : 1, pages > 1 ? 0 : 1, uses] };
    });
    costs.sort((a, b) => a.cost.map((cost, index) => cost - (b.cost[index] ?? 0)).find(Boolean) ?? 0);
    return costs[0]?.choice as T;
  }
}
