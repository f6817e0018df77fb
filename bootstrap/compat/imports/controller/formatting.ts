export { formatting as default, formatting as 'module.exports' } from '../../fields/exports.ts';
