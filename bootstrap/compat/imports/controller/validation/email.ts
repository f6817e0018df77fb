import { hofValidators } from '../../../fields/validators.ts';

const offered = (text: unknown) => Boolean(text) && hofValidators.email?.(text);
export { offered as default, offered as 'module.exports' };
