import { extended } from '../../components/field.ts';
import { isPromise } from '../../components/validators/validate.ts';
import type { Locals } from './types.ts';

/** Adds to `super.locals()`, which is a promise if a behaviour beneath is async. */
export function extendLocals(inherited: Locals | Promise<Locals>, additions: (inherited: Locals) => Locals): Locals | Promise<Locals> {
  const extend = (locals: Locals) => extended(locals, additions(locals));
  return isPromise(inherited) ? Promise.resolve(inherited).then(extend) : extend(inherited);
}
