import { EventEmitter } from 'node:events';
import type { Response } from 'express';
import { DEFAULT_FORMATTERS } from '../../../components/formatters.ts';
import { hmpo } from '../../../components/hmpo.ts';
import { Graph, type Step } from '../journey/graph.ts';
import { lazyCopy, peek } from '../lazy-copy.ts';
import { openJourney } from '../open-journey.ts';
import { completeStep, watchRedirects } from '../redirects.ts';
import { attempt, run, type ErrorHook } from '../run.ts';
import { withTypedAsText } from '../typed-references.ts';
import type { FormRequest, Hook, Next, Outcome, StepOptions } from '../types.ts';
import { ValidationError } from '../validation-error.ts';
import { beginVisit, visitOf } from '../visit.ts';

/** What is inherited from hmpo-form-wizard as it is. */
export interface HmpoController {
  options: StepOptions;
  middlewareMixins(): void;
  methodNotSupported(req: FormRequest, res: Response, next: Next): void;
  csrfGenerateSecret(req: FormRequest, res: Response, next: Next): void;
  csrfCheckToken(req: FormRequest, res: Response, next: Next): void;
  csrfSetToken(req: Pick<FormRequest, 'method' | 'sessionModel'>, res: Response, next: Next): void;
}
const Hmpo = hmpo.Controller as unknown as new (options: StepOptions) => HmpoController;

type Listener = { listen(...args: unknown[]): unknown }['listen'];
type Middleware = Hook | ErrorHook;

interface Wiring {
  middleware: Middleware[];
  events: EventEmitter;
  place?: { graph: Graph; step: Step };
}

// A symbol, since a behaviour could use any name.
const WIRING = Symbol('wiring');
const wiringOf = (controller: object) => (controller as { [WIRING]: Wiring })[WIRING];

const needChecks = new WeakSet<Middleware>();

/** Marks middleware that must run after the step's checks, even on a route where other middleware runs before them. */
export function afterChecks(hook: Hook): Hook {
  needChecks.add(hook);
  return hook;
}

/** Joins a route's controllers, and those of its steps' inner pages, into a graph. Each needs this before its first request. */
export function linkSteps(controllers: readonly Pipeline[], baseUrl: string, site?: ReadonlySet<string>): Graph {
  const graph = new Graph(controllers.filter(({ options }) => !options.structure?.innerName), baseUrl, site);
  for (const step of graph.steps.values()) {
    if (!step.options.structure?.innerSteps) continue;
    const inner = controllers.filter(({ options }) => options.structure?.innerName && options.route === step.path);
    step.inner = new Graph(inner, baseUrl, site, step.path);
  }
  for (const controller of controllers) wiringOf(controller).place = { graph, step: graph.steps.get(controller.options.route) as Step };
  return graph;
}

/** A linked controller's step in its route. */
export const stepOf = (controller: Pipeline): Step => wiringOf(controller).place?.step as Step;

/** Takes a request through a step's middleware. hmpo-form-wizard builds routers for this, and on every request. */
export abstract class Pipeline extends Hmpo {
  ValidationError = ValidationError;
  Error = ValidationError;
  confirmStep: string;

  constructor(options: StepOptions) {
    super(Object.assign(options, { defaultFormatters: options.defaultFormatters ?? DEFAULT_FORMATTERS }));
    this.confirmStep = options.confirmStep ?? '/confirm';
    // Each request sets its own. To add a key to a copy costs far more than to change one.
    options.fullPath ??= undefined;
    Object.assign(this, { [WIRING]: { middleware: [], events: new EventEmitter() } });
  }

  abstract errorHandler(error: unknown, req: FormRequest, res: Response, next: Next): Outcome;

  /** Adds middleware to this step. It runs after the checks and before `configure`. */
  use(...middleware: (Hook | readonly Hook[])[]): void {
    wiringOf(this).middleware.push(...middleware.flat());
  }

  useWithMethod(method: string, ...middleware: Hook[]): void {
    this.use((req, res, next) => (req.method === method.toUpperCase() ? run(middleware, this, req, res, next) : next()));
  }

  on(event: string, listener: Listener): this {
    wiringOf(this).events.on(event, listener.bind(this));
    return this;
  }

  /** `emit('complete', req, res)` completes the step, for a behaviour that does not call `super.successHandler`. */
  emit(event: string, ...args: unknown[]): boolean {
    const [req, res, path] = args as [FormRequest | undefined, Response, string?];
    // A unit test's stand-in for a request has no journey.
    if (event === 'complete' && req && visitOf(req)) completeStep(req, res, path);
    return wiringOf(this).events.emit(event, ...args);
  }

  requestHandler(): (req: FormRequest, res: Response, next: Next) => void {
    const wiring = wiringOf(this);
    const addedByConstructors = wiring.middleware.splice(0);
    this.middlewareMixins();
    const isEarly = (hook: Middleware) => Boolean(this.options.journeyRules?.middlewareRunsFirst) && !needChecks.has(hook);
    const early = addedByConstructors.filter(isEarly);
    const late = addedByConstructors.filter((hook) => !isEarly(hook));
    const stack: Middleware[] = [...early, ...wiring.middleware, ...late, this.handleMethod];

    return (req, res, next) => {
      const { graph, step } = wiring.place as NonNullable<Wiring['place']>;
      const fail: Next = (error) => (error ? attempt(() => this.errorHandler(error, req, res, next), next) : next());
      const journey = openJourney(graph, req);
      beginVisit(req, { journey, step, fail });
      req.form = { options: lazyCopy(this.options), values: {}, errors: {} };
      peek(req.form.options).fullPath = req.baseUrl + step.path;
      req.isEditing = req.params.action === 'edit' || req.params.edit === 'edit' || req.path === `${step.path}/edit`;
      watchRedirects(req, res);
      withTypedAsText(req, journey.progress, () => run(stack, this, req, res, fail));
    };
  }

  protected handleMethod(req: FormRequest, res: Response, next: Next): unknown {
    const name = req.method === 'HEAD' ? 'get' : req.method.toLowerCase();
    const method = ['get', 'post', 'put', 'delete'].includes(name) && (this as unknown as Record<string, Hook | null>)[name];
    return method ? method.call(this, req, res, next) : this.methodNotSupported(req, res, next);
  }
}
