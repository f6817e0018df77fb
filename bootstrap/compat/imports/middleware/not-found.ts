import { middleware } from '../../middleware.ts';

const offered = middleware.notFound;
export { offered as default, offered as 'module.exports' };
