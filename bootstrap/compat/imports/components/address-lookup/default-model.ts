export { PostcodeModel as default, PostcodeModel as 'module.exports' } from '../../../components/postcode-model.ts';
