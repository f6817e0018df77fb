export { reqres as default, reqres as 'module.exports' } from '../../utils/reqres.ts';
