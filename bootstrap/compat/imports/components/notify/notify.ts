export { Notify as default, Notify as 'module.exports' } from '../../../components/notify.ts';
