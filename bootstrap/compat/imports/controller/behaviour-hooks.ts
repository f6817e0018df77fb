import type { Behaviour } from '../../../../behaviours/core/types.ts';

// Every controller runs its fields' hooks already.
const offered: Behaviour = (Base) => class extends Base {};
export { offered as default, offered as 'module.exports' };
