import type { Behaviour } from '../../behaviours/core/types.ts';
import { toList } from '../../components/field.ts';
import { isHofService } from '../compat/settings.ts';
import type { HofSupport } from '../compat/support.ts';
import type { Config } from '../config/index.ts';
import type { RouteDefinition } from '../config/options.ts';
import { Layer } from '../rendering/layer.ts';
import { viewChecker } from './check-views.ts';
import type { Problems } from './problems.ts';
import { addressesOf, baseUrlOf, loadRoute, type Route } from './route.ts';
import { layered, loadSources } from './sources.ts';
import { resolveBehaviours } from './steps.ts';

/** A whole service, loaded and checked, with nothing opened. */
export interface Site {
  layer: Layer;
  routes: Route[];
  /** The path of every step and page. */
  addresses: ReadonlySet<string>;
}

/** What goes below the service's own views and behaviours. */
type Underneath = Partial<Pick<HofSupport, 'views' | 'layers'>> & { behaviours: Behaviour[] };

export function loadSite({ options, root }: Config, problems: Problems, framework: object, underneath: Underneath): Site {
  const written: readonly RouteDefinition[] = Array.isArray(options.routes) ? options.routes : [];
  if (!written.length) problems.error('routes', "bootstrap() must be called with a list of routes, as in `{ routes: [{ steps: { '/one': {} } }] }`");
  const definitions = written.filter((route, index) => {
    if (!route?.steps && !route?.pages) problems.error(`routes[${index}]`, 'each route must have steps, pages or both');
    if (Array.isArray(route?.steps)) return problems.error(`routes[${index}]`, "its steps are a list. Give them by path, as in `{ '/one': {} }`");
    return route?.steps ?? route?.pages;
  });

  problems.forgivesMistakes = isHofService(options);
  const loading = { root, problems, framework };
  const common = loadSources({ views: false, fields: false }, 'apps/common', 'apps/common', loading);
  const own = loadSources(options, '.', 'project', loading);
  const layers = underneath.layers?.(own, common);
  const sources = layered(own, common);
  sources.views.push(...toList(underneath.views));
  const behaviours = [...underneath.behaviours, ...resolveBehaviours(options.behaviours, 'project', problems)];
  const addresses = new Set(definitions.flatMap(addressesOf));
  const project = { ...loading, options, sources, addresses, behaviours, layers };

  const names = new Set<string>();
  const routes = definitions.map((route, index) => {
    const wanted = route.name ?? (baseUrlOf(route).slice(1) || String(index));
    // Two routes that shared their answers would each set the other's aside. Only those on HOF's journey can, as `wanted`.
    const name = route.steps && names.has(wanted) ? `${wanted}-${index}` : wanted;
    if (route.steps) names.add(name);
    return loadRoute(route, name, project, wanted);
  });

  // Pages outside any route take the words of the only route, where there is one, so that they name the service.
  const onlyRoute = routes.length === 1 ? routes[0] : undefined;
  const layer = layers?.site() ?? onlyRoute?.layer ?? new Layer(sources.views, sources.translations, options.viewEngine);
  const checkView = viewChecker(layer.views, problems, isHofService(options));
  for (const view of ['error', '404']) checkView(view, 'project');
  return { layer, routes, addresses };
}
