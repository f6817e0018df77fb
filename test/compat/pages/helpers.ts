import { serveHof } from '../journey-helpers.ts';

export const view = (body) => `{{<partials-page}}{{$page-content}}${body}{{/page-content}}{{/partials-page}}`;

/** Serves a HOF service whose route `a` has the step `/ask`, and opens it. `body` is that step's own view. */
export async function openStep({ fields = {}, words = {}, body, files, step, options }) {
  const own = { 'apps/a/translations/en/default.json': words, ...(body && { 'apps/a/views/ask.html': view(body) }), ...files };
  const steps = { '/ask': { fields: Object.keys(fields), next: '/next', ...step }, '/next': {} };
  const served = await serveHof([{ name: 'a', baseUrl: '/a', fields, steps }], { files: own, ...options });
  return { ...served, page: await served.user.open('/a/ask') };
}
