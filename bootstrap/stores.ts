import { createHmac } from 'node:crypto';
import type { Needs, Resources } from '../behaviours/core/resources.ts';
import { CALLBACK, callbackOutput } from '../behaviours/session-init/callback.ts';
import { KEEP_FILES } from '../behaviours/upload/submitted.ts';
import { filesOf } from '../models/outputs/formats.ts';
import type { Output } from '../models/outputs/output.ts';
import { memoryClaims, redisClaims } from '../models/stores/claims.ts';
import { memoryCounter, redisCounter } from '../models/stores/counter.ts';
import { RedisConnection } from '../models/stores/redis.ts';
import { Sealer } from '../models/stores/sealing.ts';
import { lapsingFiles, lapsingRedis, Vault } from '../models/stores/vault.ts';
import { bullQueue } from '../models/submissions/bull-queue.ts';
import { Courier } from '../models/submissions/courier.ts';
import { fileSubmissions } from '../models/submissions/file-store.ts';
import { memoryQueue } from '../models/submissions/queue.ts';
import { Records, type Filed } from '../models/submissions/records.ts';
import { redisSubmissions } from '../models/submissions/redis-store.ts';
import { Scanner } from '../models/uploads/clamd.ts';
import { folderFiles } from '../models/uploads/folder-store.ts';
import { Uploads } from '../models/uploads/index.ts';
import { s3Files } from '../models/uploads/s3-store.ts';
import type { Config } from './config/index.ts';
import type { Logger } from './config/options.ts';
import { readUploads } from './config/saving.ts';
import { Problems } from './definitions/problems.ts';
import type { OutputsByStep } from './outputs.ts';
import { GivenSessionStore } from './server/sessions/given-store.ts';
import { RedisSessionStore } from './server/sessions/redis-store.ts';
import { memorySessions, type SessionStore } from './server/sessions/stores.ts';

/** Everything that a service keeps. Nothing is opened until it is used. */
export interface Stores extends Resources {
  sessions: SessionStore;
  /** Some step has `submit`. */
  delivers: boolean;
  /** It keeps uploads, drafts or tokens, which lapse. */
  sweeps: boolean;
  takesUploads: boolean;
  /** Connects, and begins to deliver. It is harmless if it has already. */
  open(): void;
  check(): Promise<unknown>;
  close(): Promise<void>;
}

function createUploads({ options, session, dataFolder }: Config): Uploads {
  // Its faults have been reported already, if any step takes uploads.
  const { s3, scanner, lifetimes } = readUploads(options, session.ttl, new Problems());
  return new Uploads({ store: s3 ? s3Files(s3) : folderFiles(dataFolder), sealer: new Sealer(session.secrets, 'upload'), scanner: scanner && new Scanner(scanner), lifetimes });
}

function createSessions({ options, redis, session }: Config, connection: RedisConnection | undefined): SessionStore {
  if (options.sessionStore) return new GivenSessionStore(options.sessionStore, session.ttl);
  if (!connection) return memorySessions(session.ttl);
  return new RedisSessionStore(connection, new Sealer(session.secrets, 'session'), session.ttl, redis?.prefix);
}

export function createStores(config: Config, outputs: OutputsByStep, needs: Needs, logger: Logger): Stores {
  const { options, redis, session } = config;
  const connect = () => redis && new RedisConnection(redis, (err) => logger.error({ err }, 'Redis cannot be reached'));
  // Submissions have their own, since waiting for a replica holds up whatever is behind it.
  const [connection, durable] = [connect(), connect()];
  let reportedAt = 0;
  const reportQueue = (err: Error) => {
    if (Date.now() - reportedAt > 60_000) logger.error({ err }, 'The delivery queue cannot be reached');
    reportedAt = Date.now();
  };

  const uploads = createUploads(config);
  const saved = durable ? lapsingRedis(durable) : lapsingFiles(config.dataFolder);
  const savedSealer = new Sealer(session.secrets, 'saved');
  const signingSecret = createHmac('sha256', session.secrets[0] ?? '').update('webhook').digest('hex');
  const keepFiles: Output = { name: KEEP_FILES, deliver: (submission) => Promise.all(filesOf(submission).map(({ id }) => uploads.keep(id))) };
  const outputFor = ({ submission, step, callback }: Filed, name: string) => {
    if (name === CALLBACK && callback) return callbackOutput(callback, config.sessionInit ?? { safelist: [] });
    return name === KEEP_FILES ? keepFiles : outputs.get(`${submission.meta.form} ${step}`)?.get(name);
  };

  const courier = new Courier({
    records: new Records(durable ? redisSubmissions(durable) : fileSubmissions(config.dataFolder), new Sealer(session.secrets, 'submission')),
    queue: durable ? bullQueue(durable, reportQueue) : memoryQueue(),
    settings: config.delivery,
    outputFor,
    signingSecret,
    openFile: (id) => uploads.open(id),
    log: logger,
  });
  const sessions = createSessions(config, connection);
  const delivers = outputs.size > 0;
  const takesUploads = Boolean(needs.takesUploads);
  const sweeps = takesUploads || Boolean(needs.keepsDrafts ?? config.sessionInit);
  let sweeper: NodeJS.Timeout | undefined;
  const sweep = () => void Promise.all([saved.sweep(), takesUploads && uploads.sweep()]).catch((err: unknown) => logger.error({ err }, 'The sweep of drafts and uploads failed, and will be tried again'));

  return {
    sessions,
    courier,
    uploads,
    vault: (kind) => new Vault(kind, saved, savedSealer),
    signingSecret,
    limits: config.limits,
    publicUrl: config.publicUrl,
    isProduction: config.isProduction,
    sweeps,
    takesUploads,
    delivers,
    claims: connection ? redisClaims(connection) : memoryClaims(),
    counter: connection ? redisCounter(connection) : memoryCounter(),
    sealer: new Sealer(session.secrets, 'receipt'),
    open() {
      if (!options.sessionStore) connection?.open();
      if (delivers && options.delivery?.worker !== false) courier.start();
      if (!sweeps || sweeper) return;
      sweeper = setInterval(sweep, uploads.lifetimes.sweepEvery * 1000).unref();
      sweep();
    },
    check: () => Promise.all([sessions.read('readiness'), delivers && courier.records.store.check()]),
    async close() {
      clearInterval(sweeper);
      sweeper = undefined;
      let timer;
      const patience = new Promise((resolve) => (timer = setTimeout(resolve, (options.shutdownTimeout ?? 25) * 1000)));
      await Promise.race([courier.stop(), patience]);
      clearTimeout(timer);
      connection?.close();
      durable?.close();
    },
  };
}
