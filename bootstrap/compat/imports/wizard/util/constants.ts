import { APPLICATION_COMPLETE } from '../../../../../behaviours/core/controller/checks.ts';

const offered = { APPLICATION_COMPLETE };
export { offered as default, offered as 'module.exports' };
