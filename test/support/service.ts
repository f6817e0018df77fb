import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import bootstrap from 'waymark-forms';
import { User } from './user.ts';

/** A folder of these files, for one test. An object is written as JSON. */
export function project(files = {}) {
  const root = mkdtempSync(join(tmpdir(), 'waymark-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content));
  }
  return root;
}

/** Starts a service on loopback for one test. `files` is its project folder. */
export async function serve({ files, ...options }) {
  const logs = [];
  const logger = Object.fromEntries(
    ['fatal', 'error', 'warn', 'info', 'debug', 'trace'].map((level) => [level, (details, msg) => logs.push({ level, ...details, msg })]),
  );
  const service = bootstrap({ root: options.root ?? project(files), port: 0, host: '127.0.0.1', logger, ...options });
  onTestFinished(() => service.stop());
  await service.start();
  const origin = `http://127.0.0.1:${service.server.address().port}`;
  return { service, origin, logs, user: new User(origin), newUser: (settings) => new User(origin, settings) };
}

/** The same for a service of one route. */
export const serveRoute = ({ files, options, ...route }) => serve({ files, routes: [route], ...options });

/** A behaviour with these methods. Each is given the one that it overrides first, bound, then its own arguments. */
export const behaviour = (methods) => (Base) => {
  class Extended extends Base {}
  for (const [name, method] of Object.entries(methods)) {
    Extended.prototype[name] = function (...args) {
      return method.call(this, Base.prototype[name].bind(this), ...args);
    };
  }
  return Extended;
};

/** A behaviour that stands for sending the form, and the answers that it has sent. */
export function recorder() {
  const sent = [];
  const record = behaviour({
    saveValues(inherited, req, res, next) {
      const { steps: _steps, 'csrf-secret': _secret, ...answers } = req.sessionModel.toJSON();
      sent.push(answers);
      return inherited(req, res, next);
    },
  });
  return { sent, record };
}

export const yesNo = { mixin: 'radio-group', options: ['yes', 'no'], validate: 'required' };
