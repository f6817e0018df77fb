import { resolve } from 'node:path';
import { toList } from '../../components/field.ts';
import type { RedisSettings } from '../../models/stores/redis.ts';
import type { Problems } from '../definitions/problems.ts';
import { checkConfig } from './check.ts';
import { readInterface, type InterfaceConfig } from './interface.ts';
import { readOperations, type OperationConfig } from './operations.ts';
import type { Options } from './options.ts';
import { readPublicUrl, readSessionInit, type SessionInitConfig } from './saving.ts';

// The same in every process, so that a restart in development signs nobody out. Production refuses to start without its own.
const DEVELOPMENT_SECRET = 'waymark-development-secret';

/** The options with the environment and the defaults filled in. */
export interface Config extends Pick<Options, 'tls'>, InterfaceConfig, OperationConfig {
  isProduction: boolean;
  options: Options;
  root: string;
  env: string;
  appName: string | undefined;
  port: number;
  host: string;
  protocol: string;
  gaTagId: string | undefined;
  loglevel: string;
  session: { ttl: number; secrets: string[]; name: string };
  redis: RedisSettings | undefined;
  publicUrl: string | undefined;
  sessionInit: SessionInitConfig | undefined;
}

/** A variable that is set but empty counts as not set. */
const fromEnv = (name: string): string | undefined => process.env[name] || undefined;

function redisOf({ redis, sessionStore }: Options, isProduction: boolean): RedisSettings | undefined {
  const [url, host, port, password] = ['URL', 'HOST', 'PORT', 'PASSWORD'].map((name) => fromEnv(`REDIS_${name}`));
  if (redis === false || !(redis || url || host || port || (isProduction && !sessionStore))) return undefined;
  if (typeof redis === 'string') return { url: redis };
  const address = redis?.host || redis?.port ? redis.url : (redis?.url ?? url);
  return { ...redis, url: address, host: redis?.host ?? host ?? '127.0.0.1', port: redis?.port ?? port ?? 6379, password: redis?.password ?? password };
}

export function readConfig(options: Options, problems: Problems): Config {
  const env = options.env ?? fromEnv('ENV') ?? fromEnv('NODE_ENV') ?? 'development';
  const isProduction = env === 'production' || (!options.env && fromEnv('NODE_ENV') === 'production');
  const secrets = toList(options.session?.secret ?? fromEnv('SESSION_SECRET')).filter(Boolean);
  if (secrets.length) secrets.push(...toList(fromEnv('SESSION_SECRET_PREVIOUS')));
  const ttl = Number(options.session?.ttl ?? fromEnv('SESSION_TTL') ?? 1800);
  const config: Config = {
    ...readInterface(options, ttl, fromEnv, problems),
    options,
    env,
    isProduction,
    ...readOperations(options, resolve(options.root ?? '.'), fromEnv, problems),
    root: resolve(options.root ?? '.'),
    appName: options.appName ?? fromEnv('APP_NAME'),
    port: Number(options.port ?? fromEnv('PORT') ?? 8080),
    host: options.host ?? fromEnv('HOST') ?? '0.0.0.0',
    protocol: options.protocol ?? fromEnv('PROTOCOL') ?? 'http',
    tls: options.tls,
    gaTagId: options.gaTagId ?? fromEnv('GA_TAG'),
    loglevel: options.loglevel ?? fromEnv('LOG_LEVEL') ?? 'info',
    session: {
      ttl,
      secrets: secrets.length ? secrets : [DEVELOPMENT_SECRET],
      name: options.session?.name ?? fromEnv('SESSION_NAME') ?? 'hod.sid',
    },
    redis: redisOf(options, isProduction),
    publicUrl: readPublicUrl(options.publicUrl ?? fromEnv('PUBLIC_URL')),
    sessionInit: readSessionInit(options, isProduction, problems),
  };

  if (isProduction && !secrets.length) problems.error('session.secret', 'production needs one. Set SESSION_SECRET to at least 32 random characters');
  else if (isProduction && (secrets[0]?.length ?? 0) < 32) problems.warn('session.secret', 'it is short enough to be guessed. Use at least 32 random characters');
  checkConfig(config, problems);
  return config;
}
