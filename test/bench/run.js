import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildWaymark } from './lib/build.js';
import { say } from './lib/commands.js';
import { describeMachine } from './lib/machine.js';
import { readOptions } from './lib/options.js';
import { installPeers } from './lib/peers.js';
import { startRedis } from './lib/redis.js';
import { growth } from './parts/growth.js';
import { install } from './parts/install.js';
import { journey } from './parts/journey.js';
import { summary } from './parts/summary.js';
import { weight } from './parts/weight.js';
import { toMarkdown } from './report/markdown.js';
import { targetsOf } from './report/targets.js';

const PARTS = { journey, growth, summary, install, weight };

const began = Date.now();
const options = readOptions(Object.keys(PARTS));
const scratch = mkdtempSync(join(tmpdir(), 'waymark-bench-run-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
// A signal would otherwise skip the exit handlers, which stop the servers.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

installPeers();
const build = buildWaymark(options);
const redis = await startRedis(scratch);
const results = { machine: describeMachine(build), options };

for (const part of options.parts) {
  try {
    results[part] = await PARTS[part]({ options, scratch, build, redis });
  } catch (error) {
    say(error.stack);
    results[part] = { failed: error.message };
    process.exitCode = 1;
  }
}
// A peer's failure is a finding, and so is a missed target. Waymark's or the floor's is a fault.
if (results.journey?.rows?.some((row) => row.failed && ['waymark', 'floor'].includes(row.name))) process.exitCode = 1;

results.targets = targetsOf(results);
results.seconds = Math.round((Date.now() - began) / 1000);
process.stdout.write(`${options.json ? JSON.stringify(results, null, 2) : toMarkdown(results)}\n`, () => process.exit());
