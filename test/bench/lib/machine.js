import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { run } from './commands.js';
import { PEERS } from './peers.js';

export const describeMachine = ({ version, commit }) => ({
  cpu: cpus()[0]?.model,
  cores: availableParallelism(),
  memoryGb: Math.round(totalmem() / 2 ** 30),
  system: `${process.platform} ${process.arch}`,
  load: loadavg()[0],
  versions: {
    Node: process.versions.node,
    Redis: /v=(\S+)/.exec(run('redis-server', ['--version']))?.[1],
    Waymark: `${version} (${commit})`,
    ...Object.fromEntries(['hof', '@dwp/govuk-casa', 'hmpo-form-wizard'].map((name) => [name, PEERS[name]])),
    "the floor's Express": PEERS['express-5'].split('@').at(-1),
  },
});
