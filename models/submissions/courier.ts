import { describeFailure, isPermanent } from '../outputs/failure.ts';
import type { Attempt, Output } from '../outputs/output.ts';
import { hasCode } from '../stores/atomic-file.ts';
import { inTime } from '../stores/deadline.ts';
import type { Job, Queue } from './queue.ts';
import type { Filed, Records, SubmissionRecord } from './records.ts';
import type { Delivery } from './submission.ts';

/** Times are in seconds. */
export interface DeliverySettings {
  attempts: number;
  /** The wait after the first failure. It doubles each time, up to `longestWait`. */
  firstWait: number;
  longestWait: number;
  /** For one attempt. */
  timeout: number;
  /** How long a delivered submission is kept. */
  keepFor: number;
  concurrency: number;
  /** How often to look for deliveries that the queue has lost, or that were retried by hand. */
  sweepEvery: number;
}

interface Parts extends Pick<Attempt, 'signingSecret' | 'openFile'> {
  records: Records;
  queue: Queue;
  settings: DeliverySettings;
  outputFor(filed: Filed, name: string): Output | undefined;
  log: Record<'info' | 'warn' | 'error', (details: object, message: string) => void>;
}

/** Stores submissions and takes each to its outputs. The store is the truth, and the queue only says when to look. */
export class Courier {
  readonly records: Records;
  private readonly parts: Parts;
  private timer: NodeJS.Timeout | undefined;
  private readonly unreadable = new Set<string>();

  constructor(parts: Parts) {
    this.parts = parts;
    this.records = parts.records;
  }

  /** Resolves once the submission is durable, with the one that was stored first under its id. */
  async accept(filed: Filed): Promise<Filed> {
    const stored = await inTime(this.records.add(filed), 'NOT_STORED');
    for (const output of stored.outputs) this.schedule({ id: stored.submission.meta.id, output, attempts: 0, at: 0 });
    return stored;
  }

  start(): void {
    if (this.timer) return;
    const { queue, settings } = this.parts;
    const sweepAfter = (ms: number) => {
      const timer = (this.timer = setTimeout(() => void this.sweep().catch(this.report).finally(() => this.timer === timer && sweepAfter(settings.sweepEvery * 1000)), ms).unref());
    };
    sweepAfter(0);
    queue.work((job) => this.attempt(job).catch(this.report), settings.concurrency).catch(this.report);
  }

  stop(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    return this.parts.queue.close();
  }

  /** Those that some output has yet to take, or the rest. One that cannot be read is given as its id. */
  async *list(which: 'open' | 'closed'): AsyncGenerator<SubmissionRecord | string> {
    for (const id of await inTime(this.records.store.list(which))) {
      const record = await inTime(this.records.read(id).catch((error: Error) => (hasCode(error, 'UNREADABLE') ? id : Promise.reject(error))));
      if (record) yield record;
    }
  }

  /** Makes the failed deliveries due again, and names them. A running service finds them at its next sweep. */
  async retry({ submission, deliveries }: SubmissionRecord): Promise<string[]> {
    const failed = Object.entries(deliveries).filter(([, { state }]) => state === 'failed');
    for (const [output, { attempts }] of failed) await this.records.note(submission.meta.id, output, { state: 'pending', attempts, earlierAttempts: attempts, at: 0 });
    return failed.map(([output]) => output);
  }

  private readonly report = (err: unknown) => this.parts.log.error({ err }, 'Deliveries are held up, and will be tried again');

  private schedule(job: Job): void {
    this.parts.queue.add(job).catch(this.report);
  }

  private async sweep(): Promise<void> {
    const { timer } = this;
    for await (const record of this.list('open')) {
      if (this.timer !== timer) return;
      if (typeof record === 'string') {
        if (!this.unreadable.has(record)) this.parts.log.error({ id: record }, 'A submission cannot be read, and is kept. Has its secret been removed?');
        this.unreadable.add(record);
        continue;
      }
      for (const [output, { state, attempts, at }] of Object.entries(record.deliveries)) {
        if (state === 'pending') this.schedule({ id: record.submission.meta.id, output, attempts, at });
      }
      await this.closeIfDone(record);
    }
    await inTime(this.records.store.sweep());
  }

  private async closeIfDone(record: SubmissionRecord | undefined): Promise<void> {
    if (!record || Object.values(record.deliveries).some(({ state }) => state !== 'delivered')) return;
    await inTime(this.records.store.close(record.submission.meta.id, this.parts.settings.keepFor * 1000));
  }

  private async attempt({ id, output, attempts: before, at: due }: Job): Promise<void> {
    const { settings, log } = this.parts;
    const record = await inTime(this.records.read(id));
    const delivery = record?.deliveries[output];
    if (!record || delivery?.state !== 'pending' || delivery.attempts !== before || delivery.at !== due) return;
    const attempts = before + 1;
    const note = (changes: Partial<Delivery>) => inTime(this.records.note(id, output, { ...delivery, attempts, at: Date.now(), ...changes }));
    const details = { reference: record.submission.meta.reference, output, attempts };

    // Noted first, so that if this process dies, the next attempt waits for this one and knows that it is a repeat.
    await note({ at: Date.now() + (settings.timeout + 1) * 1000 });
    try {
      await this.deliver(record, output, attempts);
    } catch (failure) {
      const error = describeFailure(failure);
      const made = attempts - (delivery.earlierAttempts ?? 0);
      if (isPermanent(failure) || made >= settings.attempts) {
        log.error({ ...details, error }, 'A delivery has failed for good. The submission is kept: see `waymark submissions`');
        return note({ state: 'failed', error });
      }
      // Uneven, so that a receiver which comes back is not met by all of them at once.
      const at = Date.now() + Math.round(Math.min(settings.longestWait, settings.firstWait * 2 ** (made - 1)) * 1000 * (1 + Math.random() / 4));
      log.warn({ ...details, error }, 'A delivery failed, and will be tried again');
      await note({ at, error });
      return this.schedule({ id, output, attempts, at });
    }
    await note({ state: 'delivered', error: undefined });
    log.info(details, 'Delivered');
    await this.closeIfDone(await inTime(this.records.read(id)));
  }

  private async deliver(record: SubmissionRecord, name: string, attempt: number): Promise<void> {
    const { settings, signingSecret, openFile } = this.parts;
    const output = this.parts.outputFor(record, name);
    if (!output) throw Object.assign(new Error(), { code: 'NO_SUCH_OUTPUT' });
    const stop = new AbortController();
    const timer = setTimeout(() => stop.abort(), settings.timeout * 1000);
    const tooSlow = new Promise((_, reject) => stop.signal.addEventListener('abort', () => reject(Object.assign(new Error(), { code: 'ETIMEDOUT' }))));
    try {
      await Promise.race([tooSlow, output.deliver(record.submission, { key: record.submission.meta.id, name, attempt, signal: stop.signal, signingSecret, openFile })]);
    } finally {
      clearTimeout(timer);
    }
  }
}
