import { createRequire } from 'node:module';
import type * as Bull from 'bullmq';
import { clientOptions, type RedisConnection } from '../stores/redis.ts';
import { jobName, type Job, type Queue } from './queue.ts';

const NAME = 'deliveries';

/** For many processes. BullMQ makes connections of its own, since its commands block. */
export function bullQueue(connection: RedisConnection, report: (error: Error) => void): Queue {
  const load = () => createRequire(import.meta.url)('bullmq') as typeof Bull;
  const options = { connection: clientOptions(connection.settings) as Bull.RedisOptions, prefix: connection.key('bull') };
  const running = new Set<Promise<void>>();
  let queue: Bull.Queue<Job> | undefined;
  let worker: Bull.Worker<Job> | undefined;

  return {
    async add(job) {
      queue ??= new (load().Queue)<Job>(NAME, options).on('error', report);
      await queue.add(NAME, job, { jobId: jobName(job), delay: Math.max(0, job.at - Date.now()), removeOnComplete: true, removeOnFail: true });
    },
    work(handle, concurrency) {
      const run = ({ data }: Bull.Job<Job>) => {
        const attempt: Promise<void> = handle(data).finally(() => running.delete(attempt));
        running.add(attempt);
        return attempt;
      };
      worker = new (load().Worker)<Job>(NAME, run, { ...options, concurrency, lockDuration: 10_000, stalledInterval: 5000 }).on('error', report);
      return Promise.resolve();
    },
    async close() {
      const [ownWorker, ownQueue] = [worker, queue];
      worker = queue = undefined;
      // A gentle close would wait for good on a Redis that is down.
      await ownWorker?.pause(true).catch(() => undefined);
      await Promise.all(running);
      await Promise.allSettled([ownWorker?.close(true), ownQueue?.close()]);
    },
  };
}
