export interface S3Settings {
  bucket: string;
  /** Begins each key, as in `permits/`. */
  prefix?: string;
  region?: string;
  /** For a compatible server. */
  endpoint?: string;
  /** Without these, the AWS SDK looks in its usual places. */
  credentials?: { accessKeyId: string; secretAccessKey: string; sessionToken?: string };
  forcePathStyle?: boolean;
}

/** Where clamd listens. */
export interface ScannerSettings {
  host?: string;
  port?: number;
  /** A Unix socket, in place of `host` and `port`. */
  path?: string;
  /** Its `MaxFileSize`, in bytes or as in `'25MB'`. Without this, it is found by test scans. */
  maxSize?: number | string;
  /** Seconds to wait for a verdict. */
  timeout?: number;
}

/** In seconds. */
export interface UploadLifetimes {
  /** How long a file waits for its form to be sent. */
  stageFor: number;
  /** How long a link in a submission works. */
  linkFor: number;
  /** How long a submitted file is kept. */
  keepFor: number;
  sweepEvery: number;
}

const UNITS = ['B', 'KB', 'MB', 'GB'];

/** A number of bytes, or a size such as `'10MB'`. A kilobyte is 1,024 bytes, so that no device shows a refused file as small enough. */
export function bytesIn(size: number | string): number {
  const [, amount, unit = 'B'] = /^(\d+(?:\.\d+)?) ?([KMG]?B)?$/i.exec(String(size).trim()) ?? [];
  const bytes = Math.floor(Number(amount) * 1024 ** UNITS.indexOf(unit.toUpperCase()));
  if (!(bytes > 0)) throw new TypeError(`'${size}' is not a size. Give a number of bytes, or text such as '10MB'`);
  return bytes;
}

export function sizeInWords(bytes: number): string {
  const power = Math.min(3, Math.max(1, Math.floor(Math.log2(bytes) / 10)));
  return `${Math.max(0.1, Number((bytes / 1024 ** power).toFixed(1)))}${UNITS[power]}`;
}
