import type { Response } from 'express';
import type { Graph } from './journey/graph.ts';
import type { Journey } from './journey/journey.ts';
import type { FormRequest } from './types.ts';

/** Another way to keep a user's journey through a route, for services that were written against another framework's. */
export interface JourneyRules {
  /** Gives the request its `sessionModel`, `journeyModel` and `journey`. */
  open(graph: Graph, req: FormRequest): Journey;
  /** Completes the request's step, or another that `path` names. */
  complete(req: FormRequest, res: Response, path?: string): void;
  /** Hears of a redirect that the core did not make, and gives the address to use. */
  followRedirect(address: string, req: FormRequest, res: Response): string;
  /** Middleware that a constructor adds runs before the step's checks, rather than after them. */
  middlewareRunsFirst: boolean;
}
