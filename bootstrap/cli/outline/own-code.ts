import { isSharedClass } from '../../../behaviours/core/compose.ts';
import { Controller } from '../../../behaviours/core/controller/index.ts';
import type { Step } from '../../../behaviours/core/journey/graph.ts';
import { toList } from '../../../components/field.ts';
import { isPlainObject } from '../../../models/remote/plain-object.ts';
import type { Options, RouteDefinition } from '../../config/options.ts';
import { behaviours } from '../../exports/index.ts';

let builtIn: Set<string> | undefined;

/** A behaviour that takes settings is a new function at each call, so ours are known by their source. */
function isBuiltIn(behaviour: unknown): boolean {
  const configured = (make: unknown) => {
    try {
      return [make, (make as (settings: object) => unknown)({})];
    } catch {
      return [make];
    }
  };
  builtIn ??= new Set(Object.values(behaviours).flatMap(configured).map(String));
  return typeof behaviour !== 'function' || builtIn.has(String(behaviour));
}

function classesOf(Class: unknown): unknown[] {
  if (typeof Class !== 'function' || !(Class.prototype instanceof Controller)) return [];
  return [...(isSharedClass(Class) ? [] : [Class]), ...classesOf(Object.getPrototypeOf(Class))];
}

/** The source of the service's own behaviours, controllers and hooks on a step. It is blank if there are none. */
export function ownCodeOf(step: Step, route: RouteDefinition, options: Options): string {
  const written = route.steps?.[step.options.route];
  const given = [options.behaviours, route.behaviours, written?.behaviours];
  const inner = (step.options.loop as { subSteps?: Record<string, { behaviours?: unknown } | undefined> } | undefined)?.subSteps?.[step.options.structure?.innerName ?? ''];
  const own = [...given, inner?.behaviours].flatMap((list) => toList<unknown>(list).flat()).filter((behaviour) => !isBuiltIn(behaviour));
  const hooks = Object.values(step.options.fields).flatMap((field) => (field.drawnAs ? [] : Object.values(field.hooks ?? {})));
  // One that only applies others says nothing by itself, so what it made is read too.
  const isOpaque = own.some((behaviour) => !/\bextends [\w$]+ ?\{/.test(String(behaviour)));
  const classes = classesOf(isOpaque ? step.controller.constructor : (step.options.controller ?? route.baseController ?? options.baseController));
  return [...own, ...hooks, ...classes].map(String).join('\n');
}

/** Such code may send the user somewhere that the definition does not say. */
export const steers = (code: string): boolean => /[Rr]edirect|getNextStep|getForkTarget|\.next ?=|\bforks\b/.test(code);

/** Such code may store answers, or offer options, that the definition does not have. */
export const changesAnswers = (code: string): boolean => /\.(un)?set\(|form\.values\S* ?=[^=]|Object\.assign|\.options ?=[^=]|\.fields\S* ?=[^=]|\.options\.push/.test(code);

/** Such code answers a post by itself, as with a download, so its step needs no `next`. */
export const repliesItself = (code: string): boolean =>
  /\bres\.(send|sendFile|download|render|json|end)\(/.test(code) ||
  (/\bsuccessHandler\(/.test(code) && !code.includes('super.successHandler'));

/** Such code gives a field other options than its definition's. */
export const setsOptions = (code: string): boolean => /fields\S*\.options( ?=[^=]|\.(push|unshift)\()/.test(code);

/** Such code writes a field's question for each request. */
export const setsLabels = (code: string): boolean => /fields\S*\.(label|legend)(\.value)? ?=[^=]/.test(code);

/** Every function's source within some definitions, and every string too if `withText`. */
export function sourcesIn(value: unknown, withText = false, seen = new Set<unknown>()): string[] {
  if (typeof value === 'function') return isBuiltIn(value) ? [] : [String(value)];
  if (typeof value === 'string') return withText ? [value] : [];
  if (!(isPlainObject(value) || Array.isArray(value)) || seen.has(value)) return [];
  seen.add(value);
  return Object.values(value).flatMap((item) => sourcesIn(item, withText, seen));
}
