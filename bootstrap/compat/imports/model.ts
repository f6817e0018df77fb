export { model as default, model as 'module.exports' } from '../model/by-mode.ts';
