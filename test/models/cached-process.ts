// A process with one cached model. It prints its first data, and lives until its input ends.
import { CachedModel } from '../../models/cached/index.ts';

const { redisUrl, client, ...options } = JSON.parse(process.argv[2]);

async function connect() {
  if (!redisUrl) return undefined;
  if (client === 'ioredis') return new (await import('ioredis')).Redis(redisUrl).on('error', () => {});
  return (await import('redis')).createClient({ url: redisUrl }).on('error', () => {}).connect();
}

const store = await connect();
const model = await new CachedModel(null, { ...options, store }).ready();
console.log(JSON.stringify(model.toJSON()));
if (store) process.stdin.on('end', () => process.exit()).resume();
