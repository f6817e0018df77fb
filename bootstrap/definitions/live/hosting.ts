import type { Config } from '../../config/index.ts';
import type { Logger } from '../../config/options.ts';
import { checkNeeds } from '../../features.ts';
import { findOutputs, type OutputsByStep } from '../../outputs.ts';
import type { Site } from '../site.ts';
import type { LiveHost, LiveRoute } from './live-route.ts';

/** Joins a site's live routes to its outputs and languages. Call it before the stores are made. */
export function hostLiveRoutes(site: Site, config: Config, outputs: OutputsByStep, logger: Logger): LiveRoute[] {
  const prepare: LiveHost['prepare'] = (route, problems) => {
    const found = findOutputs({ ...site, routes: [route] }, config, problems);
    checkNeeds({ ...site, routes: [route] }, config, problems);
    // The language switch and its cookie are set up once, at start-up.
    const offered = site.layer.translations.languages;
    const { translations } = route.layer;
    const unoffered = config.languages ? [] : translations.languages.filter((language) => !offered.includes(language));
    if (unoffered.length) problems.warn(`route '${route.name}'`, `its words in ${unoffered.join(', ')} are not offered. List every language in the \`languages\` option`);
    translations.languages = config.languages ?? translations.languages.filter((language) => offered.includes(language));
    return () => {
      // An output that has been dropped is kept, since a submission may still be waiting for it.
      for (const [step, named] of found) outputs.set(step, new Map([...(outputs.get(step) ?? []), ...named]));
    };
  };
  return site.routes.flatMap(({ live, name }) => {
    if (!live) return [];
    live.join({ logger, prepare });
    // Any version may send a form, so the service must be ready to deliver.
    outputs.set(name, new Map());
    return [live];
  });
}
