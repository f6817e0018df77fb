export { checkProgress as default, checkProgress as 'module.exports' } from '../../../wizard/check-progress.ts';
