import type { Decision } from './journey/decide.ts';
import type { Step } from './journey/graph.ts';
import type { Journey } from './journey/journey.ts';
import type { StepRecord } from './journey/progress.ts';
import type { Walk } from './journey/walk.ts';
import type { FormRequest, Next } from './types.ts';

/** The core's own notes on one request, kept where no behaviour's names can collide with them. */
export interface Visit {
  journey: Journey;
  step: Step;
  /** Ends the request with an error, from anywhere. */
  fail: Next;
  /** The summary could be opened when the request began. */
  summaryWasOpen?: boolean;
  /** In a change: the path, and the step's recorded decision, when the request began. */
  before?: { walk: Walk; decision: StepRecord['decision'] };
  /** The posted answers passed validation. */
  accepted?: boolean;
  /** They were stored. */
  saved?: boolean;
  /** Storing them changed something. */
  changed?: boolean;
  completed?: boolean;
  /** Worked out once for each post, since a condition may be costly or give a different result each time. */
  decision?: Decision;
  /** Where the core meant to send the user, to tell that from a behaviour's own redirect. */
  nextUrl?: string;
  /** The title that the page has before any behaviour changes it. */
  title?: unknown;
  /** On a step's inner page, which has a journey of its own: the visit to the step itself. */
  outer?: Visit;
  /** The page is a confirmation that is being shown again, from these values alone. */
  receipt?: Record<string, unknown>;
  /** Runs before any redirect, once the journey is settled. */
  onLeave?: () => void;
  /** On the route's visit: runs after that, in place of the redirect, with the address that it had. */
  insteadOfLeaving?: (address: string) => unknown;
  /** The answers come from a record or another system, and not from a browser. */
  isRehearsal?: boolean;
}

const VISIT = Symbol('visit');
type Visited = FormRequest & { [VISIT]: Visit };

export const visitOf = (req: FormRequest): Visit => (req as Visited)[VISIT];

/** The visit within the route's own journey, even from an inner page. */
export const routeVisitOf = (req: FormRequest): Visit => visitOf(req).outer ?? visitOf(req);

export function beginVisit(req: FormRequest, visit: Visit): void {
  (req as Visited)[VISIT] = visit;
}
