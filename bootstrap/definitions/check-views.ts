import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Controller } from '../../behaviours/core/controller/index.ts';
import { filesUnder } from '../config/files.ts';
import type { TemplateNode } from '../rendering/template.ts';
import type { MissingPartial, Views } from '../rendering/views.ts';
import { sourceOf } from './check-step.ts';
import { Drawing, escapeRegExp, markdownIn } from './drawing.ts';
import { didYouMean, type Problems } from './problems.ts';

/** Whether another of the service's routes has the partial. A view that they share may include one that only some do. */
function isInAnotherRoute(partial: string, views: Views): boolean {
  const parents = new Set(views.folders.flatMap((folder) => /^(.*[/\\]apps)[/\\]/.exec(folder)?.[1] ?? []));
  const folders = [...parents].flatMap((apps) => readdirSync(apps).map((route) => join(apps, route, 'views')));
  const names = folders.flatMap((folder) => filesUnder(folder)).map((file) => file.replace(/\.\w+$/, ''));
  return names.some((name) => name.replaceAll('/', '-') === partial);
}

/**
 * Reads each view once, with all that it includes, so that a broken one is found before a user finds it.
 * HOF starts whatever is wrong with a view, and draws a missing partial as nothing, so `isHof` makes each a warning.
 */
export function viewChecker(views: Views, problems: Problems, isHof = false): (name: string, where: string) => void {
  const checked = new Set<string>();
  const reported = new Set<string>();
  const fault = (where: string, message: string) => problems[isHof ? 'warn' : 'error'](where, message);

  function checkPartial({ name, file, conditional }: MissingPartial, where: string): void {
    if (isHof && reported.has(file + name)) return;
    reported.add(file + name);
    if (isHof && isInAnotherRoute(name, views)) return;
    const message = `${file} includes '${name}', and there is no such template${didYouMean(name, views.names())}`;
    if (conditional) problems.warn(where, message);
    else fault(where, message);
  }

  function flattened(name: string, missing: MissingPartial[], where: string): TemplateNode[] {
    try {
      return views.flatten(name, missing);
    } catch (error) {
      fault(where, (error as Error).message);
      return [];
    }
  }

  return (name, where) => {
    if (!views.find(name)) return fault(where, `there is no template '${name}'${didYouMean(name, views.names())}`);
    if (checked.has(name)) return;
    checked.add(name);
    const missing: MissingPartial[] = [];
    for (const wanted of markdownIn(flattened(name, missing, where))) {
      const known = views.markdownNames();
      if (!known.includes(wanted)) problems.warn(where, `the template '${name}' shows the Markdown '${wanted}', and there is no such file under content/${didYouMean(wanted, known)}`);
    }
    for (const partial of missing) checkPartial(partial, where);
  };
}

/** A field with no definition is a mistake, unless the view says how to draw it or a behaviour sees to it. */
export function checkUndefinedField(key: string, controller: Controller, views: Views, warn: (message: string) => void): void {
  const drawing = new Drawing(views, controller.options);
  if (drawing.drawsByHand(key) || drawing.choosesMixinFor(key)) return;
  const isDrawn = drawing.draws(key);
  // A behaviour may fill in the answer of a field that is not on the page.
  const holders = isDrawn ? 'fields' : 'fields|values|body';
  const assigns = new RegExp(`\\.(${holders})[.[]["'\`]?${escapeRegExp(key)}["'\`]?\\]?(\\.\\w+)? ?=[^=]`);
  if (assigns.test(sourceOf(controller))) return;
  const result = isDrawn ? 'so it is a plain text box' : 'and its view does not draw it';
  warn(`the field '${key}' has no definition, ${result}`);
}

/** The template that the step names, or else the one named after the step, or else the default. */
export function chooseTemplate({ options }: Controller, named: string | undefined, views: Views, where: string, problems: Problems): string {
  const wanted = (!named && options.structure?.pageKey) || (options.template ?? '');
  const fallback = options.fallbackTemplate ?? 'step';
  if (!views.find(wanted)) {
    if (named) problems.warn(where, `there is no template '${wanted}', so it uses '${fallback}'${didYouMean(wanted, views.names())}`);
    return fallback;
  }
  // A step called `/terms` or `/error` does not mean our page of that name, except to HOF.
  const suitsStep = wanted === 'confirm' ? options.isSummary || !Object.keys(options.fields).length : wanted === 'confirmation' && !Object.keys(options.fields).length;
  return named || options.asHof || wanted !== options.route.slice(1) || !views.isBuiltIn(wanted) || suitsStep ? wanted : fallback;
}
