export { axiosSettings as default, axiosSettings as 'module.exports' } from '../../../model/settings.ts';
