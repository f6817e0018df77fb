import { posix } from 'node:path';
import type { FormRequest, StepOptions } from '../../../behaviours/core/types.ts';
import { toList } from '../../../components/field.ts';
import { stepsBefore } from '../journey/links.ts';

const relative = (path: string | undefined) => path?.replace(/^\//, '');

const historyOf = (answers: unknown) => toList((answers as { steps?: string[] } | undefined)?.steps);

/** The link that names the page that the user came from, or else the last one that they completed in any route. */
function chooseAmong(links: readonly string[], req: FormRequest): string | undefined {
  const referrer = req.get('referrer') ?? '';
  if (!URL.canParse(referrer)) return undefined;
  const { pathname } = new URL(referrer);
  const cameFrom = links.find((link) => posix.resolve('/', link.startsWith('/') ? '' : req.baseUrl, link) === pathname);
  if (cameFrom !== undefined) return posix.normalize(cameFrom);
  const routes = Object.entries(req.session).filter(([key]) => key.includes('hof-wizard'));
  const completed = new Set(routes.flatMap(([, answers]) => historyOf(answers)));
  const paths = links.map((link) => link.replace('.', ''));
  return relative([...completed].findLast((path) => paths.includes(path)));
}

/** The step's own `backLink`, or else the page leading here that was completed last. It is relative to the route. */
export function backLinkOf({ backLink, backLinks, route, steps }: StepOptions, req: FormRequest): StepOptions['backLink'] {
  if (backLink !== undefined) return backLink;
  const before = stepsBefore(route, steps);
  // A service may list a step twice, and HOF goes by its first place.
  const previous = [...new Set(historyOf(req.sessionModel.attributes))].findLast((path) => before.includes(path));
  if (previous) return relative(previous);
  return backLinks && chooseAmong(backLinks, req);
}
