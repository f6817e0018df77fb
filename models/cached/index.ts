import type { Attributes } from '../local.ts';
import { deliver } from '../remote/callbacks.ts';
import { codeOf, ModelError } from '../remote/error.ts';
import { type ModelCallback, RemoteModel, type RemoteOptions, type Reply } from '../remote/index.ts';
import { isPlainObject } from '../remote/plain-object.ts';
import { labelOf } from '../remote/report.ts';
import { overallTimeout } from '../remote/send.ts';
import { Poller } from './poller.ts';
import { type RedisSource, redisStore } from './redis-store.ts';
import { type CacheCipher, SharedCache } from './shared-cache.ts';
import { memoryStore } from './store.ts';

export type { CacheCipher, RedisSource };

/** Times are in milliseconds. */
export interface CachedOptions extends RemoteOptions {
  /** Models with the same key share their data. Needed with a `store`. */
  key?: string;
  store?: RedisSource;
  cipher?: CacheCipher;
  /** Without it, the model never calls the API by itself. */
  apiInterval?: number;
  storeInterval?: number;
  /** The wait after a failed call, while there is no data at all. */
  retryInterval?: number;
  storeTimeout?: number;
}

const embedded = memoryStore();

function cacheFor({ key, store, cipher, storeTimeout = 1000 }: CachedOptions, label: string): SharedCache {
  if (!store) return new SharedCache(key ? embedded : memoryStore(), key ?? label);
  if (!key) throw new TypeError(`${label} has a \`store\`, so it needs a \`key\` to keep its data under`);
  return new SharedCache(redisStore(store, storeTimeout), key, cipher);
}

function intervalOf(options: CachedOptions, name: 'apiInterval' | 'storeInterval' | 'retryInterval', label: string): number | undefined {
  const interval = Number(options[name] ?? 0);
  if (!Number.isFinite(interval) || interval < 0) throw new TypeError(`${label}: \`${name}\` must be a number of milliseconds`);
  return interval || undefined;
}

/** A model that polls an API, and shares what it gets with other processes through Redis. */
export class CachedModel<A extends object = Attributes, Options extends CachedOptions = CachedOptions> extends RemoteModel<A, Options> {
  private readonly poller: Poller;
  private readonly waiting = new Set<(error?: Error) => void>();
  private replyKeys: string[] = [];
  private lastFailure: string | undefined;

  constructor(attributes?: Partial<A> | null, options?: Options) {
    super(attributes, options);
    const model = labelOf(this);
    const warn = (error: unknown, message: string): void => this.options.logger?.warn({ model, code: codeOf(error) }, message);
    this.poller = new Poller({
      cache: cacheFor(this.options, model),
      apiInterval: intervalOf(this.options, 'apiInterval', model),
      storeInterval: intervalOf(this.options, 'storeInterval', model),
      retryInterval: intervalOf(this.options, 'retryInterval', model) ?? 5000,
      apiTimeout: overallTimeout(this.options.timeout),
      fetch: async (signal) => {
        try {
          // The next turn is the retry: any sooner would be more than one call an interval.
          await this.fetch({ signal, retry: this.options.retry ?? 0 });
          return { attributes: this.toJSON(), replyKeys: this.replyKeys };
        } catch (error) {
          this.lastFailure = error instanceof ModelError ? error.message : 'the reply was refused';
          return undefined;
        }
      },
      adopt: ({ attributes, replyKeys }) => this.takeReply(attributes, replyKeys),
      onData: () => this.waiting.forEach((settle) => settle()),
      onStoreError: (error) => {
        warn(error, 'Cache store failed');
        this.emit('store-fail', error);
      },
      onError: (error) => warn(error, 'A listener of a cached model threw'),
    });
  }

  /** Reads the store, calls the API if it is due, and goes on doing so. */
  start(): void {
    this.poller.start();
  }

  /** Also cancels a call that is under way. The data stays. */
  stop(): void {
    this.poller.stop();
    for (const settle of this.waiting) settle(this.notReady('was stopped before it had any data'));
  }

  /** Resolves once there is data from the API or the store, starting the model if need be. Polling goes on after a rejection. */
  ready(timeout = 30_000): Promise<this> {
    if (this.poller.held) return Promise.resolve(this);
    if (!this.poller.running) this.start();
    return new Promise((resolve, reject) => {
      // The one timer that holds the process open, since somebody is waiting on it.
      const timer = setTimeout(() => settle(this.notReady(`has no data after ${timeout} ms`)), timeout);
      const settle = (error?: Error): void => {
        clearTimeout(timer);
        this.waiting.delete(settle);
        if (error) reject(error);
        else resolve(this);
      };
      this.waiting.add(settle);
    });
  }

  override handleResponse(response: Reply, callback?: ModelCallback): unknown {
    if (response.status >= 400 || response.data !== '') return super.handleResponse(response, callback);
    // Taken as `{}`, an empty reply would wipe out the last good data.
    const error = new ModelError(`${labelOf(this)}: the API answered ${response.status} with no data`, { status: 502, code: 'ERR_EMPTY_REPLY' });
    return deliver(() => Promise.reject(error), callback);
  }

  /** Keeps an object's keys as attributes, and anything else as `data`. */
  override parse(data: unknown): unknown {
    const attributes = isPlainObject(data) ? data : { data };
    this.takeReply(attributes, Object.keys(attributes));
    return data;
  }

  private takeReply(attributes: Attributes, replyKeys: string[]): void {
    const dropped = Object.fromEntries(this.replyKeys.map((key) => [key, undefined]));
    this.replyKeys = replyKeys;
    this.set({ ...dropped, ...attributes } as Partial<A>, { literal: true });
  }

  private notReady(problem: string): ModelError {
    const reason = this.lastFailure ?? (this.options.apiInterval ? undefined : 'with no `apiInterval` it only reads the store');
    return new ModelError(`${labelOf(this)} ${problem}${reason ? ` (${reason})` : ''}`, { status: 503, code: 'ERR_NOT_READY' });
  }
}
