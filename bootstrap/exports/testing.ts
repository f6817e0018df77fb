import type { WalkReport, WalkSettings } from '../cli/walk/report.ts';
import type { Options } from '../config/options.ts';

/** Fills in every branch of a service over HTTP, and delivers nothing. Give it the service's options, or the path of its entry. */
export const walk = async (service: Options | string, settings?: WalkSettings): Promise<WalkReport> => (await import('../cli/walk/index.ts')).walk(service, settings);

export type { WalkReport, WalkSettings };
