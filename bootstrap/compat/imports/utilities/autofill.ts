import { utils } from '../../utils/index.ts';

const offered = utils.autofill;
export { offered as default, offered as 'module.exports' };
