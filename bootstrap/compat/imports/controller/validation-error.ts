export { ErrorClass as default, ErrorClass as 'module.exports' } from '../../fields/exports.ts';
