import type { ServerOptions as TlsOptions } from 'node:https';
import type { ErrorRequestHandler, NextFunction, Response, Router } from 'express';
import type { Store } from 'express-session';
import type { Behaviours, ControllerClass, FieldDefinitions, ServiceRequest, StepDefinition } from '../../behaviours/core/types.ts';
import type { Formatter } from '../../components/field.ts';
import type { RedisSettings } from '../../models/stores/redis.ts';
import type { LiveSettings } from '../definitions/live/source.ts';
import type { Problem } from '../definitions/problems.ts';
import type { InterfaceOptions } from './interface-options.ts';
import type { OperationOptions } from './operations.ts';

/** A router or an app. With its call signature, the parameters of inline middleware could not be inferred. */
type Mountable = Pick<Router, 'route'>;

// Declared as a method so that middleware written for Express's own `Request` fits too.
export type Middleware = { handle(req: ServiceRequest, res: Response, next: NextFunction): unknown }['handle'] | Mountable;
export type UseArguments = (string | Middleware | readonly Middleware[])[];
export type ErrorUseArguments = (string | ErrorRequestHandler | readonly ErrorRequestHandler[])[];

export interface RouteDefinition {
  /** Names its part of the session, and its folder under `apps/`. */
  name?: string;
  baseUrl?: string;
  steps?: Record<string, StepDefinition>;
  /** Views with no form, by address. */
  pages?: Record<string, string | { template: string; title?: string }>;
  /** The definitions, or the path of a module that exports them. */
  fields?: string | FieldDefinitions;
  views?: string | readonly string[];
  translations?: string | readonly string[];
  behaviours?: Behaviours;
  baseController?: ControllerClass;
  /** What may follow a step's path. The default is `/:action?`. */
  params?: string;
  confirmStep?: string;
  exitStep?: string;
  saveAndExitStep?: string;
  /** A step with no `next` leads to the one written after it. */
  inOrder?: boolean;
  /** Keeps the query string from step to step. */
  forwardQuery?: boolean;
  /** Routes with the same one share answers that have a `journeyKey`. */
  journeyName?: string;
  csrf?: boolean;
  formatters?: readonly Formatter[];
  /** Translations by language. The route's translation files win over them. */
  words?: Record<string, Record<string, unknown>>;
  /** Anything of the service's own. */
  meta?: unknown;
  /** Set by `loadDefinition`. */
  source?: RouteSource;
  /** Set by `liveDefinition`. */
  live?: LiveSettings;
}

/** What is known of the YAML or JSON that a route was read from. */
export interface RouteSource {
  version: string | undefined;
  warnings: readonly Problem[];
  /** The `file:line` for a place such as `route 'permit', step '/name', field 'name'`. */
  locate(where: string): string;
}

export interface ListenOptions {
  port?: number | string;
  host?: string;
  protocol?: string;
  /** The `key` and `cert` for `protocol: 'https'`. */
  tls?: TlsOptions;
}

/** The part of pino's interface that is used. */
export type Logger = Record<'fatal' | 'error' | 'warn' | 'info' | 'debug' | 'trace', (details: object, message?: string) => void>;

export interface Options extends ListenOptions, InterfaceOptions, OperationOptions {
  routes: readonly RouteDefinition[];
  /** The folder that other paths start from. The default is the working folder. */
  root?: string;
  appName?: string;
  views?: string | readonly string[] | false;
  fields?: string | FieldDefinitions | false;
  translations?: string | readonly string[] | false;
  behaviours?: Behaviours;
  baseController?: ControllerClass;
  appConfig?: Record<string, unknown>;
  middleware?: readonly Middleware[];
  /** The file extension of views. */
  viewEngine?: string;
  /** `false` leaves the `public` folder to another server. */
  serveStatic?: boolean;
  start?: boolean;
  env?: string;
  /** Sources to add, by directive, or `false` for no policy. */
  csp?: false | Record<string, string | readonly string[] | boolean | undefined>;
  /** Express's `trust proxy`. The default is one proxy, and only if it is on a private network. */
  trustProxy?: boolean | number | string;
  session?: {
    /** In seconds. */
    ttl?: number | string;
    /** With several, the first signs and encrypts, and the others are still accepted. */
    secret?: string | readonly string[];
    name?: string;
  };
  sessionStore?: Store;
  /** Settings or a URL. `false` keeps sessions in the process, even in production. */
  redis?: RedisSettings | string | false;
  loglevel?: string;
  logger?: Logger;
  /** Seconds that `stop()` waits for requests to finish. */
  shutdownTimeout?: number;
  /** A service may keep its own settings here. */
  [setting: string]: unknown;
}
