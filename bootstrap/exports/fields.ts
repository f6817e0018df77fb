import type { Field } from '../../components/field.ts';
import { BUILT_IN_TYPES, registerType, type ComponentDefinition } from '../../components/types.ts';
import { date } from '../compat/components/date.ts';

/** Makes a field of one type. The field's name may come first, as it does for `components.date`. */
export interface FieldMaker<Kind extends string = string> {
  <Options extends Field>(options?: Options): Options & { component: Kind };
  <Options extends Field>(key: string, options?: Options): Options & { component: Kind };
}

const makerOf = (component: string) => ((first?: string | Field, second?: Field) => ({ ...(typeof first === 'string' ? second : first), component })) as FieldMaker;

const makers = Object.fromEntries(Object.keys(BUILT_IN_TYPES).map((type) => [type, makerOf(type)])) as { [Kind in keyof typeof BUILT_IN_TYPES]: FieldMaker<Kind> };

export const components = {
  ...makers,
  date,
  /** Adds a type of field. Call it before `bootstrap()`. */
  register(type: string, definition: ComponentDefinition): FieldMaker {
    registerType(type, definition);
    return makerOf(type);
  },
};

export { getPageErrors, getPageErrorsAsync, isValidPage, isValidPageAsync } from '../page-errors.ts';
export type { PageError, PageErrorOptions, PageErrors, PageModel } from '../page-errors.ts';
export type { Component, Fault, FieldContext, ViewContext, Wording } from '../../components/component.ts';
export type { ComponentDefinition };
