export { apis as default, apis as 'module.exports' } from '../../model/by-mode.ts';
