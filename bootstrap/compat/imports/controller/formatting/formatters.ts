export { formatters as default, formatters as 'module.exports' } from '../../../fields/exports.ts';
