import lodashCloneDeep from 'lodash/cloneDeep.js';

/**
 * The copy that hof's models hand out: dates stay dates, instances keep their class, and a Buffer shares its
 * bytes.
 */
export const cloneDeep = <Value>(value: Value): Value => lodashCloneDeep(value);
