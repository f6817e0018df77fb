import { once } from 'node:events';
import { Server } from 'node:http';
import { get } from 'node:https';
import { connect } from 'node:net';
import express from 'express';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import bootstrap from 'waymark-forms';
import { freePort } from '../support/ports.ts';
import { FROM_SOURCE, startNode } from '../support/processes.ts';
import { project, serve } from '../support/service.ts';
import { User } from '../support/user.ts';
import { selfSigned } from './certificate.ts';

const routes = [{ steps: { '/one': { fields: ['a'], next: '/two' }, '/two': {} } }];
const userOf = (server) => new User(`http://127.0.0.1:${server.address().port}`);

function create(options) {
  const service = bootstrap({ routes, root: project(), port: 0, host: '127.0.0.1', loglevel: 'silent', start: false, ...options });
  onTestFinished(() => service.stop());
  return service;
}

/** Adds `/slow`, and gives a promise of the response to it, which the test then sends. */
const hold = (service) => new Promise((resolve) => service.use('/slow', (_req, res) => resolve(res)));

describe('start', () => {
  test('happens at once by default, and a second call is harmless', async () => {
    const service = create({ start: undefined });
    const { server } = service;
    expect(server).toBeInstanceOf(Server);
    expect(await service.start()).toBe(service);
    expect((await service.start()).server).toBe(server);
  });

  test('waits when it is false, and then takes its own port and host', async () => {
    const [service, port] = [create({ host: 'localhost' }), await freePort()];
    expect(service.server).toBeNull();
    await service.start({ port: String(port), host: '127.0.0.1' });
    expect(service.server.address()).toMatchObject({ port, address: '127.0.0.1' });
  });

  test('keeps the configured port where its own is undefined', async () => {
    const port = await freePort();
    const { server } = await create({ port }).start({ port: undefined, host: '127.0.0.1' });
    expect(server.address().port).toBe(port);
  });

  test('rejects when the port is in use, and can be tried again', async () => {
    const { port } = (await create().start()).server.address();
    const service = create({ port, start: true });
    await expect(service.start()).rejects.toMatchObject({ code: 'EADDRINUSE', message: expect.stringContaining('set PORT') });
    await service.start({ port: 0 });
    expect((await userOf(service.server).open('/one')).status).toBe(200);
  });

  test('that fails with nobody listening ends the process, saying why', async () => {
    const PORT = String((await create().start()).server.address().port);
    const cwd = project({ 'index.mjs': "import bootstrap from 'waymark-forms'; bootstrap({ routes: [{ steps: { '/one': {} } }] });" });
    const running = await startNode([...FROM_SOURCE, 'index.mjs'], { cwd, env: { PORT } });
    expect([await running.exited, running.output]).toEqual([1, expect.stringContaining('the port is in use')]);
  });

  test('works again after stop, with the sessions kept', async () => {
    const { service, user } = await serve({ routes });
    await user.complete('/one', { a: 'x' });
    void service.stop();
    await service.start();
    expect((await user.tab(userOf(service.server).origin).open('/one')).values).toEqual({ a: 'x' });
  });
});

describe('stop', () => {
  test('calls back, resolves to the service, and is harmless before a start or twice', async () => {
    const [service, callback, handlers] = [create(), vi.fn(), process.listenerCount('SIGTERM')];
    await service.stop();
    await service.start();
    expect(await Promise.all([service.stop(callback), service.stop(callback)])).toEqual([service, service]);
    expect(callback.mock.calls).toEqual([[], []]);
    expect([service.server.listening, process.listenerCount('SIGTERM')]).toEqual([false, handlers]);
  });

  test('straight after bootstrap leaves nothing listening', async () => {
    expect((await create({ start: true }).stop()).server.listening).toBe(false);
  });

  test('takes no new connection, but lets a request finish', async () => {
    const { service, user } = await serve({ routes });
    const [held, reply, stopped] = [hold(service), user.open('/slow'), vi.fn()];
    const res = await held;
    const stopping = service.stop(stopped);
    await vi.waitUntil(() => !service.server.listening);
    expect(stopped).not.toHaveBeenCalled();
    res.send('Finished');
    expect((await reply).html).toBe('Finished');
    await stopping;
  });

  test('cuts off a request that outlasts shutdownTimeout', async () => {
    const { service, user } = await serve({ routes, shutdownTimeout: 0.05 });
    const [held, reply] = [hold(service), user.open('/slow').catch(() => 'cut off')];
    await held;
    await service.stop();
    expect(await reply).toBe('cut off');
  });

  test('does not wait for a connection that has sent nothing', async () => {
    const { service } = await serve({ routes, shutdownTimeout: 3600 });
    const closed = once(connect(service.server.address().port, '127.0.0.1').resume(), 'close');
    await once(service.server, 'connection');
    await service.stop();
    expect(await closed).toEqual([false]);
  });
});

describe('SIGTERM', () => {
  const run = (more = '') => startNode([...FROM_SOURCE, 'index.mjs'], {
    cwd: project({
      'index.mjs': `import bootstrap from 'waymark-forms';
        const service = bootstrap({ routes: [{ steps: { '/one': {} } }] });
        service.use('/slow', (req, res) => {
          setInterval(() => service.server.listening || res.headersSent || res.send('Finished'), 10).unref();
          process.kill(process.pid, 'SIGTERM');
        });
        const busy = setInterval(() => {}, 1000);
        ${more}`,
    }),
  });

  test('lets a request finish, then ends the process', async () => {
    const { origin, exited } = await run();
    expect((await new User(origin).open('/slow')).html).toBe('Finished');
    expect(await exited).toBe(0);
  });

  test.each(['on', 'once'])('leaves the exit to a service that handles it with process.%s', async (method) => {
    const own = `process.prependOnceListener('beforeExit', () => (process.exitCode = 7));
      await service.stop();
      process.${method}('SIGTERM', () => service.stop().then(() => clearInterval(busy)));`;
    const port = await freePort();
    const running = await run(`${own} await service.start({ port: ${port} });`);
    await vi.waitUntil(() => running.output.includes(`:${port}`), { timeout: 30_000 });
    expect((await new User(`http://127.0.0.1:${port}`).open('/slow')).html).toBe('Finished');
    expect(await running.exited).toBe(7);
  });
});

describe('use', () => {
  test('chains, and runs after the session and the body are read, before the routes', async () => {
    const service = create();
    const seen = [];
    expect(service.use((req, _res, next) => (seen.push([typeof req.session, req.body.a]), next()))).toBe(service);
    await userOf((await service.start()).server).complete('/one', { a: 'x' });
    expect(seen).toContainEqual(['object', 'x']);
  });

  test.each([
    ['alone', (handler) => [handler]],
    ['under a path', (handler) => ['/one', handler]],
    ['in a list', (handler) => [[(_req, _res, next) => next(), handler]]],
  ])("takes an error handler %s, which sees a step's failure", async (_, argumentsFor) => {
    const behaviours = (Base) => class extends Base {
      locals() {
        throw new Error('Broken');
      }
    };
    const { service, user } = await serve({ routes, behaviours });
    service.use(...argumentsFor((error, _req, res, _next) => res.status(502).send(error.message)));
    expect(await user.open('/one')).toMatchObject({ status: 502, html: 'Broken' });
  });
});

test('app can be mounted under a path of another app', async () => {
  const server = express().use('/forms', create().app).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  const user = userOf(server);
  const page = await user.complete('/forms', { a: 'x' });
  expect([page.path, page.back]).toEqual(['/forms/two', '/forms/one']);
  for (const address of [page.attribute('link[rel=stylesheet]', 'href'), page.link('Cookies'), '/forms/healthz/readiness']) {
    expect([address, (await user.open(address)).status]).toEqual([expect.stringMatching(/^\/forms\//), 200]);
  }
});

describe('https', () => {
  const cookieOf = (lines) => lines.find((line) => line.startsWith('hod.sid='));

  test('is served with tls, and the session cookie is then secure', async () => {
    const { key, cert } = selfSigned();
    const { server } = await create({ tls: { key, cert } }).start({ protocol: 'https' });
    const [reply] = await once(get(`https://127.0.0.1:${server.address().port}/one`, { ca: cert }), 'response');
    expect(reply.resume().statusCode).toBe(200);
    expect(cookieOf(reply.headers['set-cookie'])).toMatch(/HttpOnly; Secure; SameSite=Lax/);
  });

  test('with no tls is left to a proxy, whose word is taken', async () => {
    const { newUser, logs } = await serve({ routes, protocol: 'https' });
    const page = await newUser({ headers: { 'x-forwarded-proto': 'https' } }).send('/one');
    expect(cookieOf(page.headers.getSetCookie())).toContain('Secure');
    expect(logs).toContainEqual({ level: 'warn', msg: expect.stringContaining('no `tls` option') });
  });
});
