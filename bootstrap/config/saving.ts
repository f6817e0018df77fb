import { toList } from '../../components/field.ts';
import { isWebAddress } from '../../models/outputs/webhook.ts';
import { bytesIn, type S3Settings, type ScannerSettings, type UploadLifetimes } from '../../models/uploads/settings.ts';
import type { Problems } from '../definitions/problems.ts';
import { numbersOf } from './numbers.ts';

const DAY = 24 * 3600;

/** For uploads, drafts, and forms that another system begins. */
export interface SavingOptions {
  /** The service's own address, for links in emails and submissions. */
  publicUrl?: string;
  uploads?: Partial<UploadLifetimes> & { s3?: S3Settings; scanner?: ScannerSettings };
  sessionInit?: {
    /** With several, any is accepted. */
    apiKey: string | readonly string[] | undefined;
    /** The hosts that a result may be sent to. */
    safelist?: readonly string[];
    /** Seconds for which a token works. */
    ttl?: number;
    /** Signs the result, as a webhook's does. */
    secret?: string;
  };
}

export interface SessionInitConfig {
  apiKeys: readonly string[];
  safelist: readonly string[];
  ttl: number;
  secret?: string;
}

export interface UploadConfig {
  s3?: S3Settings;
  scanner?: ScannerSettings;
  lifetimes: UploadLifetimes;
}

export function readPublicUrl(given: unknown): string | undefined {
  return isWebAddress(given) ? new URL(given).href.replace(/\/+$/, '') : undefined;
}

export function readUploads({ uploads }: SavingOptions, sessionTtl: number, problems: Problems): UploadConfig {
  const { s3, scanner, ...given } = uploads ?? {};
  if (s3 && !s3.bucket) problems.error('uploads.s3', 'it needs a `bucket`');
  // An empty setting must not turn scanning off unnoticed.
  if (scanner !== undefined && (typeof scanner !== 'object' || scanner === null)) problems.error('uploads.scanner', "it must say where clamd is, as in `{ host: 'clamav', port: 3310 }`");
  const isSound = scanner?.maxSize === undefined || problems.catching('uploads.scanner.maxSize', () => bytesIn(scanner.maxSize as string));
  const defaults = { stageFor: Math.max(7 * DAY, 2 * sessionTtl), linkFor: 30 * DAY, keepFor: Infinity, sweepEvery: 3600 };
  return { s3, scanner: isSound ? scanner : undefined, lifetimes: numbersOf('uploads', given, defaults, problems) };
}

export function readSessionInit({ sessionInit }: SavingOptions, isProduction: boolean, problems: Problems): SessionInitConfig | undefined {
  if (!sessionInit) return undefined;
  const { apiKey, safelist = [], ttl, secret } = sessionInit;
  const apiKeys = toList(apiKey).filter(Boolean);
  if (!apiKeys.length) problems.error('sessionInit.apiKey', 'it is not set. Give the key that callers will send');
  else if (isProduction && apiKeys.some((key) => key.length < 16)) problems.error('sessionInit.apiKey', 'in production it must have at least 16 random characters');
  const isHost = (entry: unknown) => typeof entry === 'string' && !/[/*@]/.test(entry) && URL.canParse(`http://${entry}`);
  if (!toList(safelist).every(isHost)) problems.error('sessionInit.safelist', "it must list host names, as in ['cases.example.com'], with no scheme, path or wildcard");
  return { apiKeys, safelist: toList(safelist), secret, ...numbersOf('sessionInit', { ttl }, { ttl: 28 * DAY }, problems) };
}
