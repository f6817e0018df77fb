import { join } from 'node:path';
import type { RouteDefinition } from '../../config/options.ts';
import { PACKAGE_ROOT } from '../../config/package.ts';
import { baseUrlOf } from '../../definitions/route.ts';
import type { Sources } from '../../definitions/sources.ts';
import { builtInWords, Layer, type LayerSettings } from '../../rendering/layer.ts';
import { isCompiled, loadTranslations, merge, mergeWithLists, type Tree } from '../../rendering/load-translations.ts';
import type { Page } from '../../rendering/page.ts';
import { BUILT_IN_VIEWS, type Views } from '../../rendering/views.ts';

export const HOF_VIEWS = join(BUILT_IN_VIEWS, 'compat/layer');

/** The app setting that holds the project's own layer. */
export const SITE_LAYER = 'waymark site layer';

export const siteViewsOf = ({ req, layer }: Page): Views => ((req.app.get(SITE_LAYER) as Layer | undefined) ?? layer).views;

/** Our own words, with words for each of HOF's stock keys over them. */
function stockWords(): Map<string, Tree> {
  const stock = loadTranslations(join(PACKAGE_ROOT, 'translations/compat'));
  return new Map([...builtInWords()].map(([language, tree]) => [language, merge(tree, stock.get(language) ?? {})]));
}

/** Decides which views and words each route can see, as HOF does. Routes must be given in their order. */
export class HofLayers {
  private readonly project: Sources;
  private readonly common: Sources;
  private readonly extension: string | undefined;
  private readonly settings: LayerSettings = { stockWords: stockWords(), merge: mergeWithLists, isAsHogan: true };
  private readonly earlier: { baseUrl: string; views: string[] }[] = [];

  /** `common` is `apps/common`, which `hof-build` compiles into every route's words. */
  constructor(project: Sources, common: Sources, extension: string | undefined) {
    this.project = project;
    this.common = common;
    this.extension = extension;
  }

  /** For the pages that belong to no route. */
  site(): Layer {
    const { project, settings } = this;
    return new Layer([...project.views, HOF_VIEWS], this.withCommon(project.translations), this.extension, settings);
  }

  route(route: RouteDefinition, own: Sources): Layer {
    const baseUrl = baseUrlOf(route);
    // A request passes through each earlier route whose base is above this one's, and keeps its partials.
    const passed = this.earlier.filter((other) => `${baseUrl}/`.startsWith(`${other.baseUrl}/`));
    const partialFolders = passed.toReversed().flatMap((other) => other.views);
    this.earlier.push({ baseUrl, views: own.views });

    // HOF gives a route none of the project's words. One that has no files of its own would have no words at all.
    const hasFiles = own.translations.some((words) => words.size) && !route.words;
    const words = hasFiles ? own.translations : [...own.translations, ...this.project.translations];
    const views = [...own.views, ...this.project.views, HOF_VIEWS];
    return new Layer(views, this.withCommon(words), this.extension, { ...this.settings, partialFolders });
  }

  /** Compiled words hold the shared ones already, from whichever folder the build was told of. */
  private withCommon(words: Sources['translations']): Sources['translations'] {
    return words.some(isCompiled) ? words : [...words, ...this.common.translations];
  }
}
