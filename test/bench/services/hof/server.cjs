// Run unchanged on hof and on Waymark. No default is changed: hof's rate limits are off, and Waymark's are on.
const hof = require('hof');
const settings = require('./hof.settings');

hof({
  ...settings,
  routes: settings.routes.map(require),
  redis: { host: '127.0.0.1', port: Number(process.env.REDIS_PORT), db: Number(process.env.REDIS_DB) },
});
