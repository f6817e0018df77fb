import type { SharedCache, Snapshot } from './shared-cache.ts';

// How often to look for the first data, which another process may be fetching.
const FIRST_DATA_INTERVAL = 100;
// Node fires a longer timer at once.
const LONGEST_TIMER = 2 ** 31 - 1;

export interface Polling {
  cache: SharedCache;
  apiInterval: number | undefined;
  storeInterval: number | undefined;
  retryInterval: number;
  apiTimeout: number;
  /** Gives `undefined` if the API fails. */
  fetch(signal: AbortSignal): Promise<Omit<Snapshot, 'fetchedAt'> | undefined>;
  adopt(snapshot: Snapshot): void;
  onData(): void;
  onStoreError(error: unknown): void;
  /** For a listener that throws, which must not end the polling. */
  onError(error: unknown): void;
}

/** Keeps one process's copy fresh. Each round sets the timer for the next, so rounds cannot overlap. */
export class Poller {
  held: Snapshot | undefined;
  private readonly polling: Polling;
  private run: AbortController | undefined;
  private timer: NodeJS.Timeout | undefined;
  private round: Promise<void> = Promise.resolve();
  private nextLoneCall = 0;
  private failing = false;

  constructor(polling: Polling) {
    this.polling = polling;
  }

  get running(): boolean {
    return this.run !== undefined;
  }

  start(): void {
    this.run ??= new AbortController();
    this.queueRound(this.run.signal);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.run?.abort();
    this.run = undefined;
  }

  private queueRound(signal: AbortSignal): void {
    this.round = this.round.then(async () => {
      if (signal.aborted) return;
      clearTimeout(this.timer);
      await this.poll(signal).catch((error: unknown) => this.polling.onError(error));
      const interval = Math.min(this.polling.apiInterval ?? Infinity, this.polling.storeInterval ?? Infinity);
      if (signal.aborted || interval === Infinity) return;
      const wait = Math.min(interval, this.held ? LONGEST_TIMER : FIRST_DATA_INTERVAL);
      this.timer = setTimeout(() => this.queueRound(signal), wait).unref();
    });
  }

  private async poll(signal: AbortSignal): Promise<void> {
    const { cache, apiInterval, apiTimeout, retryInterval } = this.polling;
    const reached = await this.reconcile();
    if (apiInterval === undefined || signal.aborted) return;

    // The first turn is short, so that a process that dies during it does not leave the rest empty for a whole interval.
    const first = !this.held;
    const turn = first ? Math.min(apiInterval, apiTimeout + retryInterval) : apiInterval;
    const claimed = reached ? await this.tryStore(() => cache.claimTurn(turn)) : undefined;
    // Without the store nobody can take turns, so only a process with nothing to serve calls the API.
    if (!(claimed ?? (first && performance.now() >= this.nextLoneCall))) return;

    const began = Date.now();
    const fetched = await this.polling.fetch(signal);
    const rest = fetched ? apiInterval - (Date.now() - began) : Math.min(apiInterval, retryInterval);
    this.nextLoneCall = performance.now() + rest;
    if (fetched) {
      // Later than what it replaces, even if that came from a machine whose clock is ahead.
      this.held = { ...fetched, fetchedAt: Math.max(began, (this.held?.fetchedAt ?? 0) + 1) };
      await this.reconcile();
    }
    if ((first || signal.aborted) && rest > 0) await this.tryStore(() => cache.endTurnIn(rest));
    if (fetched) this.polling.onData();
  }

  private async reconcile(): Promise<boolean> {
    const result = await this.tryStore(async () => ({ newer: await this.polling.cache.reconcile(this.held) }));
    if (result?.newer) {
      this.held = result.newer;
      this.polling.adopt(result.newer);
      this.polling.onData();
    }
    return result !== undefined;
  }

  /** Reports an outage once, however many rounds it lasts. */
  private async tryStore<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      const result = await work();
      this.failing = false;
      return result;
    } catch (error) {
      const known = this.failing;
      this.failing = true;
      if (!known) this.polling.onStoreError(error);
      return undefined;
    }
  }
}
