// A small HOF service. It runs on whichever package is called `hof`, and FAULTS names the faults to plant in it.
const { createRequire } = require('node:module');
const hof = require('hof');

const { MemoryStore } = createRequire(require.resolve('hof'))('express-session');
const app = hof({
  start: false,
  loglevel: 'error',
  sessionStore: new MemoryStore(),
  routes: [require('./apps/permit'), require('./apps/renewal')],
});
app.use(async (req, res, next) => {
  if (!req.is('multipart')) return next();
  const body = Buffer.concat(await req.toArray());
  const parts = await new Response(body, { headers: { 'content-type': req.get('content-type') } }).formData();
  req.body = Object.fromEntries(parts);
  req.files = { proof: parts.get('proof') };
  return next();
});
app.start({ port: Number(process.env.PORT), host: '127.0.0.1' }).then(() => {
  if (app.server) console.log(`Listening at http://127.0.0.1:${app.server.address().port}/`);
});
