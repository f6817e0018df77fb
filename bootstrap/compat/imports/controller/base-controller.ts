export { controller as default, controller as 'module.exports' } from '../../../exports/compat.ts';
