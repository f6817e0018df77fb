import { readFileSync } from 'node:fs';
import { createServer, request, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { escapeHtml } from '../../../models/escape-html.ts';
import { PACKAGE_ROOT } from '../../config/package.ts';
import type { Runner } from './runner.ts';

const DEV_PATH = '/waymark-dev';
const ASSETS = new Map([[`${DEV_PATH}/panel.css`, 'text/css'], [`${DEV_PATH}/reload.js`, 'text/javascript']]);

/** What a page needs so that it is reloaded when the service is. */
export const reloader = (version: string): string => `<link rel="stylesheet" href="${DEV_PATH}/panel.css"><script src="${DEV_PATH}/reload.js" data-version="${version}"></script>`;

function showFailure(error: string, version: string, res: ServerResponse): void {
  const body = `<main class="waymark-dev"><h1>The service cannot start</h1><pre>${escapeHtml(error)}</pre><p>This page reloads when you save a file.</p></main>`;
  res.writeHead(500, { 'content-type': 'text/html; charset=utf-8' }).end(`<!DOCTYPE html><html lang="en"><title>The service cannot start</title>${body}${reloader(version)}</html>`);
}

/** Holds the port while the service behind it restarts, so that a request waits and is not refused. */
export function createFront(runner: Runner): Server {
  async function handle(req: IncomingMessage, res: ServerResponse): Promise<void> {
    const { url = '', method, headers } = req;
    const type = ASSETS.get(url);
    if (type) return void res.writeHead(200, { 'content-type': type }).end(readFileSync(join(PACKAGE_ROOT, 'views/dev', url.slice(DEV_PATH.length))));
    const { port, error } = await runner.current();
    if (url === `${DEV_PATH}/version`) {
      const tell = () => res.write(`data: ${runner.version}\n\n`);
      res.writeHead(200, { 'content-type': 'text/event-stream' }).on('close', () => runner.off('loaded', tell));
      runner.on('loaded', tell);
      return void tell();
    }
    if (error) return showFailure(error, runner.version, res);
    const onward = request({ host: '127.0.0.1', port, path: url, method, headers, agent: false }, (reply) => pipeline(reply, res.writeHead(reply.statusCode ?? 502, reply.rawHeaders), () => undefined));
    pipeline(req, onward.on('error', () => res.destroy()), () => undefined);
  }
  return createServer((req, res) => void handle(req, res).catch(() => res.destroy()));
}
