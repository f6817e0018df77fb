// Serves the services that its parent sends it, on whichever package is called `hof` in the working folder.
const { createRequire } = require('node:module');
const { mkdirSync, writeFileSync } = require('node:fs');
const { resolve } = require('node:path');
const behaviours = require('./behaviours.cjs');

const requireInstalled = createRequire(resolve('package.json'));
const hof = requireInstalled('hof');
const { MemoryStore } = createRequire(requireInstalled.resolve('hof'))('express-session');

/** What a service's code can see of the answers. */
function answersOf(req) {
  const answers = req.sessionModel.toJSON();
  for (const key of ['csrf-secret', 'errors', 'errorValues']) delete answers[key];
  return answers;
}

/** Replies with what the page would be drawn from, which is quicker than drawing it and as telling. */
const describesPage = (Base) => class extends Base {
  get(req, res, next) {
    // hof draws the page once only to see that its view exists.
    res.render = () => {};
    super.get(req, res, next);
  }

  render(req, res) {
    const values = Object.keys(req.form.options.fields).map((key) => [key, req.form.values[key] ?? '']);
    const errors = Object.values(req.form.errors).map(({ key, type }) => `${key} ${type}`);
    const { backLink, 'csrf-token': token } = res.locals;
    res.json({ values: Object.fromEntries(values), errors, backLink, answers: answersOf(req), token });
  }
};

const sendsAnswers = (Base) => class extends Base {
  saveValues(req, res, next) {
    res.set('x-sent', JSON.stringify(answersOf(req)));
    super.saveValues(req, res, next);
  }
};

function forkOf({ isFunction, ...fork }) {
  const { field, value } = fork.condition;
  return isFunction ? { ...fork, condition: (req) => req.sessionModel.get(field) === value } : fork;
}

function stepOf(path, { code, completes, forks, ...step }) {
  const own = [code && behaviours[code.kind](code), path === '/confirm' && sendsAnswers, completes && 'complete'];
  return { ...step, ...(forks && { forks: forks.map(forkOf) }), behaviours: own.filter(Boolean) };
}

function routeOf({ seed, fields, steps, baseUrl }) {
  const name = `s${seed}`;
  for (const folder of ['fields', 'translations']) mkdirSync(`apps/${name}/${folder}`, { recursive: true });
  writeFileSync(`apps/${name}/fields/index.js`, `module.exports = ${JSON.stringify(fields)};`);
  return { name, baseUrl, steps: Object.fromEntries(Object.entries(steps).map(([path, step]) => [path, stepOf(path, step)])) };
}

let running;

process.on('message', async (services) => {
  running?.server.closeAllConnections();
  await running?.stop();
  const settings = { root: resolve(), port: 0, host: '127.0.0.1', start: false, env: 'test', loglevel: 'error' };
  running = hof({ ...settings, sessionStore: new MemoryStore(), behaviours: [describesPage], routes: services.map(routeOf) });
  await running.start();
  process.send(running.server.address().port);
});
process.on('disconnect', () => process.exit());
