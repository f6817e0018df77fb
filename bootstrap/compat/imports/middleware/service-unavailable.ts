import { middleware } from '../../middleware.ts';

const offered = middleware.serviceUnavailable;
export { offered as default, offered as 'module.exports' };
