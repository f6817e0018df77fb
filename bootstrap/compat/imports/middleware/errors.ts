import { middleware } from '../../middleware.ts';

const offered = middleware.errors;
export { offered as default, offered as 'module.exports' };
