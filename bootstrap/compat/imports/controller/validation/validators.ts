export { validators as default, validators as 'module.exports' } from '../../../fields/exports.ts';
