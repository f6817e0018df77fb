import type { Answers } from '../../components/field.ts';
import type { Graph } from './journey/graph.ts';
import { Journey } from './journey/journey.ts';
import { emptyProgress, PROGRESS_VERSION, type Progress } from './journey/progress.ts';
import { SessionModel } from './session-model.ts';
import type { FormRequest } from './types.ts';

/** Clears the answers that depend on one that has changed, and asks for them again. */
export function invalidateOnChange(journey: Journey, model: SessionModel): void {
  const { graph } = journey;
  model.on('change', (changes: Answers) => {
    for (const [key, value] of Object.entries(changes)) {
      // An answer that was offered again, and accepted, has not changed.
      if (graph.stepsOf(key).some((step) => value !== undefined && JSON.stringify(journey.offered(step)[key]) === JSON.stringify(value))) continue;
      const stale = (graph.invalidates.get(key) ?? []).filter((other) => !model.saved.has(other));
      if (!stale.length) continue;
      model.unset(stale);
      journey.reopen(stale.flatMap((other) => graph.stepsOf(other).map((step) => step.path)));
    }
  });
}

/** Gives the request its `sessionModel`, `journeyModel` and `journey` for one route. */
export function openJourney(graph: Graph, req: FormRequest): Journey {
  const { name, journeyName = 'default', journeyRules } = graph.first.options;
  if (journeyRules) return journeyRules.open(graph, req);
  const session: Record<string, unknown> = req.session;
  const answers = (session[`hof-wizard-${name}`] ??= {}) as Answers;
  const kept = session[`waymark-${name}`] as Progress | undefined;
  // A service that has emptied the answers by itself has started the user again.
  const progress = kept?.version === PROGRESS_VERSION && Array.isArray(answers.steps) ? kept : emptyProgress();
  session[`waymark-${name}`] = progress;

  const shared = new SessionModel((session[`hmpo-journey-${journeyName}`] ??= {}) as Answers);
  const model = new SessionModel(answers, { key: `hof-wizard-${name}`, references: progress.references, defaults: graph.defaults, journeyKeys: graph.journeyKeys, shared });
  const journey = new Journey(graph, progress, model);
  if (graph.invalidates.size) invalidateOnChange(journey, model);
  req.sessionModel = model;
  req.journeyModel = shared;
  req.journey = journey;
  return journey;
}
