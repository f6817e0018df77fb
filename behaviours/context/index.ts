import { isDeepStrictEqual } from 'node:util';
import type { Response } from 'express';
import { readPath } from '../../components/conditions.ts';
import type { Answers } from '../../components/field.ts';
import type { Behaviour, FormRequest, Next } from '../core/types.ts';
import { visitOf } from '../core/visit.ts';
import { loadContext, type ContextSource, type Parameters } from './load.ts';

const CONTEXT = 'context';

/** Stored in the session. */
interface Notes {
  parameters: Parameters;
  loaded: Answers;
}

/** A part of the context or of an answer, such as `context.brief.lot`. */
export const valueAt = (path: string, req: FormRequest): unknown => readPath(path, (key) => req.sessionModel.get(key));

function parametersIn(names: readonly string[], { query }: FormRequest): Parameters | undefined {
  const given = names.flatMap((name) => (typeof query[name] === 'string' && query[name] ? [[name, query[name]] as const] : []));
  return given.length ? Object.fromEntries(given) : undefined;
}

/** Makes facts about the user or their case readable as `context`, wherever an answer is. They are no part of the submission. */
export function withContext(fixed: Answers, sources: Record<string, ContextSource>): Behaviour {
  const names = Object.values(sources).flatMap(({ query }) => query);

  /** As a default, it outlasts a reset in this request, and a new version of the definition takes effect at once. */
  const offer = (loaded: Answers | undefined, { sessionModel: { options } }: FormRequest) => {
    options.defaults = { ...options.defaults, [CONTEXT]: { ...fixed, ...loaded } };
  };

  async function load(req: FormRequest): Promise<void> {
    const { journey, step } = visitOf(req);
    const notesNow = () => ((journey.progress.notes ??= {})[CONTEXT] ??= {}) as Partial<Notes>;
    const notes = notesNow();
    const isWayIn = step === journey.graph.first || step.options.entryPoint;
    const asked = isWayIn && req.method !== 'POST' ? parametersIn(names, req) : undefined;
    const isAnother = asked !== undefined && !isDeepStrictEqual(asked, { ...notes.parameters });
    const isMissing = Object.keys(sources).some((name) => notes.loaded?.[name] === undefined);
    // A user whose session has ended must be told that, and a confirmation must not wait on an API.
    if ((isAnother || isMissing) && (isWayIn || (req.session.exists && !step.options.clearSession))) {
      const parameters = asked ?? notes.parameters ?? {};
      Object.assign(notes, { parameters, loaded: await loadContext(sources, parameters, req) });
      // The answers were given about another record, so the user must see each again.
      if (isAnother && !journey.progress.sent) journey.reopen(Object.keys(journey.progress.records));
    }
    offer(notes.loaded, req);
    // The next form is about the same record, as it is by then.
    req.sessionModel.on('cleared', () => void (notesNow().parameters = notes.parameters));
  }

  return (Base) =>
    class extends Base {
      /** Before the checks, since they work out the path. */
      override middlewareSetup(): void {
        if (Object.keys(sources).length) this.use((req: FormRequest, _res: Response, next: Next) => load(req).then(() => next()));
        else this.use((req: FormRequest, _res: Response, next: Next) => (offer(undefined, req), next()));
        super.middlewareSetup();
      }
    };
}
