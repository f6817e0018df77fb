import { complete } from '../../../../behaviours/complete/index.ts';

const offered = { complete };
export { offered as default, offered as 'module.exports' };
