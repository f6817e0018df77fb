import type { Options } from './config/options.ts';
import type { Service } from './service.ts';

/** Decides what a call of `bootstrap()` gives, in place of building the service and starting it. */
export type Takeover = (options: Options, create: (options: Options) => Service) => Service;

/** Set by the `waymark` command, before it loads a project's entry file. */
export const takeover: { current?: Takeover } = {};
