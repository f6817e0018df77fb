import { components } from '../../../exports/compat.ts';

const offered = components.emailer;
export { offered as default, offered as 'module.exports' };
