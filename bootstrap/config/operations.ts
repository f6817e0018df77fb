import { resolve } from 'node:path';
import type { DeliverySettings } from '../../models/submissions/courier.ts';
import type { Problems } from '../definitions/problems.ts';
import { numbersOf } from './numbers.ts';
import type { SavingOptions } from './saving.ts';

const LIMITS = {
  /** In bytes. */
  bodySize: 1024 * 1024,
  fields: 1000,
  /** Levels of `a[b][c]`, or of JSON. */
  nesting: 32,
  /** In characters of JSON. */
  sessionSize: 2 * 1024 * 1024,
  /** For each session, and for each address's requests that have none. */
  requestsPerMinute: 6000,
};

const DELIVERY: DeliverySettings = { attempts: 80, firstWait: 1, longestWait: 3600, timeout: 30, keepFor: 7 * 24 * 3600, concurrency: 10, sweepEvery: 5 };

/** What it takes to run a service, beyond serving its pages. */
export interface OperationOptions extends SavingOptions {
  /** Where submissions and drafts are kept when there is no Redis, and uploads when there is no S3. */
  dataFolder?: string;
  limits?: Partial<typeof LIMITS>;
  /** With `worker: false`, this process only stores submissions, and another delivers them. */
  delivery?: Partial<DeliverySettings> & { worker?: boolean };
  /** Serves Prometheus metrics. With a `token`, only to its bearer. */
  metrics?: boolean | { path?: string; token?: string };
}

export interface OperationConfig {
  dataFolder: string;
  limits: typeof LIMITS;
  delivery: DeliverySettings;
}

export function readOperations(options: OperationOptions, root: string, fromEnv: (name: string) => string | undefined, problems: Problems): OperationConfig {
  const { worker: _worker, ...delivery } = options.delivery ?? {};
  return {
    dataFolder: resolve(root, options.dataFolder ?? fromEnv('DATA_FOLDER') ?? '.data'),
    limits: numbersOf('limits', options.limits, LIMITS, problems),
    delivery: numbersOf('delivery', delivery, DELIVERY, problems),
  };
}
