import type { Logger, RouteDefinition } from '../../config/options.ts';
import { DefinitionError, describeProblem, Problems } from '../problems.ts';
import type { Route } from '../route.ts';
import { Versions, type LiveSettings } from './source.ts';

/** What a live route needs of the service that it is in. */
export interface LiveHost {
  logger: Logger;
  /** Checks a new version against the rest of the service. The result puts it to use. */
  prepare(route: Route, problems: Problems): () => void;
}

/** Holds the last good version of a route. A request is served by one version from start to end. */
export class LiveRoute {
  current: Route | undefined;
  /** The path of each step that any version has had. */
  readonly paths = new Set<string>();
  private readonly settings: LiveSettings;
  private readonly versions: Versions;
  private readonly build: (definition: RouteDefinition, problems: Problems) => Route;
  private host: LiveHost | undefined;
  private looking: Promise<void> | undefined;
  private lookedAt = -Infinity;

  constructor(settings: LiveSettings, build: LiveRoute['build']) {
    this.settings = settings;
    this.versions = new Versions(settings);
    this.build = build;
  }

  join(host: LiveHost): void {
    this.host = host;
  }

  /** Looks for a new version if it is time to. While there is none to serve, that is every second at most. */
  lookIfDue(): Promise<void> {
    const { checkEvery = 10 } = this.settings;
    const isDue = performance.now() - this.lookedAt >= 1000 * (this.current ? checkEvery : Math.min(checkEvery, 1));
    return this.looking ?? (isDue ? this.look() : Promise.resolve());
  }

  /** Looks now, after any look that is under way, since that may have begun before the change. It never rejects. */
  look(): Promise<void> {
    const looking = (this.looking ?? Promise.resolve()).then(() => this.update()).finally(() => {
      this.lookedAt = performance.now();
      if (this.looking === looking) this.looking = undefined;
    });
    return (this.looking = looking);
  }

  private async update(): Promise<void> {
    const { logger, prepare } = this.host as LiveHost;
    const form = this.settings.name;
    const meanwhile = this.current ? 'so the last good one is still served' : 'and there is none to serve';
    try {
      const definition = await this.versions.next();
      if (!definition) return;
      const problems = new Problems();
      const route = this.build(definition, problems);
      const use = prepare(route, problems);
      for (const warning of problems.settle()) logger.warn({ form }, describeProblem(warning));
      use();
      this.current = route;
      for (const { options } of route.controllers) this.paths.add(options.route.toLowerCase());
      logger.info({ form, version: definition.source?.version }, 'A definition has been loaded');
    } catch (error) {
      if (error instanceof DefinitionError) logger.error({ form, problems: error.problems.map(describeProblem) }, `A definition has faults, ${meanwhile}`);
      else logger.error({ form, err: error }, `A definition cannot be loaded, ${meanwhile}`);
    }
  }
}
