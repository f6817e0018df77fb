import type { Controller } from '../../behaviours/core/controller/index.ts';
import { linkSteps } from '../../behaviours/core/controller/pipeline.ts';
import type { Graph } from '../../behaviours/core/journey/graph.ts';
import { isPlain } from '../../behaviours/core/lazy-copy.ts';
import { writtenFields } from '../../behaviours/core/structure.ts';
import type { Behaviour, FieldDefinitions, StepDefinition } from '../../behaviours/core/types.ts';
import { humanise } from '../../components/caption.ts';
import { componentOf } from '../../components/registry.ts';
import { typeOf } from '../../components/types.ts';
import type { HofLayers } from '../compat/rendering/layers.ts';
import { isHofService } from '../compat/settings.ts';
import type { Options, RouteDefinition } from '../config/options.ts';
import { Layer } from '../rendering/layer.ts';
import { checkField } from './check-field.ts';
import { checkPhrases } from './check-sources.ts';
import { checkExits } from './check-step.ts';
import { checkUndefinedField, chooseTemplate, viewChecker } from './check-views.ts';
import { LiveRoute } from './live/live-route.ts';
import { planRoute } from './plan.ts';
import { didYouMean, type Problems } from './problems.ts';
import { layered, loadSources, type Loading, type Sources } from './sources.ts';
import { createController, joinBehaviours, resolveBehaviours } from './steps.ts';

/** A route, loaded and checked. */
export interface Route {
  name: string;
  /** With a leading slash and no trailing one, so `''` for the root. */
  baseUrl: string;
  params: string;
  layer: Layer;
  controllers: Controller[];
  graph: Graph | undefined;
  pages: Record<string, { template: string; title?: string; defaultTitle: string }>;
  /** The route has no steps of its own, and is served by each version that this loads. */
  live?: LiveRoute;
}

export interface Project extends Loading {
  options: Options;
  sources: Sources;
  behaviours: readonly Behaviour[];
  addresses: ReadonlySet<string>;
  layers?: HofLayers;
}

export const baseUrlOf = ({ baseUrl = '' }: RouteDefinition): string => `/${baseUrl}`.replace(/^\/+/, '/').replace(/\/$/, '');

export const addressesOf = (route: RouteDefinition): string[] => ['', ...Object.keys({ ...route.steps, ...route.pages })].map((path) => baseUrlOf(route) + path || '/');

function noteStrings(value: unknown, strings: Set<string>, seen = new Set<unknown>()): void {
  if (typeof value === 'string' && /[<&{]/.test(value)) strings.add(value);
  if (!isPlain(value) || seen.has(value)) return;
  seen.add(value);
  for (const item of Object.values(value)) noteStrings(item, strings, seen);
}

/** A type such as `date` is more than an HTML attribute once its field has a name, wherever that is written. */
function namedInTranslations(fields: FieldDefinitions, { translations }: Layer): FieldDefinitions {
  return Object.fromEntries(Object.entries(fields).map(([key, field]) => {
    const name = `fields.${key}.name`;
    return [key, field?.type && !field.name && translations.catalogue([]).get(name) ? { ...field, name } : field];
  }));
}

export function loadRoute(route: RouteDefinition, name: string, project: Project, sessionName = name): Route {
  const { options, problems } = project;
  const baseUrl = baseUrlOf(route);
  const here = `route '${route.name ?? (baseUrl || '/')}'`;
  const folder = route.name ?? (baseUrl.slice(1) || undefined);
  if (route.source) problems.locateIn(here, route.source.locate);
  problems.add(route.source?.warnings ?? []);
  const own = loadSources(route, folder && `apps/${folder}`, here, project);
  const words = Object.entries(route.words ?? {}).map(([language, tree]) => [language.toLowerCase(), tree] as const);
  for (const [language, tree] of route.source ? [] : words) checkPhrases(tree, `${here}, language '${language}'`, problems);
  const withWords = { ...own, translations: [...own.translations, new Map(words)] };
  const sources = layered(withWords, project.sources);
  const layer = project.layers?.route(route, withWords) ?? new Layer(sources.views, sources.translations, options.viewEngine);
  const checkView = viewChecker(layer.views, problems, isHofService(options));
  const fields = namedInTranslations(sources.fields, layer);
  const inherited = joinBehaviours(project.behaviours, resolveBehaviours(route.behaviours, here, problems));
  const { steps, behaviours } = planRoute(route, inherited, here, problems);
  noteStrings([fields, steps], layer.written);

  const placeOf = (path: string, { structure }: Pick<StepDefinition, 'structure'>) =>
    `${here}, step '${path}'${structure?.innerName ? `, sub-step '${structure.innerName}'` : ''}`;
  const withInner = Object.entries(steps).flatMap(([path, step]) =>
    [step, ...Object.values(step.structure?.innerSteps ?? {})].map((page) => [path, page] as const),
  );
  const known = [...Object.keys(fields), ...withInner.flatMap(([, step]) => writtenFields(step).map(([key]) => key))];
  const all = withInner.map(([path, step]) => {
    const where = placeOf(path, step);
    if (!path.startsWith('/')) problems.mistakes.error(where, `a step's path must begin with a slash. Did you mean '/${path}'?`);
    const controller = createController(path, step, where, { options, route, name, sessionName, steps, fields, behaviours, problems });
    controller.options.template = chooseTemplate(controller, step.template, layer.views, where, problems);
    checkView(controller.options.template, where);
    for (const [key, field] of Object.entries(controller.options.fields)) {
      if (!Object.keys(field).length && !Object.hasOwn(fields, key) && Array.isArray(step.fields)) {
        const hint = didYouMean(key, Object.keys(fields));
        checkUndefinedField(key, controller, layer.views, (message) => problems.warn(where, message + hint));
      }
      const own = (controller as { ownValidators?(key: string): string[] }).ownValidators?.(key);
      problems.mistakes.catching(where, () => checkField(field, `${where}, field '${key}'`, problems.mistakes, known, own));
      if (typeOf(field)) checkView(componentOf(field).template, `${where}, field '${key}'`);
    }
    return controller;
  });

  const controllers = all.filter((controller) => !controller.options.structure?.innerName);
  const graph = all.length ? problems.catching(here, () => linkSteps(all, baseUrl, project.addresses)) : undefined;
  const checkGraph = (checked: Graph | undefined): void => {
    for (const step of checked?.steps.values() ?? []) {
      checkExits(step, checked as Graph, placeOf(step.options.route, step.options), problems);
      checkGraph(step.inner);
    }
  };
  checkGraph(graph);

  const pages = Object.fromEntries(Object.entries(route.pages ?? {}).flatMap(([path, written]) => {
    const page = typeof written === 'string' ? { template: written } : written;
    const where = `${here}, page '${path}'`;
    if (typeof page?.template !== 'string') {
      problems.mistakes.error(where, 'a page must be the name of a template, or an object with a `template`');
      return [];
    }
    checkView(page.template, where);
    return [[path, { ...page, defaultTitle: humanise(page.template.split('/').at(-1) ?? '') }]];
  }));
  const loadVersion = (version: RouteDefinition, found: Problems) =>
    loadRoute(version, name, { ...project, problems: found, addresses: new Set([...project.addresses, ...addressesOf(version)]) });
  const live = route.live && new LiveRoute(route.live, loadVersion);
  return { name, baseUrl, params: route.params ?? '/:action?', layer, controllers, graph, pages, live };
}
