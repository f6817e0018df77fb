import type { Server } from 'node:http';
import type { Express } from 'express';
import { toList } from '../components/field.ts';
import { isHofService } from './compat/settings.ts';
import { hofSupport } from './compat/support.ts';
import { surviveUncaughtErrors } from './compat/uncaught.ts';
import { readConfig } from './config/index.ts';
import type { ErrorUseArguments, ListenOptions, Options, UseArguments } from './config/options.ts';
import { hostLiveRoutes } from './definitions/live/hosting.ts';
import { describeProblem, Problems, type Problem } from './definitions/problems.ts';
import { loadSite } from './definitions/site.ts';
import { behavioursFromOptions, checkNeeds } from './features.ts';
import { findOutputs } from './outputs.ts';
import { Additions } from './server/additions.ts';
import { createApp } from './server/app.ts';
import { securityHeaders } from './server/headers.ts';
import { Listener } from './server/listener.ts';
import { createLogger } from './server/logging.ts';
import { createMetrics } from './server/metrics.ts';
import { createStores } from './stores.ts';

export interface Service {
  /** The Express app, to mount in another or to test in process. */
  readonly app: Express;
  /** The Node server, once the service has been started. */
  server: Server | null;
  /** What is doubtful in the definitions. Each is logged too. */
  readonly warnings: readonly Problem[];
  /** Resolves once the service is listening. It is harmless if it is listening already. */
  start(options?: ListenOptions): Promise<Service>;
  /** Lets requests finish, then closes the server and the stores. */
  stop(callback?: (error?: Error) => void): Promise<Service>;
  /** Looks for a new version of each live definition now. A failure is logged, and does not reject. */
  reload(): Promise<void>;
  /** Adds middleware that runs after the session is loaded and before the routes. Error handlers run after the routes. */
  use(...middleware: UseArguments): Service;
  use(...errorHandlers: ErrorUseArguments): Service;
}

export function createService(options: Options, framework: object): Service {
  const problems = new Problems();
  const config = readConfig(options, problems);
  const hof = hofSupport(config);
  const metrics = createMetrics(config);
  const site = loadSite(config, problems, framework, { views: hof?.views, layers: hof?.layers, behaviours: [...toList(hof?.behaviours), ...toList(metrics?.behaviour), ...behavioursFromOptions(config)] });
  const outputs = findOutputs(site, config, problems);
  const needs = checkNeeds(site, config, problems);
  problems.catching('csp', () => securityHeaders(config));
  const warnings = problems.settle();
  const logger = createLogger(config);
  for (const warning of warnings) logger.warn({}, describeProblem(warning));

  const live = hostLiveRoutes(site, config, outputs, logger);
  // Any version of a live definition may take files or keep drafts.
  const stores = createStores(config, outputs, { ...needs, takesUploads: needs.takesUploads || live.length > 0 }, logger);
  const added = hof?.server?.added ?? new Additions();
  let listener: Listener | undefined;
  let stopping: Promise<void> | undefined;
  const app = createApp({ config, site, logger, stores, added, hof, metrics, isStopping: () => stopping !== undefined });

  const stop: Service['stop'] = async (callback) => {
    stopping ??= (async () => {
      await listener?.drain(options.shutdownTimeout ?? 25);
      await stores.close();
      listener = stopping = undefined;
    })();
    await stopping;
    if (typeof callback === 'function') callback();
    return service;
  };

  const start: Service['start'] = async (overrides) => {
    if (stopping) await stopping;
    const { port = config.port, host = config.host, protocol = config.protocol, tls = config.tls } = overrides ?? {};
    const current = (listener ??= new Listener(app, { port, host, protocol, tls }, logger, stop));
    service.server = current.server;
    try {
      await current.ready;
    } catch (error) {
      listener = undefined;
      throw error;
    }
    // Submissions that are waiting need their outputs, which a live definition names.
    if (live.length) await Promise.all(live.map((route) => route.lookIfDue()));
    if (listener === current) stores.open();
    if (config.isProduction && isHofService(options)) surviveUncaughtErrors(logger);
    return service;
  };

  const use: Service['use'] = (...middleware) => {
    added.add(middleware);
    return service;
  };

  const reload = async () => void (await Promise.all(live.map((route) => route.look())));

  const service: Service = { app, server: null, warnings, start, stop, use, reload };
  if (options.start !== false) {
    const started = start();
    // Whoever asks next is told if this fails. If nobody asks, the rejection ends the process.
    service.start = (overrides) => {
      service.start = start;
      started.catch(() => undefined);
      return start(overrides);
    };
  }
  return service;
}
