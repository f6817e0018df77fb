import type { Agent as HttpAgent } from 'node:http';
import type { Agent as HttpsAgent } from 'node:https';

export type Headers = Record<string, unknown>;
type Transform = (data: unknown, headers: Headers, status?: number) => unknown;
type Serialize = (params: unknown) => string;

export interface ProxyAddress {
  protocol?: string;
  host?: string;
  hostname?: string;
  port?: number | string;
  auth?: string | { username?: string; password?: string };
}

/** The settings of a call, as axios names them, since that is what hof's `_request` is. */
export interface Settings {
  url?: string | URL;
  baseURL?: string;
  method?: string;
  headers?: Headers;
  params?: unknown;
  paramsSerializer?: Serialize | { serialize?: Serialize; indexes?: boolean | null };
  data?: unknown;
  auth?: { username?: string; password?: string } | null;
  timeout?: number | string;
  signal?: AbortSignal;
  responseType?: string;
  responseEncoding?: BufferEncoding;
  validateStatus?: ((status: number) => boolean) | null;
  transformRequest?: Transform | Transform[];
  transformResponse?: Transform | Transform[];
  maxRedirects?: number;
  maxContentLength?: number;
  decompress?: boolean;
  proxy?: ProxyAddress | false;
  httpAgent?: HttpAgent;
  httpsAgent?: HttpsAgent;
  [other: string]: unknown;
}

export interface Reply {
  status: number;
  statusText: string;
  headers: Headers;
  data: unknown;
  config: Settings;
}

export type Callback = (error: unknown, data?: unknown, status?: number) => unknown;
