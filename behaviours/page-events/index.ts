import type { Response } from 'express';
import { configurable } from '../core/configurable.ts';
import type { Plan } from '../core/structure.ts';
import type { Behaviour, FormRequest, Next, Outcome } from '../core/types.ts';
import { routeVisitOf, visitOf } from '../core/visit.ts';
import { callEvent, requestOf, type PageEvents } from './call.ts';

const NOTES = 'page-events';

/** The reply to the nearest `onSave` on the user's path, up to this step. */
function savedContext(req: FormRequest): unknown {
  const { journey, step } = routeVisitOf(req);
  const replies = journey.progress.notes?.[NOTES];
  if (!replies) return undefined;
  const path = journey.path();
  const soFar = path.includes(step.path) ? path.slice(0, path.indexOf(step.path) + 1) : path;
  return replies[soFar.findLast((earlier) => replies[earlier] && (earlier === step.path || journey.isComplete(earlier))) ?? ''];
}

const showingReplies: Behaviour = (Base) =>
  class extends Base {
    override _configure(req: FormRequest, res: Response, next: Next): unknown {
      res.locals.context ??= savedContext(req);
      return super._configure(req, res, next);
    }
  };

const calling: Behaviour = (Base) =>
  class extends Base {
    override async configure(req: FormRequest, res: Response, next: Next): Promise<void> {
      const events = req.form.options.events as PageEvents | undefined;
      if (events?.onLoad && req.method === 'GET') res.locals.context = { data: await callEvent('onLoad', events, req) };
      return super.configure(req, res, next);
    }

    /** The answers are stored first, so that none is lost if the call fails. The step is complete only once it succeeds. */
    override saveValues(req: FormRequest, res: Response, next: Next): Outcome {
      const events = req.form.options.events as PageEvents | undefined;
      if (!events?.onSave) return super.saveValues(req, res, next);
      const notify = async () => {
        const { journey, step } = routeVisitOf(req);
        res.locals.context = Object.assign(journey.notes(step, NOTES), { data: await callEvent('onSave', events, req) });
      };
      const fail = (error: unknown) => {
        const { journey, step } = visitOf(req);
        journey.reopen([step.path]);
        next(error);
      };
      return super.saveValues(req, res, (error) => (error ? next(error) : void notify().then(() => next(), fail)));
    }
  };

const isAddress = (url: unknown) => typeof url === 'function' || (typeof url === 'string' && /^https?:\/\/./i.test(url));

function plan({ path, steps, refuse, useEverywhere }: Plan): void {
  const { headers: _headers, ...events } = (steps[path]?.events ?? {}) as PageEvents;
  for (const [name, event] of Object.entries(events)) {
    if (name !== 'onLoad' && name !== 'onSave') refuse(`there is no page event called '${name}'`, name, ['onLoad', 'onSave']);
    else if (typeof event === 'object' && (event.type ?? 'http') !== 'http') refuse(`the ${name} event has the type '${event.type}'. The only type is 'http'`);
    else if (typeof event !== 'function' && !isAddress(requestOf(event ?? '')?.url)) refuse(`the ${name} event needs \`options.url\`, beginning http:// or https://`);
  }
  useEverywhere(showingReplies);
}

/** Calls an API as a page is shown or saved. The reply is `context.data`. */
export const pageEvents = configurable<PageEvents>('events', calling, plan);
