export { validation as default, validation as 'module.exports' } from '../../fields/exports.ts';
