import { middleware } from '../../middleware.ts';

const offered = middleware.cookies;
export { offered as default, offered as 'module.exports' };
