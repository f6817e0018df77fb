import { middleware } from '../../middleware.ts';

const offered = middleware.rateLimiter;
export { offered as default, offered as 'module.exports' };
