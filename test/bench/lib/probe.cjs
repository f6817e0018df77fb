// Preloaded into each server, to answer the harness over IPC.
const { readFileSync, writeFileSync } = require('node:fs');

let began, inspector;

// Linux's maxRSS starts from the size of the process that spawned this one. VmHWM is the same peak without that.
const peakKb = () => (process.platform === 'linux' ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]) : process.resourceUsage().maxRSS);

const commands = {
  async begin({ profile }) {
    if (profile) {
      inspector = new (require('node:inspector/promises').Session)();
      inspector.connect();
      await inspector.post('Profiler.enable');
      await inspector.post('Profiler.setSamplingInterval', { interval: 500 });
      await inspector.post('Profiler.start');
    }
    began = process.cpuUsage();
    return {};
  },
  async end({ profile }) {
    const { user, system } = process.cpuUsage(began);
    const peakMb = peakKb() / 1024;
    if (profile) {
      writeFileSync(profile, JSON.stringify((await inspector.post('Profiler.stop')).profile));
      inspector.disconnect();
    }
    return { cpuMs: (user + system) / 1000, peakMb };
  },
};

// A worker thread or a child of the server is preloaded too, and has no channel.
if (process.send) {
  process.on('message', async (message) => process.send(await commands[message.command](message)));
  process.on('disconnect', () => process.exit());
}
