export { encryption as default, encryption as 'module.exports' } from '../../encryption.ts';
