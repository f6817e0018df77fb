import type { RequestHandler } from 'express';
import type { Locals } from '../../../behaviours/core/types.ts';
import { capitalised } from '../../../components/field.ts';
import type { Config } from '../../config/index.ts';
import type { RouteDefinition } from '../../config/options.ts';
import type { HofOptions } from '../settings.ts';

interface TagManager {
  config?: object;
  composePageName?(page: string, convert: (page: string) => string): string;
}

/** `/apply/your-name` gives `applyYourName`. */
function camelCased(path: string): string {
  const [first = '', ...rest] = path.toLowerCase().split(/[^a-z\d]+/).filter(Boolean);
  return first + rest.map(capitalised).join('');
}

/** `/help-page/` gives `Help Page`. */
const inTitleCase = (page: string) => page.replace(/^\/|\/$/g, '').split(/-+|\s/).map(capitalised).join(' ');

function pageNames(routes: readonly RouteDefinition[]): Map<string, string> {
  const paths = routes.flatMap(({ baseUrl = '', steps = {} }) => [baseUrl, ...Object.keys(steps).map((step) => baseUrl + step)]);
  return new Map(paths.map((path) => [path, camelCased(path)]));
}

/** The locals through which a service's own views load Google's tags. */
export function analyticsLocals({ options, env, gtmTagId }: Config): RequestHandler[] {
  const settings = options as HofOptions;
  const { gaTagId, ga4TagId, gaCrossDomainTrackingTagId } = settings;
  if (!gaTagId && !ga4TagId && !gtmTagId) return [];
  const googleTagIds = [...new Set([ga4TagId, gaTagId].filter(Boolean))];
  const fixed = { gaTagId, ga4TagId, gaCrossDomainTrackingTagId, googleTagIds, 'ga-id': gaTagId, gaAllowDebug: env === 'development' };
  const gtm = (options.gtm ?? {}) as TagManager;
  const names = pageNames(options.routes);

  const give: RequestHandler = (req, res, next) => {
    const page = names.get(req.path) || req.path;
    const locals: Locals = Object.assign(res.locals, fixed, { 'ga-page': page });
    if (gtmTagId) {
      const pageName = gtm.composePageName ? gtm.composePageName(page, inTitleCase) : inTitleCase(page);
      locals.gtmTagId = gtmTagId;
      // It is written into a script, which an address must not be able to end.
      locals.gtmConfig = JSON.stringify({ ...gtm.config, pageName }).replaceAll('<', '\\u003c');
    }
    next();
  };
  return [give];
}
