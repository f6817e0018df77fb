import { middleware } from '../../middleware.ts';

const offered = middleware.deepTranslate;
export { offered as default, offered as 'module.exports' };
