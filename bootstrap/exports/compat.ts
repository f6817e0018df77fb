import { controllers } from '../compat/controllers.ts';

export const components = {};
export const controller = controllers.base;
export { controllers };
