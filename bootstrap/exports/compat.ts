import { controllers } from '../compat/controllers.ts';

export const controller = controllers.base;
export { controllers };
