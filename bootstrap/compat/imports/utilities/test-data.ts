export { testData as default, testData as 'module.exports' } from '../../utils/test-data.ts';
