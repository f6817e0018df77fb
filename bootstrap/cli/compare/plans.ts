import type { Answers } from '../../../components/field.ts';
import type { Coverage } from './coverage.ts';
import type { Plan } from './explorer.ts';
import type { Exploring } from './journey.ts';

/**
 * The journeys to make. What it gives depends on what has been seen by then.
 * Those that may reach a new step come first, so that a run which is cut short has seen as much as it could.
 */
export function* plansFor(
  starts: readonly string[],
  sets: readonly Answers[],
  { explorer, changes, milestones, differences, standIn, ways }: Exploring,
  coverage?: Coverage,
): Generator<Plan> {
  for (const start of starts)
    for (const wanted of sets.length ? sets : [undefined]) yield { start, steps: [], wanted };

  const made = new Set<string>();
  const firstNew = (plans: Iterable<Plan> = []): Plan | undefined => {
    for (const plan of plans) {
      const name = JSON.stringify([plan.start, plan.steps.at(-1)?.page, plan.wanted]);
      if (!made.has(name) && made.add(name)) return plan;
    }
    return undefined;
  };
  // Answers and changes take turns, so that a short run has some of each.
  const answerOrChange = (turn: number) =>
    turn % 2 ? (changes.nextPlan() ?? explorer.nextPlan(false)) : (explorer.nextPlan(false) ?? changes.nextPlan());
  for (let turn = 0; ; turn++) {
    const plan =
      explorer.nextPlan(true) ??
      firstNew(coverage?.forkPlans(true)) ??
      (standIn && milestones.nextPlan()) ??
      (explorer.untriedCount ? answerOrChange(turn) : undefined) ??
      firstNew(coverage?.otherAnswers()) ??
      firstNew(coverage?.entrances()) ??
      firstNew(coverage?.forkPlans(false)) ??
      changes.nextPlan() ??
      ways.get(differences.journeyToRepeat() ?? 0);
    if (!plan) return;
    yield plan;
  }
}
