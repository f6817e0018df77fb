import type { Options } from '../config/options.ts';

/** Turns the settings that only HOF has into ours. */
export const adaptOptions = (options: Options): Options => options;
