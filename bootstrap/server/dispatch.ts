import type { RequestHandler } from 'express';
import { coded } from '../../behaviours/core/failures.ts';
import type { FormRequest } from '../../behaviours/core/types.ts';
import { hofStepMatcher, type Params } from '../compat/server/step-paths.ts';
import type { LiveRoute } from '../definitions/live/live-route.ts';
import type { Route } from '../definitions/route.ts';
import { pageOf } from '../rendering/index.ts';

/** Matches the rest of an address against a pattern such as `/:action?/:id?`, which Express 5 no longer reads. */
function paramsMatcher(pattern: string): (segments: readonly string[]) => Params | undefined {
  const parts = pattern.split('/').filter(Boolean).map((part) => {
    const [, name, shape, optional] = /^:(\w+)(?:\((.+)\))?(\?)?$/.exec(part) ?? [];
    const fits = shape ? new RegExp(`^(?:${shape})$`) : undefined;
    return { name, optional, accepts: (segment: string) => (name ? (fits?.test(segment) ?? true) : segment === part) };
  });
  return (segments) => {
    const params: Params = {};
    let index = 0;
    for (const { name, optional, accepts } of parts) {
      const segment = segments[index];
      if (segment !== undefined && accepts(segment)) {
        if (name) params[name] = segment;
        index++;
      } else if (!optional) return undefined;
    }
    return index === segments.length ? params : undefined;
  };
}

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    throw Object.assign(new Error('The address is not validly encoded'), { status: 400 });
  }
}

/** Finds a route's step by looking its path up, so that the cost does not grow with the number of steps. */
function stepsHandler({ layer, controllers, pages, params: routeParams }: Route): RequestHandler {
  const all = controllers.map((controller) => {
    const { route, params = routeParams, asHof } = controller.options;
    const [path = '', own = ''] = route.split(/(?=\/:)(.*)/);
    return {
      stem: path.toLowerCase().replace(/\/$/, ''),
      handle: controller.requestHandler(),
      match: paramsMatcher(own + params),
      matchAsHof: asHof && route.startsWith('/') ? hofStepMatcher(route, routeParams) : undefined,
    };
  });
  // Steps such as `/item` and `/item/:id/notes` share a stem.
  const steps = new Map(all.map(({ stem }) => [stem, all.filter((step) => step.stem === stem)]));
  const views = new Map(Object.entries(pages).map(([path, page]) => [path.toLowerCase().replace(/\/$/, ''), page]));
  const first = controllers[0]?.options.route;

  return (request, res, next) => {
    const req = request as FormRequest;
    pageOf(req).layer = layer;
    res.locals.baseUrl = req.baseUrl;
    // In HOF this comes only with a step's locals, which an error page or a static page may not have.
    if (!req.app.locals.isHofService) res.locals.journeyHeaderURL = req.baseUrl || '/';
    const isRead = req.method === 'GET' || req.method === 'HEAD';
    const segments = req.path.replace(/\/$/, '').split('/').map(decoded);
    const pathOf = (length: number) => segments.slice(0, length).join('/').toLowerCase();

    const whole = pathOf(segments.length);
    const page = isRead ? views.get(whole) : undefined;
    if (page) {
      const name = whole.slice(1);
      const say = (key: string) => req.wording.find(`pages.${name}.${key}`)?.text();
      const title = req.wording.given(page.title)?.text() ?? say('title') ?? say('header') ?? req.wording.find(`${page.template}.header`)?.text();
      return res.render(page.template, { title, defaultTitle: page.defaultTitle, refererUrl: req.headers.referer });
    }

    const enter = (step: (typeof all)[number], params: Params) => {
      req.params = { ...req.params, ...params };
      step.handle(req, res, next);
    };
    for (let length = Math.min(segments.length, 12); length > 0; length--) {
      // The step `/` would otherwise take every unknown address for an action.
      if (length === 1 && whole !== '' && segments[1] !== 'edit') break;
      for (const step of steps.get(pathOf(length)) ?? []) {
        const params = step.match(segments.slice(length));
        if (params) return enter(step, params);
      }
    }
    // HOF's paths may be any of Express 4's patterns, and it ignores a step's own `params`.
    for (const step of all) {
      const params = step.matchAsHof?.(req.path);
      if (params) return enter(step, params);
    }

    if (!isRead || !first) return next();
    if (whole === '') return res.redirect(req.baseUrl + first + (req.url.match(/\?.*/s)?.[0] ?? ''));
    next(whole === '/session-timeout' ? coded('SESSION_TIMEOUT') : undefined);
  };
}

/** Serves the last good version. Only the first user waits for one: after that, the look for a newer goes on behind a request. */
function liveHandler(live: LiveRoute): RequestHandler {
  const handlers = new WeakMap<Route, RequestHandler>();
  return async (req, res, next) => {
    const looking = live.lookIfDue();
    if (!live.current) await looking;
    const route = live.current;
    if (!route) return next(Object.assign(new Error('The definition of this form has not been loaded'), { status: 503 }));
    const handle = handlers.get(route) ?? stepsHandler(route);
    handlers.set(route, handle);
    return handle(req, res, (error?: unknown) => {
      const path = req.path.toLowerCase();
      const isWithin = (step: string) => path === step || path.startsWith(`${step}/`);
      const { graph } = route;
      const isDropped = !error && graph && ![...graph.steps.keys()].some(isWithin) && [...live.paths].some(isWithin);
      // From the summary, the journey sends the user to whatever is still to be answered.
      if (isDropped) res.redirect(req.baseUrl + (graph.summary ?? graph.first).path);
      else next(error);
    });
  };
}

export const routeHandler = (route: Route): RequestHandler => (route.live ? liveHandler(route.live) : stepsHandler(route));
