import type { Graph } from '../../../behaviours/core/journey/graph.ts';
import { emptyProgress, PROGRESS_VERSION, type Progress } from '../../../behaviours/core/journey/progress.ts';
import { SessionModel } from '../../../behaviours/core/session-model.ts';
import type { FormRequest } from '../../../behaviours/core/types.ts';
import { toList, type Answers } from '../../../components/field.ts';
import { HofJourney, type Passage } from './history.ts';
import { HofSessionModel } from './session-model.ts';

type Session = Record<string, unknown>;

const stepsIn = (answers: Answers) => toList(answers.steps as string[] | undefined);

/** Release 0.3.0, and a draft, keep a second route of one name apart. Its answers join the first's. */
function joinNamesakes(session: Session, own: string, shared: string): void {
  const apart = session[`hof-wizard-${own}`] as Answers | undefined;
  if (own === shared || !apart) return;
  const answers = (session[`hof-wizard-${shared}`] ?? {}) as Answers;
  const steps = [...new Set([...stepsIn(answers), ...stepsIn(apart)])];
  session[`hof-wizard-${shared}`] = { ...answers, ...apart, steps };
  const [theirs, ours] = [shared, own].map((name) => session[`waymark-${name}`] as Progress | undefined);
  if (ours) session[`waymark-${shared}`] = { ...theirs, ...ours, records: { ...theirs?.records, ...ours.records } };
  delete session[`hof-wizard-${own}`];
  delete session[`waymark-${own}`];
}

/** Release 0.3.0 moved answers out of sight while an earlier fork was unanswered. HOF leaves them where they are. */
function restoreWaiting(answers: Answers, { records }: Progress): void {
  for (const [path, record] of Object.entries(records)) {
    if (record.state !== 'waiting') continue;
    for (const [key, value] of Object.entries(record.aside ?? {})) answers[key] ??= value;
    answers.steps = [...stepsIn(answers), path];
    delete record.aside;
    delete record.state;
  }
}

/** A service that has emptied the answers by itself has started the user again. */
function wasEmptied(answers: Answers, { notes, sent }: Progress): boolean {
  if (Array.isArray(answers.steps)) return false;
  return sent !== undefined || Object.values(notes?.hof ?? {}).some((passage) => (passage as Passage).completed);
}

export function openHofJourney(graph: Graph, req: FormRequest): HofJourney {
  const { name: ownName, sessionName: name = ownName, journeyName = 'default' } = graph.first.options;
  const session: Session = req.session;
  joinNamesakes(session, ownName, name);
  const key = `hof-wizard-${name}`;
  const answers = (session[key] ??= {}) as Answers;
  const kept = session[`waymark-${name}`] as Progress | undefined;
  const progress = kept?.version === PROGRESS_VERSION && !wasEmptied(answers, kept) ? kept : emptyProgress();
  session[`waymark-${name}`] = progress;
  restoreWaiting(answers, progress);

  const shared = new SessionModel((session[`hmpo-journey-${journeyName}`] ??= {}) as Answers);
  const { defaults, journeyKeys } = graph;
  const model = new HofSessionModel({ key, session, references: progress.references, defaults, journeyKeys, shared });
  const journey = new HofJourney(graph, progress, model);
  Object.assign(req, { sessionModel: model, journeyModel: shared, journey });
  return journey;
}
