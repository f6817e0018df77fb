import { background, freePort, run } from './commands.js';

const LARGEST = "local most = 0 for _, key in ipairs(redis.call('KEYS', 'sess:*')) do most = math.max(most, tonumber(redis.pcall('STRLEN', key)) or 0) end return most";

export async function startRedis(folder) {
  const port = await freePort();
  const child = background('redis-server', ['--port', port, '--bind', '127.0.0.1', '--save', '', '--dir', folder], { stdio: ['ignore', 'pipe', 'inherit'] });
  await new Promise((resolve, reject) => {
    let log = '';
    child.stdout.on('data', (text) => (log += text).includes('Ready to accept') && resolve());
    child.on('error', reject).on('exit', () => reject(new Error(`redis-server stopped: ${log}`)));
  });
  const ask = (...args) => run('redis-cli', ['-h', '127.0.0.1', '-p', port, ...args]);
  return { port, empty: () => ask('FLUSHALL'), largestSession: (db) => Number(ask('-n', db, 'EVAL', LARGEST, 0)) };
}
