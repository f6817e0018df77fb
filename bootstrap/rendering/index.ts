import type { Express, Request, Response } from 'express';
import { setMethod } from '../../behaviours/core/set-method.ts';
import type { FormRequest, Locals, ServiceRequest } from '../../behaviours/core/types.ts';
import { HEADING_PLACE } from './lambdas.ts';
import type { Layer } from './layer.ts';
import { Page } from './page.ts';
import { addSurround, withFrontendWords } from './surround.ts';

type Keys = string | readonly string[];
type Rendered = (error: unknown, html?: string) => void;

export const pageOf = (req: Request | ServiceRequest): Page => (req as ServiceRequest).wording as Page;

/** With the getters that are not listed, such as `nextPage`. To inherit them instead would cost as much as the rest of a page's locals. */
function copyOf(locals: Locals): Locals {
  const copy = Object.create(Object.getPrototypeOf(locals) as object | null) as Locals;
  for (const name of Reflect.ownKeys(locals) as string[]) {
    if (Object.prototype.propertyIsEnumerable.call(locals, name)) copy[name] = locals[name];
    else Object.defineProperty(copy, name, Object.getOwnPropertyDescriptor(locals, name) as PropertyDescriptor);
  }
  return copy;
}

function renderView(name: string, locals: Locals | undefined, page: Page): string {
  const { res } = page;
  page.begin();
  // Fields and translations read `res.locals`, so what is passed to `render` has to be there too.
  const own = res.locals;
  res.locals = Object.assign(copyOf(own), locals);
  res.locals.htmlLang ??= page.language;
  // HOF names the service in the titles of its steps alone.
  if (!page.req.app.locals.isHofService) {
    res.locals.serviceName ??= page.find('journey.serviceName', 'journey.header')?.text() ?? res.locals.appName ?? page.req.app.locals.appName;
  }
  try {
    addSurround(res.locals, page);
    const html = page.finish(page.renderPartial(name, page.context()));
    if (page.heading === undefined) return withFrontendWords(html, page);
    const heading = page.heading && !res.locals.noDefaultHeading && !html.includes('<h1') ? `<h1 class="govuk-heading-l">${page.heading}</h1>` : '';
    return withFrontendWords(html.replace(HEADING_PLACE, () => heading), page);
  } finally {
    res.locals = own;
  }
}

function render(this: Response, name: string, locals?: Locals | Rendered, callback?: Rendered): void {
  const done = typeof locals === 'function' ? locals : callback;
  let html: string;
  try {
    html = renderView(name, typeof locals === 'function' ? undefined : locals, pageOf(this.req));
  } catch (error) {
    return done ? done(error) : this.req.next?.(error);
  }
  if (done) done(null, html);
  else this.send(html);
}

/** Gives each request its words and `res.render`, from the project's layer until a route puts its own in place. */
export function useRendering(app: Express, layer: Layer): void {
  app.set('views', layer.views.folders);
  app.response.render = render as Response['render'];
  app.use((request, res, next) => {
    const req = request as ServiceRequest;
    const page = (req.wording = new Page(req, res, layer));
    // Outside a step there are no answers for an object to pick by.
    setMethod(req, 'translate', (keys: Keys, values?: Locals) => page.translate(keys, values, !(req as Partial<FormRequest>).sessionModel));
    setMethod(req, 'rawTranslate', (keys: Keys, values?: Locals) => page.translate(keys, values, true));
    next();
  });
}
