// A page of uploads. Asked on standard input, it writes its resident memory now, or the most since, to standard error.
import bootstrap, { behaviours, components } from 'waymark-forms';

process.removeAllListeners('warning');
let peak = 0;
setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 5);
process.stdin.on('data', (question) => {
  if (String(question) === 'now') peak = process.memoryUsage.rss();
  process.stderr.write(String(peak));
});

bootstrap({
  root: process.env.DATA_FOLDER,
  uploads: JSON.parse(process.env.UPLOADS),
  routes: [{ fields: { plans: components.file('plans', {}) }, steps: { '/plans': { behaviours: behaviours.upload, fields: ['plans'] } } }],
});
