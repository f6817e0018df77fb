import { createHash, timingSafeEqual } from 'node:crypto';
import type { Express, Response } from 'express';
import type * as Prometheus from 'prom-client';
import { resourcesOf } from '../../behaviours/core/resources.ts';
import { afterChecks } from '../../behaviours/core/controller/pipeline.ts';
import type { Behaviour, Errors, FormRequest, StepOptions } from '../../behaviours/core/types.ts';
import { visitOf } from '../../behaviours/core/visit.ts';
import type { Courier } from '../../models/submissions/courier.ts';
import type { Config } from '../config/index.ts';
import { requireHere } from '../config/package.ts';

export interface Metrics {
  /** For every step. */
  behaviour: Behaviour;
  use(app: Express, delivers: boolean): void;
}

const digest = (text: string) => createHash('sha256').update(text).digest();

async function backlogOf(courier: Courier) {
  const counts = new Map<string, number>();
  let oldest = Date.now();
  for await (const record of courier.list('open')) {
    if (typeof record === 'string') counts.set('unreadable ', (counts.get('unreadable ') ?? 0) + 1);
    else oldest = Math.min(oldest, Date.parse(record.submission.meta.timestamp));
    for (const [output, { state }] of typeof record === 'string' ? [] : Object.entries(record.deliveries)) {
      if (state !== 'delivered') counts.set(`${state} ${output}`, (counts.get(`${state} ${output}`) ?? 0) + 1);
    }
  }
  return { counts, age: (Date.now() - oldest) / 1000 };
}

/** Labels come from the definitions and never from a request, so they hold no answers and cannot grow without end. */
export function createMetrics({ options }: Config): Metrics | undefined {
  if (!options.metrics) return undefined;
  const { path = '/metrics', token = process.env.METRICS_TOKEN } = options.metrics === true ? {} : options.metrics;
  const { Counter, Gauge, Histogram, Registry } = requireHere('prom-client') as typeof Prometheus;
  const registry = new Registry();
  const about = (name: string, help: string, ...labelNames: string[]) => ({ name: `waymark_${name}`, help, labelNames, registers: [registry] });
  const requests = new Histogram(about('request_duration_seconds', 'Requests, and how long they took', 'route', 'step', 'method', 'status'));
  const errors = new Counter(about('validation_errors_total', 'Answers refused', 'route', 'step', 'field'));
  const reached = new Counter(about('steps_reached_total', 'Forms that came to a step', 'route', 'step'));
  const completed = new Counter(about('steps_completed_total', 'Forms that got past a step', 'route', 'step'));
  const backlog = new Gauge(about('delivery_backlog', 'Deliveries not yet made', 'state', 'output'));
  const oldest = new Gauge(about('delivery_oldest_seconds', 'The age of the oldest submission not yet delivered'));

  const labelsOf = ({ name, route, structure }: StepOptions) => ({ route: name, step: structure?.innerName ? `${route}/${structure.innerName}` : route });
  const places = new WeakMap<Response, ReturnType<typeof labelsOf>>();

  const behaviour: Behaviour = (Base) =>
    class extends Base {
      constructor(settings: StepOptions) {
        super(settings);
        const countOnce = (counter: typeof reached, event: string, req: FormRequest) => {
          const { journey, step } = visitOf(req);
          const notes = journey.notes<Record<string, true>>(step, 'metrics');
          if (!notes[event]) counter.inc(labelsOf(this.options));
          notes[event] = true;
        };
        this.use(afterChecks((req, res, next) => {
          places.set(res, labelsOf(this.options));
          countOnce(reached, 'reached', req);
          next();
        }));
        this.on('complete', (req: FormRequest) => countOnce(completed, 'completed', req));
      }

      override setErrors(refused: Errors | null, req: FormRequest, res?: Response): void {
        for (const field of Object.keys(refused ?? {})) errors.inc({ ...labelsOf(this.options), field });
        super.setErrors(refused, req, res);
      }
    };

  return {
    behaviour,
    use(app, delivers) {
      app.get(path, async (req, res) => {
        if (token && !timingSafeEqual(digest(req.headers.authorization ?? ''), digest(`Bearer ${token}`))) return void res.sendStatus(401);
        // While the store is down the last figures stand, and the rest are still worth having.
        const found = delivers ? await backlogOf(resourcesOf(req).courier).catch(() => undefined) : undefined;
        if (found) {
          backlog.reset();
          backlog.set({ state: 'pending', output: '' }, 0);
          for (const [key, count] of found.counts) backlog.set({ state: key.slice(0, key.indexOf(' ')), output: key.slice(key.indexOf(' ') + 1) }, count);
          oldest.set(found.age);
        }
        res.set({ 'Content-Type': registry.contentType, 'Cache-Control': 'no-store' }).end(await registry.metrics());
      });
      app.use((req, res, next) => {
        const end = requests.startTimer();
        res.on('finish', () => end({ route: '', step: '', ...places.get(res), method: req.method, status: res.statusCode }));
        next();
      });
    },
  };
}
