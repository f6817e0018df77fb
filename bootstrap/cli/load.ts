import { Server } from 'node:net';
import { resolve } from 'node:path';
import express from 'express';
import type { Options, UseArguments } from '../config/options.ts';
import { Versions } from '../definitions/live/source.ts';
import type { Service } from '../service.ts';
import { takeover } from '../takeover.ts';
import { runEntry } from './entry.ts';

/** What an entry asks of `bootstrap()`, and of the service that it gets. */
export interface Project {
  options: Options;
  /** The arguments of each call of `use()`. */
  uses: UseArguments[];
  locals: Record<string, unknown>;
}

const wantsAnyPort = ([first]: unknown[]) => ['object', 'undefined'].includes(typeof first) ? !(first as { port?: unknown } | undefined)?.port : Number(first) === 0;

/** An entry may mount the service in a server of its own. That is told that it is listening, and is not. */
async function withNoPort(allowsAnyPort: boolean, work: () => Promise<void>): Promise<void> {
  const { listen } = Server.prototype;
  Server.prototype.listen = function (this: Server, ...args: unknown[]) {
    if (allowsAnyPort && wantsAnyPort(args)) return listen.apply(this, args as never);
    this.address = () => ({ address: '127.0.0.1', family: 'IPv4', port: 0 });
    process.nextTick(() => this.emit('listening'));
    return this;
  };
  try {
    await work();
  } finally {
    Server.prototype.listen = listen;
  }
}

/** The tools look at the version that each live definition has now. */
export async function withLiveRoutesLoaded(options: Options): Promise<Options> {
  if (!Array.isArray(options.routes)) return options;
  const routes = (options.routes as Options['routes']).map(async (route) => (route?.live ? ((await new Versions(route.live).next()) ?? route) : route));
  return { ...options, routes: await Promise.all(routes) };
}

/** Runs the entry and builds no service, so no port and no store is opened. With `standIns`, it may start servers on spare ports. */
export async function loadProject(entry: string | undefined, { standIns = false, keepsLiveRoutes = false } = {}): Promise<Project> {
  const projects: Project[] = [];
  const record = (options: Options): Service => {
    const app = express();
    const project: Project = { options: { ...options, root: resolve(options.root ?? '.') }, uses: [], locals: app.locals };
    projects.push(project);
    const done = () => Promise.resolve(service);
    const service: Service = { app, server: null, warnings: [], start: done, stop: done, reload: () => Promise.resolve(), use: (...args: unknown[]) => (project.uses.push(args as UseArguments), service) };
    return service;
  };
  try {
    await withNoPort(standIns, () => runEntry(entry, record));
  } finally {
    delete takeover.current;
  }
  const project = projects[0] as Project;
  return keepsLiveRoutes ? project : { ...project, options: await withLiveRoutesLoaded(project.options) };
}
