export { complete as default, complete as 'module.exports' } from '../../../../../behaviours/complete/index.ts';
