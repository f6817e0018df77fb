export { build as default, build as 'module.exports' } from '../../exports/compat.ts';
