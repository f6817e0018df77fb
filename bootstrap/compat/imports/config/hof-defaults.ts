export { hofDefaults as default, hofDefaults as 'module.exports' } from '../../defaults.ts';
