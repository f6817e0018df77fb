import type { Answers } from '../../../components/field.ts';
import type { Coverage } from './coverage.ts';
import type { Explorer, Plan } from './explorer.ts';

/**
 * The journeys to make. What it gives depends on what has been seen by then.
 * Those that may reach a new step come first, so that a run which is cut short has seen as much as it could.
 */
export function* plansFor(
  starts: readonly string[],
  sets: readonly Answers[],
  explorer: Explorer,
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
  for (;;) {
    const plan =
      explorer.nextPlan(true) ??
      firstNew(coverage?.forkPlans(true)) ??
      explorer.nextPlan(false) ??
      firstNew(coverage?.otherAnswers()) ??
      firstNew(coverage?.entrances()) ??
      firstNew(coverage?.forkPlans(false));
    if (!plan) return;
    yield plan;
  }
}
