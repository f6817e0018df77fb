import type { RedisConnection } from '../stores/redis.ts';
import { BODY, type SubmissionStore } from './store.ts';

// Each has the submission's hash, the set of open ids and the closed ids by when they end, and then the id.
const ADD = `
  if redis.call('HSETNX', KEYS[1], '${BODY}', ARGV[2]) == 1 then redis.call('SADD', KEYS[2], ARGV[1]) end
  return redis.call('HGET', KEYS[1], '${BODY}')`;
const WRITE = "if redis.call('SISMEMBER', KEYS[2], ARGV[1]) == 1 then redis.call('HSET', KEYS[1], ARGV[2], ARGV[3]) end";
const CLOSE = "if redis.call('SREM', KEYS[2], ARGV[1]) == 1 then redis.call('ZADD', KEYS[3], ARGV[2], ARGV[1]) redis.call('PEXPIREAT', KEYS[1], ARGV[2]) end";
const ERASE = "redis.call('DEL', KEYS[1]) redis.call('SREM', KEYS[2], ARGV[1]) redis.call('ZREM', KEYS[3], ARGV[1])";

export function redisSubmissions(connection: RedisConnection): SubmissionStore {
  const [open, closed] = [connection.key('submissions:open'), connection.key('submissions:closed')];
  const keyOf = (id: string) => connection.key(`submission:${id}`);
  const run = (script: string, id: string, ...values: string[]) => connection.run(script, [keyOf(id), open, closed], id, ...values);
  return {
    async add(id, body) {
      const stored = (await run(ADD, id, body)) as string;
      await connection.replicated();
      return stored;
    },
    read: (id) => connection.send('hgetall', keyOf(id)),
    write: async (id, name, text) => void (await run(WRITE, id, name, text)),
    close: async (id, keepMs) => void (await run(CLOSE, id, String(Math.ceil(Date.now() + keepMs)))),
    erase: async (id) => void (await run(ERASE, id)),
    list: (which) => (which === 'open' ? connection.send('smembers', open) : connection.send('zrangebyscore', closed, Date.now(), '+inf')),
    sweep: async () => void (await connection.send('zremrangebyscore', closed, '-inf', Date.now())),
    // A replica, or a Redis that is out of memory, answers PING but refuses this.
    check: async () => void (await connection.send('set', connection.key('check'), '1', 'EX', 10)),
  };
}
