import type { Graph, Step } from '../../../behaviours/core/journey/graph.ts';
import type { StepOptions } from '../../../behaviours/core/types.ts';
import { toList } from '../../../components/field.ts';
import { hofSupport } from '../../compat/support.ts';
import { readConfig } from '../../config/index.ts';
import type { Options, RouteDefinition } from '../../config/options.ts';
import { didYouMean, Problems } from '../../definitions/problems.ts';
import type { Route } from '../../definitions/route.ts';
import { loadSite, type Site } from '../../definitions/site.ts';
import { behavioursFromOptions } from '../../features.ts';
import bootstrap from '../../index.ts';
import { UsageError } from '../command.ts';
import { ownCodeOf } from './own-code.ts';
import { pruneDerivedWays } from './prune.ts';
import { choicesAt, type Choice } from './ways.ts';

/** A step, or one of a step's inner pages, as the tools see it. */
export interface Place {
  id: string;
  /** From the root of the site. */
  address: string;
  /** As the start-up checks name it. */
  where: string;
  route: Route;
  /** The route's, or a loop's. */
  graph: Graph;
  step: Step;
  /** For an inner page, the step that holds it. */
  parent?: Place;
  /** Where it leads, then any other. */
  choices: [Choice, ...Choice[]];
  /** The source of the service's own behaviours here. */
  ownCode: string;
  /** It is no part of any path. */
  isAside: boolean;
}

/** A service's definitions, with nothing opened. */
export interface Outline {
  options: Options;
  site: Site;
  places: Place[];
  placeOf(step: Pick<Step, 'options'> | undefined): Place | undefined;
}

/** The same in every copy of the service. */
export const idOf = ({ name, route, structure }: StepOptions): string => `${name} ${route} ${structure?.innerName ?? ''}`;

function placesIn(graph: Graph, route: Route, definition: RouteDefinition, options: Options, parent?: Place): Place[] {
  return [...graph.steps.values()].flatMap((step, index, steps) => {
    const { structure, aside } = step.options;
    const outer = `route '${definition.name ?? (route.baseUrl || '/')}', step '${step.options.route}'`;
    // Of the pages that lead out of a loop, only the first, its list, is on the way.
    const isExtra = Boolean(structure?.leadsOut && steps[index - 1]?.options.structure?.leadsOut);
    const place: Place = {
      ...{ route, graph, step, parent },
      id: idOf(step.options),
      address: parent ? parent.address.replace(/\/$/, '') + step.path : route.baseUrl + step.path,
      where: parent ? `${outer}, sub-step '${structure?.innerName}'` : outer,
      choices: choicesAt(step),
      ownCode: ownCodeOf(step, definition, options),
      isAside: Boolean(aside ?? structure?.aside) || isExtra,
    };
    return [place, ...(step.inner ? placesIn(step.inner, route, definition, options, place) : [])];
  });
}

/** Loads the definitions as start-up does. Their faults go to `problems` or, with none given, errors are thrown. */
export function outlineOf(options: Options, problems?: Problems): Outline {
  const found = problems ?? new Problems();
  const config = readConfig(options, new Problems());
  const hof = hofSupport(config);
  const site = loadSite(config, found, bootstrap, { views: hof?.views, layers: hof?.layers, behaviours: [...toList(hof?.behaviours), ...behavioursFromOptions(config)] });
  if (!problems) found.settle();
  const definitions = toList(options.routes).filter((route) => (route?.steps ?? route?.pages) && !Array.isArray(route.steps));
  const places = site.routes.flatMap((route, index) => (route.graph ? placesIn(route.graph, route, definitions[index] ?? {}, options) : []));
  pruneDerivedWays(places);
  const byId = new Map(places.map((place) => [place.id, place]));
  return { options, site, places, placeOf: (step) => step && byId.get(idOf(step.options)) };
}

export const ROUTE_FLAG = { route: { short: 'r', value: 'name', description: 'Only this route, by its name or base URL' } };

/** The routes that have steps, or the one that is named. */
export function routesNamed({ site }: Outline, wanted: string | undefined): Route[] {
  const routes = site.routes.filter(({ graph }) => graph);
  if (wanted === undefined) return routes;
  const found = routes.filter(({ name, baseUrl }) => name === wanted || (baseUrl || '/') === wanted);
  const names = routes.map(({ name }) => name);
  if (!found.length) throw new UsageError(`there is no route '${wanted}'${didYouMean(wanted, names) || `. The routes are ${names.join(', ')}`}`);
  return found;
}

/** The place that a target names, in this route or, from the root of the site, in another. */
export function placeAt(target: unknown, from: Place, { places, placeOf }: Outline): Place | undefined {
  if (typeof target !== 'string') return undefined;
  const within = placeOf(from.graph.find(target) ?? from.parent?.graph.find(target));
  const path = target.replace(/[?#].*/s, '');
  const fromRoute = URL.canParse(target) ? undefined : new URL(`${from.route.baseUrl}/${path.replace(/^\/+/, '')}`, 'http://site').pathname;
  return within ?? places.find(({ address, route, step }) => [path, fromRoute].includes(address) || (route.baseUrl === path && step === route.graph?.first));
}
