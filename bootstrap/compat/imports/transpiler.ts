export { transpiler as default, transpiler as 'module.exports' } from '../../exports/compat.ts';
