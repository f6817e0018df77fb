import type { Answers } from '../../components/field.ts';
import { RemoteModel } from '../../models/remote/index.ts';
import { answersOf, type PathAnswers } from '../answers/index.ts';
import { withoutBookkeeping } from '../core/journey/progress.ts';
import type { FormRequest } from '../core/types.ts';
import { routeVisitOf, visitOf } from '../core/visit.ts';

export type EventName = 'onLoad' | 'onSave';

export interface EventRequest {
  url: string | ((req: FormRequest) => string | Promise<string>);
  headers?: Record<string, string>;
  /** In milliseconds. */
  timeout?: number;
}

export interface EventPayload {
  meta: { schemaVersion: '1'; timestamp: string; event: EventName; route: string; step: string; language: string };
  data: PathAnswers & { files: object; item?: Answers };
}

/** A URL alone is short for the rest. */
type HttpEvent = string | { type?: 'http'; options: EventRequest };

/** A function is given what an API would be, and gives the reply. */
export type PageEvent = HttpEvent | ((payload: EventPayload, req: FormRequest) => unknown);

export interface PageEvents {
  onLoad?: PageEvent;
  onSave?: PageEvent;
  /** Gives headers to add to each call, such as a token. */
  headers?(req: FormRequest, event: EventName): Record<string, string> | Promise<Record<string, string>>;
}

/** A user is waiting for the page. */
const TIMEOUT = 5000;
/** The reply to `onSave` is kept in the session. */
const MAX_REPLY: Record<EventName, number | undefined> = { onLoad: undefined, onSave: 100_000 };

export const requestOf = (event: HttpEvent): EventRequest => (typeof event === 'string' ? { url: event } : event.options);

function payloadOf(event: EventName, req: FormRequest): EventPayload {
  const { step } = routeVisitOf(req);
  const item = visitOf(req).outer && withoutBookkeeping(req.sessionModel.attributes);
  return {
    meta: { schemaVersion: '1', timestamp: new Date().toISOString(), event, route: step.options.name, step: step.path, language: req.wording.language },
    data: { files: {}, ...answersOf(req), item },
  };
}

/** Posts the answers so far, and gives the reply. Any failure becomes an error that shows the try-again page. */
export async function callEvent(name: EventName, events: PageEvents, req: FormRequest): Promise<unknown> {
  const event = events[name] as PageEvent;
  try {
    if (typeof event === 'function') return await event(payloadOf(name, req), req);
    const { url, headers, timeout = TIMEOUT } = requestOf(event);
    const api = new RemoteModel({}, {
      url: typeof url === 'function' ? await url(req) : url,
      headers: { ...headers, ...(await events.headers?.(req, name)) },
      timeout,
      maxResponseSize: MAX_REPLY[name],
    });
    return await api.save({ json: payloadOf(name, req) });
  } catch (cause) {
    const message = `The ${name} event of step ${routeVisitOf(req).step.path} failed: ${(cause as Error).message}`;
    throw Object.assign(new Error(message), { status: 503, code: 'PAGE_EVENT_FAILED', template: 'page-events-failed' });
  }
}
