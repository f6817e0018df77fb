import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { freePort } from './ports.ts';

/** Starts a real redis-server on loopback. `stop()` then `start()` gives an empty one on the same port. */
export async function startRedis(...extraArguments) {
  const port = await freePort();
  let child;
  const redis = {
    port,
    host: '127.0.0.1',
    url: `redis://127.0.0.1:${port}`,
    async start() {
      const settings = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--dir', tmpdir()];
      child = spawn('redis-server', [...settings, ...extraArguments], { stdio: ['ignore', 'pipe', 'inherit'] });
      await new Promise((resolve, reject) => {
        let output = '';
        child.once('error', (cause) => reject(new Error('Cannot run redis-server: use `npm run test:all`', { cause })));
        child.once('exit', () => reject(new Error(`redis-server stopped:\n${output}`)));
        child.stdout.on('data', (chunk) => (output += chunk).includes('Ready to accept connections') && resolve());
      });
    },
    async stop() {
      if (child.exitCode !== null || child.signalCode) return;
      child.kill('SIGKILL');
      await once(child, 'exit');
    },
    freeze: () => child.kill('SIGSTOP'),
    thaw: () => child.kill('SIGCONT'),
  };
  await redis.start();
  return redis;
}
