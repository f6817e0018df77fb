import type { IncomingHttpHeaders } from 'node:http';
import type { Agents, Delays } from 'got';

export type Awaitable<T> = T | PromiseLike<T>;

/** `responseTime` is in milliseconds. */
export type ModelCallback<T = unknown> = (error: unknown, data?: T, responseTime?: number) => void;

/** `user:password`, or the same in parts, or a bearer token. */
export type Credentials = string | { username?: string; password?: string; user?: string; pass?: string; bearer?: string };

/** The proxy's address; as an object, with the headers and TLS options that it needs. */
export type ProxySetting = string | false | { uri: string; headers?: Record<string, string>; [option: string]: unknown };

/** Milliseconds for the whole call, retries included, or got's limit for each phase. */
export type Timeout = number | Delays;

/** How many times to try again, and the first wait in milliseconds, which then doubles. */
export type Retry = number | { limit?: number; delay?: number };

export type RequestHeaders = Record<string, string | number | string[] | undefined>;
export type Query = string | URLSearchParams | Record<string, unknown>;

/** The parts of an address, as `url.parse()` names them. */
export interface UrlParts {
  protocol?: string | null;
  host?: string | null;
  hostname?: string | null;
  port?: string | number | null;
  path?: string | null;
  pathname?: string | null;
  search?: string | null;
  query?: Query | null;
}

interface Connection {
  url?: string | URL;
  headers?: RequestHeaders;
  auth?: Credentials | null;
  proxy?: ProxySetting;
  timeout?: Timeout;
  retry?: Retry;
  /** The most bytes that a reply may hold once it is decompressed. */
  maxResponseSize?: number;
}

export interface RequestSettings extends Connection, UrlParts {
  uri?: string | URL;
  method?: string;
  searchParams?: Query;
  params?: Query;
  json?: unknown;
  form?: Query;
  body?: unknown;
  /** A body, encoded to suit its type and the Content-Type header. */
  data?: unknown;
  responseType?: 'json' | 'text' | 'buffer' | 'arraybuffer';
  /** Which statuses `_request()` resolves for. */
  validateStatus?: ((status: number) => boolean) | null;
  signal?: AbortSignal;
  agent?: Agents;
  [other: string]: unknown;
}

/** Has both got's names and axios's, since hmpo services read the one and HOF services the other. */
export interface Reply<T = unknown> {
  status: number;
  statusCode: number;
  statusText: string;
  headers: IncomingHttpHeaders;
  responseType: 'json' | 'text' | 'buffer';
  /** Parsed if it is JSON, otherwise the same as `body`. */
  data: T;
  body: string | Buffer;
  rawBody: Buffer;
}

export interface RequestOutcome {
  settings: RequestSettings;
  data: unknown;
  statusCode: number | undefined;
  responseTime: number;
}

export interface ModelHooks {
  sync?(event: { settings: RequestSettings }): void;
  success?(event: RequestOutcome): void;
  fail?(event: RequestOutcome & { err: unknown }): void;
}

export interface ModelLogger {
  debug?(details: object, message: string): void;
  warn(details: object, message: string): void;
}

export interface RemoteOptions extends Connection {
  hooks?: ModelHooks;
  logger?: ModelLogger;
  /** Names the model in logs and errors. */
  label?: string;
}
